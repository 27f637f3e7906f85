package seeds

import "salnik/internal/plant"

// counters are the running totals of a control valve's actuator.
type counters struct{ hours, cycles float64 }

const counterReadingDays = 91

func (g *gland) runCounters() {
	if g.actual.Kind != plant.Control || g.set == nil || g.inOutage() {
		return
	}
	g.counters.hours += g.between(20, 24)
	g.counters.cycles += g.between(10, 50)
	if modulo(g.day-g.shop.restarted, counterReadingDays) == 0 {
		g.readCounters()
	}
}

func (g *gland) readCounters() {
	if g.actual.Kind != plant.Control {
		return
	}
	if g.counters == (counters{}) {
		g.counters = counters{hours: g.between(20000, 60000), cycles: g.between(30000, 90000)}
	}
	g.record(&plant.CounterReading{Hours: written(g.counters.hours, 0), Cycles: new(int(g.counters.cycles))}, "")
}
