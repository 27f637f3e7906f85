package assess

import (
	"slices"
	"time"

	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
)

// Claim is a TRG set that leaked within its warranty (RD 8.5), whether or not
// it is still in the valve.
type Claim struct {
	// Set is the record of its installation, and Until the end of its warranty.
	Set   plant.Record
	Until time.Time
	// Leak is the first inspection that called for work.
	Leak plant.Record
	// History is the seal's records and the valve's counter readings, from the
	// set's installation up to and with the set that replaced it.
	History []plant.Record
	// Replaced is that next set, or nil.
	Replaced *plant.Record
}

// Claims returns the sets among a valve's records that had leaked within their
// warranty by now, in the order in which they leaked.
func Claims(v *plant.Valve, records []plant.Record, p *plant.Plant, now time.Time) []Claim {
	records = standing(records, now)
	limit := Assess(v, nil, p, now).Limit
	var claims []Claim
	for i, installed := range records {
		set, ok := installed.Fact.(*plant.GlandSet)
		if !ok {
			continue
		}
		r := &review{valve: v, plant: p, history: history{set: &dated[plant.GlandSet]{installed.At, set}}}
		claim := Claim{Set: installed, Until: r.afterInstallation(rd153.WarrantyYears), History: []plant.Record{installed}}
		for _, later := range records[i+1:] {
			if kind := later.Fact.Kind(); kind != plant.KindCounter && (!kind.OfSeal() || later.Seal != installed.Seal) {
				continue
			}
			if claim.History = append(claim.History, later); later.Fact.Kind() == plant.KindSet {
				claim.Replaced = &later
				break
			}
			if seen, ok := later.Fact.(*plant.Inspection); ok && claim.Leak.Fact == nil && NeedsAction(v, later.Seal, seen, limit) {
				claim.Leak = later
				r.warranty(dated[plant.Inspection]{later.At, seen})
			}
		}
		if len(r.out.Findings) > 0 {
			claims = append(claims, claim)
		}
	}
	slices.SortStableFunc(claims, func(a, b Claim) int { return a.Leak.At.Compare(b.Leak.At) })
	return claims
}

// Grounds returns what the rules found of the seal when it leaked: the leak, and
// whatever else stood. The warranty holds only if the standard was kept, so a
// claim shows both.
func (c *Claim) Grounds(v *plant.Valve, records []plant.Record, p *plant.Plant) (leak, besides []Finding) {
	records = standing(records, c.Leak.At)
	at := slices.IndexFunc(records, func(r plant.Record) bool { return r.ID == c.Leak.ID })
	a := Assess(v, records[:at+1], p, c.Leak.At)
	for _, f := range a.FindingsOf(c.Set.Seal) {
		switch {
		case f.isLeak():
			leak = append(leak, f)
		case f.Action != NoAction:
			besides = append(besides, f)
		}
	}
	return leak, besides
}

// HasWarrantyLeak reports whether an installed set is leaking within its warranty.
func (a *Assessment) HasWarrantyLeak() bool {
	return slices.ContainsFunc(a.Findings, func(f Finding) bool { return f.Message.ID == "finding.packing.warranty" })
}
