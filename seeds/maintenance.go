package seeds

import (
	"math"

	"salnik/internal/assess"
	"salnik/internal/plant"
)

// overhaul decides, on the gland's day of the yearly outage, whether to repack it.
func (g *gland) overhaul() {
	if g.untilRestart() != outageDays-(g.stop+2*g.route)%(outageDays-2) {
		return
	}
	age := g.day - g.installed
	switch {
	case g.set == nil:
		g.repack("", "")
	case g.leakSize() > 0:
		g.repack(plant.RemovedLeaking, "Перенабивка в ремонт по замечаниям обходов")
	case g.retightenings >= 2 || g.bottomedOut:
		g.repack(plant.RemovedOtherwise, "Запас подтяжки на исходе, перенабивка в ремонт")
	case isAsbestos(g.set.Material) && (g.chance(0.35) || g.set.Material == plant.AFT && age >= 2*year):
		g.repack(plant.RemovedUnsuitable, "Плановая замена асбестовой набивки")
	case g.set.Material.IsTRG() && age > 3*year+outageDays && g.chance(0.7):
		g.repack(plant.RemovedAtLife, "Плановая перенабивка по сроку службы")
	}
}

// work answers a leak: a re-tightening while the set can take one, else a new set.
func (g *gland) work() {
	if g.day < g.workDue {
		return
	}
	if g.retightenings >= *g.plant.Retightenings || g.bottomedOut {
		why := plant.RemovedLeaking
		if g.leakSize() > steamSize {
			why = plant.RemovedDamaged
		}
		g.repack(why, "Подтяжка невозможна, сальник перенабит")
		return
	}
	g.retightenings++
	torque := assess.RetighteningNM(g.designNM, g.retightenings, *g.plant.Retightenings)
	note := ""
	if g.chance(0.05) {
		torque, note = 1.7*g.designNM, "Подтянуто с удлинителем"
	}
	g.bottomedOut = g.chance(0.04 * float64(g.retightenings))
	g.record(&plant.Tightening{Purpose: plant.Retightening, TorqueNM: wrench(torque), NoTravel: g.bottomedOut}, note)
	if g.stubborn || g.aside("holds").chance(0.1) {
		g.stubborn = false
	} else {
		g.seal(800 / float64(g.retightenings))
	}
	g.workDue, g.lookDue = never, g.day+g.whole(2, 4)
}

// checkLoad is the check that a control valve's TRG set gets in its first year.
func (g *gland) checkLoad() {
	if g.set == nil || g.day != g.checkDue || g.retightenings > 0 {
		return
	}
	g.record(&plant.Tightening{Purpose: plant.LoadCheck, TorqueNM: wrench(g.designNM)}, "Контроль затяжки в первый год")
}

// wrench is the nearest setting of a torque wrench that does not exceed torqueNM.
func wrench(torqueNM float64) *float64 {
	if torqueNM < 50 {
		return new(math.Floor(torqueNM*10) / 10)
	}
	return new(math.Floor(torqueNM))
}
