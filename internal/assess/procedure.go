package assess

import (
	"slices"
	"time"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// Procedure is how some tasks on one seal are carried out.
type Procedure struct {
	// Tasks leave out a re-tightening if the seal is Opened, since its torque is
	// for the old set. Its findings go to the task that opens the seal.
	Tasks []Task
	// Opened is set when the seal is taken apart, which always takes a new set.
	// The fields below are given only then.
	Opened bool
	Advice SealAdvice
	// Sizes are to be measured, and SizesSource gives their limits.
	Sizes       []SizeToTake
	SizesSource norms.Source

	// Stem is the stem gland's new set, and Load its tightening. If there is a
	// set and no Load, NoLoad says why.
	Stem   Recommendation
	Load   *Load
	NoLoad message.Message
	// Compressions are ΔH for each tenth of the band of density.
	Compressions []Compression
}

// SizeToTake is a quantity to measure while a seal is open.
type SizeToTake struct {
	Field string
	Unit  units.Unit
	// Band is nil if the quantity has no limit of its own, or its nominal size is unknown.
	Band *Band
	// Last is the part's latest reading, if it has one.
	Last *PartReading
}

var sizeTables = map[plant.Seal]struct {
	rule   func(*review)
	source norms.Source
}{
	plant.StemGland:  {parts, norms.RD153.Table("6.1").As(norms.Reading)},
	plant.BonnetSeal: {bonnetParts, norms.RD153.Table("6.2").As(norms.Reading)},
	plant.PistonSeal: {pistonParts, norms.RD153.Table("А.3").As(norms.Reading)},
}

// Proceed plans tasks on one seal of v, whose assessment is a.
func Proceed(v *plant.Valve, a *Assessment, seal plant.Seal, tasks []Task) Procedure {
	tightens := func(t Task) bool { return t.Action == Retighten }
	opening := slices.DeleteFunc(slices.Clone(tasks), tightens)
	if seal == plant.ValveSeat || len(opening) == 0 {
		return Procedure{Tasks: tasks}
	}
	if at := slices.IndexFunc(tasks, tightens); at >= 0 {
		for _, f := range tasks[at].Findings {
			f.Remedy = message.Message{}
			opening[0].Findings = append(slices.Clip(opening[0].Findings), f)
		}
		if urgency := tasks[at].Urgency; urgency.Order() < opening[0].Urgency.Order() {
			opening[0].Urgency = urgency
		}
	}
	p := Procedure{Tasks: opening, Opened: true, Advice: AdviseSeal(v, seal)}
	if table, ok := sizeTables[seal]; ok {
		p.Sizes, p.SizesSource = sizesToTake(v, seal, table.rule, a.Seal(seal).Parts), table.source
	}
	if seal == plant.StemGland {
		p.packStem(v)
	}
	return p
}

func (p *Procedure) packStem(v *plant.Valve) {
	if p.Stem = RecommendSet(v); p.Stem.Set == nil {
		return
	}
	r := &review{valve: v, gland: v.Gland()}
	if p.Load = r.designLoad(p.Stem.Material); p.Load == nil {
		p.NoLoad = r.out.Findings[0].Remedy
	}
	band := p.Stem.Set.DensityGCM3()
	if band.IsZero() {
		return
	}
	for tenths := int(band.Low*10 + 0.5); tenths <= int(band.High*10+0.5); tenths++ {
		if c := NewCompression(p.Stem.Set.PackHeightMM(), *v.PressureMPa, float64(tenths)/10); c != nil {
			p.Compressions = append(p.Compressions, *c)
		}
	}
}

// sizesToTake has the rules judge a measurement with every blank filled, and
// keeps only their limits, so that a card cannot differ from the verdict.
func sizesToTake(v *plant.Valve, seal plant.Seal, rule func(*review), last []PartReading) []SizeToTake {
	var sizes []SizeToTake
	filled := &plant.Measurement{}
	for _, field := range seal.FieldsOf(filled) {
		if number, ok := field.Value.(plant.Number); ok {
			*number.Ptr, sizes = new(1.0), append(sizes, SizeToTake{Field: field.Name, Unit: number.Unit})
		}
	}
	r := &review{valve: v, gland: v.Gland(), seal: seal}
	r.measurements = []dated[plant.Measurement]{{time.Unix(0, 0), filled}}
	rule(r)
	find := func(name string) int {
		return slices.IndexFunc(sizes, func(s SizeToTake) bool { return s.Field == name })
	}
	for _, reading := range r.out.Parts {
		if find(reading.Field) < 0 {
			sizes = append(sizes, SizeToTake{Field: reading.Field, Unit: reading.Value.Unit})
		}
		sizes[find(reading.Field)].Band = reading.Band
	}
	for _, reading := range last {
		if at := find(reading.Field); at >= 0 {
			// Its band counts from the as-built size, where that is recorded.
			sizes[at].Last, sizes[at].Band = &reading, reading.Band
		}
	}
	return sizes
}
