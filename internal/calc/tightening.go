package calc

import (
	"cmp"
	"strconv"

	"salnik/internal/assess"
	"salnik/internal/message"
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
	bolts, retightenings                   *int
	packHeightMM, densityGCM3              *float64
}

func (t *tightening) Sections() []Section {
	highest, _ := rd153.Rating(rd153.Rings, true)
	return []Section{{Title: "calc.section.gland", Fields: []plant.Field{
		required("chamber_mm", numberLike("chamber_mm", &t.chamberMM)),
		required("stem_mm", numberLike("stem_mm", &t.stemMM)),
		required("pressure_mpa", plant.Number{Ptr: &t.pressureMPa, Unit: units.MPa, Min: 0, Max: highest}),
		required("bolt_mm", numberLike("bolt_mm", &t.boltMM)),
		optional("bolt_count", countLike("bolt_count", &t.bolts)),
		optional("retightenings_allowed", countLike("retightenings_allowed", &t.retightenings)),
	}}, {Title: "calc.tightening.section.compression", Optional: true, Fields: []plant.Field{
		optional("pack_height_mm", numberLike("pack_height_mm", &t.packHeightMM)),
		ringDensityField(&t.densityGCM3),
	}}}
}

func (t *tightening) fromValve(v *plant.Valve, a *assess.Assessment) bool {
	t.chamberMM, t.stemMM, t.pressureMPa, t.boltMM, t.bolts = v.ChamberMM, v.StemMM, v.PressureMPa, v.BoltMM, v.BoltCount
	if a.Set != nil && a.Set.Compression != nil && ringDensities.Holds(a.Set.Compression.DensityGCM3) {
		t.packHeightMM, t.densityGCM3 = a.Set.PackHeightMM, a.Set.DensityGCM3
	}
	return true
}

func (t *tightening) fromPlant(p *plant.Plant) { t.retightenings = p.Retightenings }

func (t *tightening) calculate() (r Result, _ plant.Problems) {
	if problems := plant.StemFitsChamber("stem_mm", t.stemMM, t.chamberMM); problems != nil {
		return r, problems
	}
	if t.packHeightMM == nil && t.densityGCM3 != nil {
		return r, plant.Refuse("pack_height_mm", "calc.tightening.both")
	}
	if t.packHeightMM != nil && t.densityGCM3 == nil {
		return r, plant.Refuse("density_g_cm3", "calc.tightening.both")
	}
	load := assess.NewLoad(*t.chamberMM, *t.stemMM, *t.pressureMPa, *t.boltMM, t.bolts)
	r.number("torque_nm", load.TorqueNM, units.NM)
	r.number("force_kn", load.ForceKN, units.KN)
	r.number("max_torque_nm", rd153.MaxTorqueNM(load.TorqueNM), units.NM)
	r.step(load.Working()...)
	r.note(assess.IsolateFirstSource, assess.IsolateFirst.ID)
	if t.packHeightMM != nil {
		r.compression("compression_mm", *t.packHeightMM, *t.pressureMPa, *t.densityGCM3)
		r.note(norms.RD153.Appendix("В"), "trg.note.compression")
	}
	t.retighten(&r, load.TorqueNM)
	return r, nil
}

// retighten adds the torque of each re-tightening that the set may take.
func (t *tightening) retighten(r *Result, designNM float64) {
	allowed, source := *cmp.Or(t.retightenings, plantDefaults.Retightenings), norms.RD153.Clause("8.3")
	list := List{Title: message.New("calc.tightening.if_leaks")}
	for k := 1; k <= allowed; k++ {
		torque, kArg, nArg := assess.RetighteningNM(designNM, k, allowed), message.Count("k", k), message.Count("n", allowed)
		r.number("retightening_"+strconv.Itoa(k)+"_nm", torque, units.NM)
		r.step(norms.NewStep("torque.next", source.As(norms.Policy), kArg, nArg,
			message.Rounded("design", designNM, units.None, 4), message.Rounded("torque", torque, units.NM, 4)))
		list.Items = append(list.Items, norms.Instruction{
			Text: message.New("calc.tightening.retighten", message.Exact("torque", assess.WrenchNM(torque), units.NM)), Source: source.As(norms.Policy),
		})
	}
	list.Items = append(list.Items, norms.Instruction{Text: message.New("calc.tightening.repack"), Source: source})
	r.Lists = append(r.Lists, list)
}
