package seeds

import (
	"cmp"
	"fmt"

	"salnik/internal/assess"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
)

// packing is the set in the gland, and what has been done to it.
type packing struct {
	set                 *plant.GlandSet
	installed, checkDue int
	designNM, lifeDays  float64
	retightenings       int
	bottomedOut         bool
	// stubborn is set when the next re-tightening will not stop the leak.
	stubborn bool
}

// supplier is a made-up maker of TRG. They differ in how long their sets last.
type supplier struct {
	name      string
	lifeScale float64
}

var suppliers = []supplier{
	{"ООО «Пример-Графит» (вымышл.)", 1.4}, {"АО «Образец-Уплотнение» (вымышл.)", 1}, {"ООО «Условный поставщик» (вымышл.)", 0.55},
}

func isAsbestos(m plant.Material) bool { return m == plant.AGI || m == plant.AFT }

// repack takes the gland apart, and puts in what the plant buys at the time.
func (g *gland) repack(why plant.Removal, note string) {
	if g.set != nil && (g.defect != nil || g.chance(0.7)) {
		g.examine()
	}
	// TRG goes from a fifth of new sets to all of them in three years.
	trgShare := 0.2 + 0.8*float64(g.day+historyDays)/(3*year)
	switch {
	case g.actual.Medium == plant.Acid:
		g.install(g.ptfeSet(), 9*year, why, note)
		g.minute = 16*60 + 45
		g.record(&plant.Tightening{Purpose: plant.Settling, TorqueNM: wrench(g.designNM)}, "Подтяжка после выдержки")
	case g.set != nil && g.set.Material.IsTRG() || g.chance(trgShare):
		from := pick(g.dice, suppliers)
		set := g.trgSet(from)
		lifeDays := 5.5 * year * from.lifeScale
		if g.chance(0.08) {
			pick(g.dice, slips)(set)
			lifeDays *= 0.7
		}
		g.install(set, lifeDays, why, note)
	default:
		g.install(g.asbestosSet(), 3*year, why, note)
	}
}

func (g *gland) install(set *plant.GlandSet, lifeDays float64, why plant.Removal, note string) {
	if !g.aside("reason").chance(0.08) { // fitters sometimes leave it blank
		set.Removal = why
	}
	g.readCounters()
	g.record(set, note)
	g.packing = packing{set: set, installed: g.day, checkDue: never, designNM: g.torqueFor(set)}
	if g.actual.Kind == plant.Control {
		lifeDays *= 0.6 // its stem never rests
		if set.Material.IsTRG() && g.chance(0.85) {
			g.checkDue = g.day + g.whole(30, 60)
		}
	}
	if g.actual.Medium.IsHazardous() {
		lifeDays *= 2 // cool, and at low pressure
	}
	g.lifeDays = lifeDays
	g.seal(lifeDays)
	g.workDue, g.lookDue = never, g.day+1
}

func (g *gland) ringMM() float64 {
	size := g.actual.Gland()
	return rd153.SealWidthMM(*size.ChamberMM, *size.StemMM)
}

func (g *gland) trgSet(from supplier) *plant.GlandSet {
	pn := *cmp.Or(g.actual.PNMPa, g.actual.PressureMPa)
	rings := rd153.RingCount(pn)
	low, high, _ := rd153.DensityBand(pn)
	// One batch a quarter from each supplier, with one certificate.
	batch := fmt.Sprintf("П-%d", 100+(g.day+historyDays)/91)
	certificate := newDice(from.name + batch)
	set := &plant.GlandSet{
		Material: plant.TRGRings, Rings: &rings, ClosingRings: new(2), PackHeightMM: new(float64(rings) * g.ringMM()),
		DensityGCM3: written(g.between(low+0.02, high-0.02), 2), TorqueNM: wrench(g.trgTorqueNM * g.between(1, 1.05)),
		Supplier: from.name, Batch: batch,
		CarbonPct:   written(certificate.between(99.55, 99.9), 2),
		SulphurPct:  written(certificate.between(0.02, 0.06), 3),
		ChloridePPM: written(certificate.between(8, 26), 0),
	}
	if g.actual.Gland().Kind == plant.Control && rings == rd153.MaxRings {
		set.ClosingRings = new(4)
	}
	if g.actual.PNMPa != nil {
		set.ClosingRings = new(0)
		if g.chance(0.6) {
			set.Material = plant.TRGBraided
		}
	}
	if g.actual.Kind == plant.Control {
		set.LifeCycles = new(60000)
	}
	return set
}

// slips are the ways in which a TRG set is wrongly chosen or fitted.
var slips = []func(*plant.GlandSet){
	func(s *plant.GlandSet) { s.TorqueNM = wrench(*s.TorqueNM * 0.75) },
	func(s *plant.GlandSet) { s.TorqueNM = wrench(*s.TorqueNM * 0.85) },
	func(s *plant.GlandSet) { addRings(s, -1) },
	func(s *plant.GlandSet) { addRings(s, 2) },
	func(s *plant.GlandSet) { s.ClosingRings = new(0) },
	func(s *plant.GlandSet) { s.DensityGCM3 = new(1.0) },
	func(s *plant.GlandSet) { s.Partial = true },
	func(s *plant.GlandSet) { s.Material, s.ClosingRings = plant.TRGBraided, new(0) },
	func(s *plant.GlandSet) { s.Batch, s.ChloridePPM = s.Batch+"/2", new(48.0) },
	func(s *plant.GlandSet) { s.Batch, s.CarbonPct, s.SulphurPct, s.ChloridePPM = "", nil, nil, nil },
}

func addRings(s *plant.GlandSet, more int) {
	rings := *s.Rings + more
	s.Rings, s.PackHeightMM = &rings, new(*s.PackHeightMM/float64(*s.Rings)*float64(rings))
}

// asbestosSet fills the chamber, and is tightened by feel.
func (g *gland) asbestosSet() *plant.GlandSet {
	set := &plant.GlandSet{
		Material: plant.AGI, Rings: new(int(*g.actual.Gland().DepthMM/g.ringMM()) - 1), Supplier: "Завод «Макет-Асбест» (вымышл.)",
	}
	if g.actual.PNMPa != nil && *g.actual.TemperatureC < 200 && g.chance(0.5) {
		set.Material = plant.AFT
	}
	return set
}

// ptfeSet is PTFE rings at the standard's torque or, on every other valve, ФУМ at its supplier's.
func (g *gland) ptfeSet() *plant.GlandSet {
	set := &plant.GlandSet{Material: plant.PTFE, Rings: new(5), Supplier: "ООО «Демо-Полимер» (вымышл.)"}
	if g.stop%2 == 0 {
		set.Material, set.Grade, set.SupplierTorqueNM = plant.FUM, plant.FUMV, wrench(2*g.trgTorqueNM)
	}
	set.TorqueNM = wrench(g.torqueFor(set))
	return set
}

// torqueFor is a set's design torque. Fitters tighten a set that has none as they would TRG.
func (g *gland) torqueFor(set *plant.GlandSet) float64 {
	a := assess.Assess(&g.actual, []plant.Record{{At: g.now, Fact: set}}, g.plant, g.now)
	return *cmp.Or(a.Torque.DesignNM, &g.trgTorqueNM)
}
