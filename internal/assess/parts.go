package assess

import (
	"slices"
	"time"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/iso286"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// PartReading is the latest value of one quantity of RD 153 table 6.1.
type PartReading struct {
	Field string         `json:"field"`
	At    time.Time      `json:"at"`
	Value units.Quantity `json:"value"`
	// Band is nil if the part's nominal size is unknown.
	Band *Band `json:"band,omitempty"`
}

// Band is the range that a quantity may lie in.
type Band struct {
	// From is the value of an unworn part, and Limit the last that passes.
	From  float64 `json:"from"`
	Limit float64 `json:"limit"`
	// Grade is the ISO 286 grade that sets a diameter's Limit.
	Grade iso286.Grade `json:"grade,omitempty"`
	// AsBuilt is set when From was measured on the new part.
	AsBuilt bool `json:"as_built,omitempty"`
}

// Exceeded reports whether value is past the limit.
func (b Band) Exceeded(value float64) bool {
	if b.Limit < b.From {
		return units.Below(value, b.Limit)
	}
	return units.Above(value, b.Limit)
}

// parts judges the latest value of each quantity. New packing clears nothing
// here: only a new measurement or a new part does.
func parts(r *review) {
	for _, t := range table61 {
		reading, asBuilt := r.latest(t)
		if reading == nil {
			continue
		}
		if t.grade == 0 {
			reading.Band = &Band{Limit: t.most}
			r.judgePart(t, *reading, norms.RD153.Table("6.1"))
		} else {
			r.judgeDiameter(t, reading, asBuilt)
		}
		r.out.Parts = append(r.out.Parts, *reading)
	}
	r.cracks()
	r.clearance("follower_bore_mm", plant.Follower)
	r.clearance("spacer_bore_mm", plant.Spacer)
}

// present returns the measurements of the part that is in the valve now. What
// was measured at the moment of its replacement is of the old part, unless it
// is marked as built.
func (r *review) present(part string) []dated[plant.Measurement] {
	var replaced time.Time
	for _, m := range r.measurements {
		if slices.Contains(m.fact.Replaced, part) {
			replaced = m.at
		}
	}
	return slices.DeleteFunc(slices.Clone(r.measurements), func(m dated[plant.Measurement]) bool {
		return m.at.Before(replaced) || m.at.Equal(replaced) && !m.fact.AsBuilt
	})
}

// latest returns a quantity's latest value, and its as-built value if one is
// recorded. Of two values at one moment, the as-built one is the later; failing
// that, the worse counts.
func (r *review) latest(t tolerance) (reading *PartReading, asBuilt *float64) {
	var wasAsBuilt bool
	for _, m := range r.present(t.part) {
		value := t.read(m.fact)
		if value == nil {
			continue
		}
		if reading != nil && m.at.Equal(reading.At) {
			milder := t.wear*(*value-reading.Value.Value) < 0
			if wasAsBuilt && !m.fact.AsBuilt || wasAsBuilt == m.fact.AsBuilt && milder {
				continue
			}
		}
		reading, wasAsBuilt = &PartReading{Field: t.field, At: m.at.UTC(), Value: t.unit.Of(*value)}, m.fact.AsBuilt
		if m.fact.AsBuilt {
			asBuilt = value
		}
	}
	return reading, asBuilt
}

func (r *review) judgeDiameter(t tolerance, reading *PartReading, asBuilt *float64) {
	source, what := norms.RD153.Table("6.1"), message.List("quantity", plant.Label(t.field))
	nominal := t.nominal.read(r)
	if !r.has("parts", source, need(t.nominal.field, nominal)) {
		return
	}
	from := override(*nominal, asBuilt)
	band := func(grade iso286.Grade) (Band, bool) {
		width, ok := iso286.ToleranceMM(grade, *nominal)
		return Band{From: from, Limit: from + t.wear*width, Grade: grade, AsBuilt: asBuilt != nil}, ok
	}
	allowed, ok := band(t.grade)
	if !ok {
		r.add(gap("parts", source, what).worded("size").comparing(*nominal, iso286.MaxSizeMM, units.MM))
		return
	}
	reading.Band = &allowed
	it13, _ := iso286.ToleranceMM(iso286.IT13, *nominal)
	r.plausible(t, reading.Value.Value, from, it13, source)
	if asBuilt != nil || t.part == plant.Chamber {
		source = source.As(norms.Reading)
	}
	judged := *reading
	if beyond, _ := band(iso286.IT13); t.part == plant.Chamber && beyond.Exceeded(reading.Value.Value) {
		t.code, t.remedy, judged.Band = "chamber.oversize", "engineer", &beyond
	}
	r.judgePart(t, judged, source)
}

// plausible notes a part that has gained metal, which means that a figure is wrong.
func (r *review) plausible(t tolerance, value, from, slackMM float64, source norms.Source) {
	if (Band{From: from, Limit: from - t.wear*slackMM}).Exceeded(value) {
		r.add(gap("parts", source, message.List("quantity", plant.Label(t.field))).worded("implausible").comparing(value, from, units.MM))
	}
}

func (r *review) judgePart(t tolerance, reading PartReading, source norms.Source) {
	if reading.Band.Exceeded(reading.Value.Value) {
		r.add(finding(t.code, Repair, Outage, source).remedied(t.remedy).comparing(reading.Value.Value, reading.Band.Limit, t.unit))
	}
}

func (r *review) cracks() {
	source := norms.RD153.Clause("6.1.6")
	if r.seal != plant.StemGland {
		source = source.As(norms.Policy)
	}
	for _, part := range r.seal.Parts().Codes {
		if slices.ContainsFunc(r.present(part), func(m dated[plant.Measurement]) bool {
			// A crack noted together with the replacement was in the old part.
			return slices.Contains(m.fact.Cracked, part) && !slices.Contains(m.fact.Replaced, part)
		}) {
			f := finding("part.cracked", Repair, Outage, source, message.List("part", plant.Parts.Label(part))).remedied("cracked")
			r.add(f)
		}
	}
}

// clearance checks the gap between the stem and a bore, when both are measured.
func (r *review) clearance(boreField, part string) {
	measured := func(field string) int {
		return slices.IndexFunc(r.out.Parts, func(p PartReading) bool { return p.Field == field })
	}
	stem, bore, source := measured("stem_measured_mm"), measured(boreField), norms.RD153.Clause("5.1.4")
	if stem < 0 || bore < 0 || !r.has("clearance", source, need("stem_mm", r.gland.StemMM), need("chamber_mm", r.gland.ChamberMM)) {
		return
	}
	side := (r.out.Parts[bore].Value.Value - r.out.Parts[stem].Value.Value) / 2
	if most := rd153.MaxClearanceMM(rd153.SealWidthMM(*r.gland.ChamberMM, *r.gland.StemMM)); units.Above(side, most) {
		r.add(finding("gland.clearance", Watch, Whenever, source).worded(part).comparing(side, most, units.MM))
	}
}
