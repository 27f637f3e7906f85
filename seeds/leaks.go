package seeds

import (
	"math"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// leak begins as a trace on some day, and then grows exponentially.
type leak struct {
	begins       int
	doublingDays float64
}

// A leak's size is in multiples of the valve's limit.
const (
	traceSize = 0.15
	dripSize  = 0.25
	steamSize = 2.5
	jetSize   = 6
)

// seal stops the leak, until the packing gives way again.
func (g *gland) seal(scaleDays float64) {
	g.leak = leak{begins: g.day + g.lifetime(scaleDays), doublingDays: g.between(20, 60)}
}

func (g *gland) leakSize() float64 {
	if g.day < g.leak.begins {
		return 0
	}
	return traceSize * math.Exp2(float64(g.day-g.leak.begins)/g.leak.doublingDays)
}

// onRound is every other month, and every month in the last year.
func (g *gland) onRound() bool {
	period := 60
	if g.day > -year {
		period = 30
	}
	return modulo(g.day+3*g.route-g.shop.restarted, period) == 0
}

// inspect looks at the gland, and calls for whatever the leak needs.
func (g *gland) inspect() {
	if g.inOutage() || g.day < g.lookDue && (!g.onRound() || g.workDue != never) {
		return
	}
	seen := g.observe()
	g.record(seen, "")
	g.lookDue = never
	switch f, leaking := assess.JudgeLeak(seen, g.limit); {
	case !leaking:
	case f.Urgency == assess.Now:
		g.workDue = g.day + 2 // a permit, then isolating and cooling
	case f.Action == assess.Retighten:
		g.workDue = g.day + g.wait()
	default:
		g.lookDue = g.day + g.whole(12, 20)
	}
}

// wait is the days until a leak that is not urgent is seen to. They have
// shortened over the last year. A leak from before the incidents is mended in
// time to be found dry by today, so that they take its place and do not add to it.
func (g *gland) wait() int {
	slowness := 1 + 1.25*min(1, float64(-g.day)/year)
	days := int(slowness * float64(g.whole(6, 24)))
	if g.day <= -incidentDays {
		return min(days, -g.day-g.luck.whole(5, 8))
	}
	return days
}

func (g *gland) observe() *plant.Inspection {
	size, medium := g.leakSize(), g.actual.Medium
	seen := &plant.Inspection{State: plant.Dripping, NoTravel: size > 0 && g.bottomedOut}
	switch {
	case size == 0:
		seen.State = plant.Dry
	case size < dripSize:
		seen.State = plant.Damp
	case size > steamSize && medium == plant.Steam:
		seen.State = plant.Steaming
	case size > jetSize:
		seen.State = plant.Jet
	case medium.IsHazardous() || size > 1 && g.chance(0.12): // plainly too much, so not measured
	default:
		g.measure(seen, size**g.limit.CM3Min*g.between(0.93, 1.07))
	}
	return seen
}

// measure counts the drops of a small leak, and catches a larger one in a cylinder.
func (g *gland) measure(seen *plant.Inspection, cm3Min float64) {
	switch drops := cm3Min / *g.plant.DropCM3; {
	case !g.actual.Medium.IsGas() && drops >= 2 && drops <= 30:
		seen.Leak, seen.LeakUnit = written(drops, 0), units.DropsMin
	case cm3Min > 1.5 && g.chance(0.3):
		seen.Leak, seen.LeakUnit = written(cm3Min*60/1000, 2), units.LitresHour
	case cm3Min < 1:
		seen.Leak, seen.LeakUnit = written(cm3Min, 2), units.CM3Min
	default:
		seen.Leak, seen.LeakUnit = written(cm3Min, 1), units.CM3Min
	}
	seen.LeakCM3Min = new(units.LeakCM3Min(seen.LeakUnit.Of(*seen.Leak), *g.plant.DropCM3))
}
