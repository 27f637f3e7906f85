package seeds

import (
	"salnik/internal/norms/iso286"
	"salnik/internal/plant"
)

// defect is damage to one part, as a fitter would measure it.
type defect struct {
	part string
	show func(m *plant.Measurement, s sizes)
}

// sizes are a gland's nominal diameters and their IT11 tolerances.
type sizes struct{ stem, stemIT11, chamber, chamberIT11 float64 }

var defects = []defect{
	{plant.Stem, func(m *plant.Measurement, s sizes) { m.StemMM = written(s.stem-1.6*s.stemIT11, 2) }},
	{plant.Stem, func(m *plant.Measurement, _ sizes) { m.StemCoatingLostPct = new(15.0) }},
	{plant.Stem, func(m *plant.Measurement, _ sizes) { m.StemRoughnessUM = new(0.63) }},
	{plant.Stem, func(m *plant.Measurement, _ sizes) { m.BendWorkingMM, m.BendTotalMM = new(0.18), new(0.7) }},
	{plant.Chamber, func(m *plant.Measurement, s sizes) { m.ChamberMM = written(s.chamber+1.5*s.chamberIT11, 2) }},
	{plant.Chamber, func(m *plant.Measurement, _ sizes) { m.ChamberRoughnessUM = new(40.0) }},
	{plant.Follower, func(m *plant.Measurement, s sizes) { m.FollowerBoreMM = written(s.stem+2.2*s.stemIT11, 2) }},
	{plant.Follower, func(m *plant.Measurement, _ sizes) { m.Cracked = []string{plant.Follower} }},
}

// examine measures the parts of the open gland. A damaged one is put right at
// once if that can be done, and otherwise at the next repacking.
func (g *gland) examine() {
	known := g.defect != nil
	if !known && g.chance(0.12) {
		g.defect = new(pick(g.dice, defects))
	}
	m, s := g.soundParts()
	if g.defect == nil {
		g.record(m, "")
		return
	}
	g.defect.show(m, s)
	switch {
	case !known && g.chance(0.4):
		g.record(m, "Устранение дефекта перенесено на следующий ремонт")
		return
	case g.defect.part == plant.Chamber:
		g.record(m, "")
		cleaned, _ := g.soundParts()
		g.record(cleaned, "После восстановления камеры")
	default:
		m.Replaced = []string{g.defect.part}
		g.record(m, "Деталь заменена")
	}
	g.defect = nil
}

// soundParts are worn, but well within their tolerances.
func (g *gland) soundParts() (*plant.Measurement, sizes) {
	nominal := g.actual.Gland()
	s := sizes{stem: *nominal.StemMM, chamber: *nominal.ChamberMM}
	s.stemIT11, _ = iso286.ToleranceMM(iso286.IT11, s.stem)
	s.chamberIT11, _ = iso286.ToleranceMM(iso286.IT11, s.chamber)
	return &plant.Measurement{
		StemMM:             written(s.stem-s.stemIT11*g.between(0.15, 0.7), 2),
		StemCoatingLostPct: new(float64(g.whole(0, 3))),
		StemRoughnessUM:    new(pick(g.dice, []float64{0.16, 0.2, 0.25})),
		BendWorkingMM:      written(g.between(0.01, 0.07), 2),
		BendTotalMM:        written(g.between(0.1, 0.35), 2),
		ChamberMM:          written(s.chamber+s.chamberIT11*g.between(0.1, 0.8), 2),
		ChamberRoughnessUM: new(pick(g.dice, []float64{6.3, 10, 12.5})),
		FollowerBoreMM:     written(s.stem+s.stemIT11*g.between(0.2, 0.7), 2),
		FollowerOutsideMM:  written(s.chamber-s.chamberIT11*g.between(0.5, 1.5), 2),
	}, s
}
