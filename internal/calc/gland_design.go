package calc

import (
	"cmp"
	"slices"
	"strconv"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/iso286"
	"salnik/internal/norms/npaa007"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var glandDesignCalculator = Calculator{
	Name: "gland-design", Standard: norms.NPAA007, New: func() Input { return &glandDesign{} },
	Example: `{"material": "ptfe", "stem_mm": 20, "pn_mpa": 4, "temperature_c": 150, "gland_type": "II", "execution": "1", "follower_height_mm": 20, "entry_mm": 4}`,
}

var glandExecutions = plant.Options{Group: "npaa.execution", Codes: []string{"1", "2", "3", "4"}}

func glandTypes() plant.Options {
	types := plant.Options{Group: "npaa.type"}
	for _, d := range npaa007.Designs {
		types.Codes = append(types.Codes, d.Code)
	}
	return types
}

// glandDesign is the standard gland for a stem and a packing (NPAA 007 sections 3 to 5, and 7.4).
type glandDesign struct {
	material                    plant.Material
	design, execution           string
	stemMM, pnMPa, temperatureC *float64
	followerMM, entryMM         *float64
}

func (g *glandDesign) Sections() []Section {
	return []Section{
		{Title: "calc.section.gland", Fields: []plant.Field{
			required("material", packingChoice(&g.material)),
			required("stem_mm", plant.Number{Ptr: &g.stemMM, Unit: units.MM, Min: npaa007.Studs.MinStemMM, Max: npaa007.Studs.MaxStemMM}),
			required("pn_mpa", plant.Number{Ptr: &g.pnMPa, Unit: units.MPa, Min: 0.01, Max: npaa007.MaxPNMPa}),
			required("temperature_c", npaaTemperature(&g.temperatureC)),
			optional("gland_type", plant.Choice{Ptr: &g.design, Options: glandTypes()}),
			optional("execution", plant.Choice{Ptr: &g.execution, Options: glandExecutions}),
		}},
		{Title: "npaa.section.entry", Optional: true, Fields: []plant.Field{
			// A lower follower cannot enter by 2 mm and stay within 0.3 of its height.
			optional("follower_height_mm", plant.Number{Ptr: &g.followerMM, Unit: units.MM, Min: 6.7, Max: 500}),
			optional("entry_mm", plant.Number{Ptr: &g.entryMM, Unit: units.MM, Min: 0, Max: 500}),
		}},
	}
}

func (g *glandDesign) fromValve(v *plant.Valve, a *assess.Assessment) bool {
	g.material, _ = installedPack(v, a)
	g.stemMM, g.pnMPa, g.temperatureC = v.StemMM, cmp.Or(v.PNMPa, v.PressureMPa), v.TemperatureC
	if v.LeakOff {
		g.execution = "3"
	}
	return true
}

func (g *glandDesign) packing() npaa007.Packing { return assess.Packing(g.material) }

// beyond lists the limits of a type that the input breaks.
func (g *glandDesign) beyond(d npaa007.Design) (problems plant.Problems) {
	name := message.List("type", glandTypes().Label(d.Code))
	if !d.Takes(g.packing()) {
		problems.Add("material", message.New("npaa.design.ptfe_only"))
	}
	if units.Above(units.NominalClass(*g.pnMPa), d.MaxPNMPa) {
		problems.Add("pn_mpa", message.New("npaa.design.pn_range", name, message.Exact("max", d.MaxPNMPa, units.MPa)))
	}
	if !d.HasStem(*g.stemMM) {
		var stems []message.Message
		for _, stem := range d.Stems() {
			stems = append(stems, message.New("npaa.value", message.Exact("value", stem, units.None)))
		}
		problems.Add("stem_mm", message.New("npaa.design.stems", name, message.List("stems", stems...)))
	}
	if low, high := d.Temperatures(g.packing()); units.Below(*g.temperatureC, low) || units.Above(*g.temperatureC, high) {
		problems.Add("temperature_c", message.New("npaa.design.temperature_range", name,
			message.Exact("min", low, units.None), message.Exact("max", high, units.Celsius)))
	}
	switch {
	case g.execution == "":
	case d.Executions == 0:
		problems.Add("execution", message.New("npaa.design.no_executions"))
	case g.executionNumber() > d.Executions:
		problems.Add("execution", message.New("npaa.design.execution_range", name, message.Count("max", d.Executions)))
	}
	return problems
}

// executionNumber is 1 unless another is chosen.
func (g *glandDesign) executionNumber() int {
	return max(0, slices.Index(glandExecutions.Codes, g.execution)) + 1
}

func (g *glandDesign) calculate() (r Result, problems plant.Problems) {
	// Only studs cover the standard's whole range, so they are the default.
	design := npaa007.Studs
	var others []message.Message
	for _, d := range npaa007.Designs {
		if d.Code == cmp.Or(g.design, npaa007.Studs.Code) {
			design = d
		} else if len(g.beyond(d)) == 0 {
			others = append(others, message.New("npaa.design.quoted", message.List("type", glandTypes().Label(d.Code))))
		}
	}
	problems = g.beyond(design)
	if g.entryMM != nil && g.followerMM == nil {
		problems.Add("follower_height_mm", message.New("npaa.design.needs_follower"))
	}
	if len(problems) > 0 {
		return r, problems
	}
	label := glandTypes().Label(design.Code)
	r.choice("gland_type", design.Code, message.New("npaa.short_type."+design.Code))
	low, high := design.Temperatures(g.packing())
	r.step(norms.NewStep("npaa.type", norms.NPAA007.Clause("3.1, 3.3, 3.4"), message.List("type", label), message.Exact("pn", design.MaxPNMPa, units.MPa),
		message.Exact("from", design.MinStemMM, units.None), message.Exact("to", design.MaxStemMM, units.MM),
		message.Exact("min", low, units.None), message.Exact("max", high, units.Celsius)))
	if design == npaa007.BallValve {
		g.gaskets(&r)
	} else {
		g.chamber(&r, design)
		g.fits(&r)
	}
	g.finish(&r)
	g.entry(&r)
	if len(others) > 0 {
		r.note(norms.NPAA007.Clause("3.1"), "npaa.design.others", message.List("types", others...))
	}
	r.note(norms.NPAA007.Clause("1.2, 1.3"), "npaa.design.scope")
	return r, nil
}

func (g *glandDesign) gaskets(r *Result) {
	outside, _ := npaa007.GasketOutsideMM(*g.stemMM)
	r.number("gasket_outside_mm", outside, units.MM)
	r.number("gasket_thickness_mm", npaa007.GasketThicknessMM, units.MM)
	r.step(norms.NewStep("npaa.gasket", norms.NPAA007.Table("3"),
		message.Exact("stem", *g.stemMM, units.MM), message.Exact("outside", outside, units.MM)))
	r.note(norms.NPAA007.Table("3"), "npaa.design.no_gasket_fits")
}

func (g *glandDesign) chamber(r *Result, design npaa007.Design) {
	size, _ := npaa007.SizeFor(*g.stemMM)
	execution, ring := g.executionNumber(), size.RingHeightMM(g.packing())
	bore, boreSource := size.ClearBoreMM, norms.NPAA007.Table("4")
	if npaa007.Guided(execution) {
		bore = size.BushBoreMM
	} else if size.StemMM == npaa007.MisprintedBoreStemMM {
		boreSource = boreSource.As(norms.Reading)
	}
	code, stem, chamber := strconv.Itoa(execution), message.Exact("stem", size.StemMM, units.None), message.Exact("chamber", size.ChamberMM, units.None)
	r.choice("execution", code, message.New("npaa.value", message.Count("value", execution)))
	r.number("chamber_mm", size.ChamberMM, units.MM)
	r.number("ring_height_mm", ring, units.MM)
	r.number("bottom_bore_mm", bore, units.MM)
	r.step(
		norms.NewStep("npaa.execution", norms.NPAA007.Clause("3.2"), message.List("execution", glandExecutions.Label(code))),
		norms.NewStep("npaa.chamber", boreSource, stem, chamber, message.Exact("bore", bore, units.MM)),
		norms.NewStep("npaa.ring", norms.NPAA007.Table("13–15"), stem, chamber, message.Exact("height", ring, units.MM)))
	if design == npaa007.UnionNut {
		thread, _ := size.NutThread(units.NominalClass(*g.pnMPa))
		r.choice("nut_thread", thread, message.New("npaa.value", message.Text("value", thread)))
		r.step(norms.NewStep("npaa.nut", norms.NPAA007.Table("1"), stem, message.Exact("pn", *g.pnMPa, units.MPa), message.Text("thread", thread)))
	} else {
		r.number("bolt_mm", size.BoltMM, units.MM)
		r.step(norms.NewStep("npaa.bolt", norms.NPAA007.Table("2").As(norms.Reading), stem, message.Exact("bolt", size.BoltMM, units.None)))
	}
	if npaa007.HasLantern(execution) {
		r.note(norms.NPAA007.Clause("7.3"), "npaa.design.lantern")
	}
	r.note(norms.NPAA007.Table("4"), "npaa.design.no_heights")
}

// fits gives the limits of the stem, the chamber and the follower's bore.
func (g *glandDesign) fits(r *Result) {
	size, _ := npaa007.SizeFor(*g.stemMM)
	finish := g.packing().Finish()
	least, most, _ := iso286.ShaftDMM(finish.Stem, size.StemMM)
	fit := "d" + strconv.Itoa(int(finish.Stem))
	r.choice("stem_fit", fit, message.New("npaa.value", message.Text("value", fit)))
	// Deviations, since a page rounds its figures to four digits.
	r.number("stem_upper_um", (most-size.StemMM)*1000, units.Micrometre)
	r.number("stem_lower_um", (least-size.StemMM)*1000, units.Micrometre)
	r.step(fitWorking("npaa.stem_fit", norms.NPAA007.Clause("5.11"), size.StemMM, fit, least, most),
		holeWorking("npaa.chamber_fit", norms.NPAA007.Table("4"), size.ChamberMM, finish.Chamber),
		holeWorking("npaa.follower_fit", norms.NPAA007.Table("7, 9"), size.FollowerBoreMM(g.packing()), finish.Follower))
}

func holeWorking(id string, source norms.Source, nominalMM float64, grade iso286.Grade) norms.Step {
	width, _ := iso286.ToleranceMM(grade, nominalMM)
	return fitWorking(id, source, nominalMM, "H"+strconv.Itoa(int(grade)), nominalMM, nominalMM+width)
}

func fitWorking(id string, source norms.Source, nominalMM float64, fit string, least, most float64) norms.Step {
	return norms.NewStep(id, source, message.Exact("size", nominalMM, units.None), message.Text("fit", fit),
		message.Rounded("least", least, units.None, 6), message.Rounded("most", most, units.MM, 6))
}

func (g *glandDesign) finish(r *Result) {
	ra := g.packing().Finish().StemRaUM
	r.number("stem_ra_um", ra, units.Micrometre)
	r.step(norms.NewStep("npaa.finish", norms.NPAA007.Clause("5.9, 5.10"),
		message.Exact("stem", ra, units.Micrometre), message.Exact("chamber", npaa007.ChamberRaUM, units.Micrometre)))
	if g.packing() != npaa007.PackingGraphite {
		r.note(norms.NPAA007.Appendix("А"), "npaa.design.check_rating")
		return
	}
	if units.Above(*g.temperatureC, npaa007.GraphiteMaxC) {
		r.warn(norms.NPAA007.Clause("3.3"), "npaa.design.hot_graphite")
	}
	r.note(norms.RD153.Clause("5.1"), "npaa.design.trg_by_rd")
}

func (g *glandDesign) entry(r *Result) {
	if g.followerMM == nil {
		r.note(norms.NPAA007.Clause("7.4"), "npaa.assembly.entry")
		return
	}
	source, most := norms.NPAA007.Clause("7.4"), npaa007.MaxEntryMM(*g.followerMM)
	limit := message.Rounded("most", most, units.MM, 4)
	r.number("min_entry_mm", npaa007.MinEntryMM, units.MM)
	r.number("max_entry_mm", most, units.MM)
	r.step(norms.NewStep("npaa.entry", source, message.Exact("height", *g.followerMM, units.None), limit))
	if g.entryMM == nil {
		return
	}
	shallow, deep := units.Below(*g.entryMM, npaa007.MinEntryMM), units.Above(*g.entryMM, most)
	r.flag("entry_ok", !shallow && !deep)
	if shallow {
		r.warn(source, "npaa.design.entry_shallow")
	}
	if deep {
		r.warn(source, "npaa.design.entry_deep", limit)
	}
}
