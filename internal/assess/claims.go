package assess

import (
	"slices"
	"time"

	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
)

// warrantyEnds is when the supplier stops answering for a set. It reports false
// for one that has no warranty, not being TRG.
func warrantyEnds(set *plant.GlandSet, installed time.Time, p *plant.Plant) (time.Time, bool) {
	return yearsAfter(installed, rd153.WarrantyYears, p), set.Material.IsTRG() || set.Material.IsTRGGasket()
}

// warranty notes a set that leaked while the supplier still answered for it.
func (r *review) warranty(leaked time.Time) {
	if r.set == nil {
		return
	}
	if until, ok := warrantyEnds(r.set.fact, r.set.at, r.plant); ok && !leaked.After(until) {
		r.add(finding("packing.warranty", NoAction, Whenever, norms.RD153.Clause("8.5"), r.date("until", until)))
	}
}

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
	limit, _ := LeakLimit(v)
	var claims []Claim
	for i, installed := range records {
		set, ok := installed.Fact.(*plant.GlandSet)
		if !ok {
			continue
		}
		until, covered := warrantyEnds(set, installed.At, p)
		claim := Claim{Set: installed, Until: until, History: []plant.Record{installed}}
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
			}
		}
		if covered && claim.Leak.Fact != nil && !claim.Leak.At.After(until) {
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
