package calc

import (
	"salnik/internal/assess"
	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var tighteningCalculator = Calculator{
	Name: "tightening", Standard: norms.RD153, New: func() Input { return &tightening{} },
	Example: `{"chamber_mm": 64, "stem_mm": 44, "pressure_mpa": 23.5, "bolt_mm": 20, "bolt_count": 2}`,
}

// tightening is the load and the torque of a TRG gland (RD 153 App. В).
type tightening struct {
	chamberMM, stemMM, pressureMPa, boltMM *float64
	bolts                                  *int
}

func (t *tightening) Sections() []Section {
	highest, _ := rd153.Rating(rd153.Rings, true)
	return []Section{{Title: "calc.section.gland", Fields: []plant.Field{
		required("chamber_mm", plant.Number{Ptr: &t.chamberMM, Unit: units.MM, Min: 1, Max: 600}),
		required("stem_mm", plant.Number{Ptr: &t.stemMM, Unit: units.MM, Min: 1, Max: 500}),
		required("pressure_mpa", plant.Number{Ptr: &t.pressureMPa, Unit: units.MPa, Min: 0, Max: highest}),
		required("bolt_mm", plant.Number{Ptr: &t.boltMM, Unit: units.MM, Min: 3, Max: 100}),
		optional("bolt_count", plant.Count{Ptr: &t.bolts, Min: 1, Max: 24}),
	}}}
}

func (t *tightening) FromValve(v *plant.Valve, _ *assess.Assessment) bool {
	t.chamberMM, t.stemMM, t.pressureMPa, t.boltMM, t.bolts = v.ChamberMM, v.StemMM, v.PressureMPa, v.BoltMM, v.BoltCount
	return true
}

func (t *tightening) calculate() (r Result, _ plant.Problems) {
	if problems := plant.StemFitsChamber("stem_mm", t.stemMM, t.chamberMM); problems != nil {
		return r, problems
	}
	load := assess.NewLoad(*t.chamberMM, *t.stemMM, *t.pressureMPa, *t.boltMM, t.bolts)
	r.number("torque_nm", load.TorqueNM, units.NM)
	r.number("force_kn", load.ForceKN, units.KN)
	r.number("max_torque_nm", rd153.MaxOverload*load.TorqueNM, units.NM)
	r.step(load.Working()...)
	r.note(assess.IsolateFirstSource, assess.IsolateFirst.ID)
	return r, nil
}
