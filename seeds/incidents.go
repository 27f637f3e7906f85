package seeds

import (
	"math"
	"slices"

	"salnik/internal/plant"
)

// incident is something that befalls one gland on one day. Urgent leaks are
// rare and mended within days, so chance alone would seldom leave one open.
type incident struct {
	tag    string
	day    int
	happen func(*gland)
}

var incidents = []incident{
	{"3ОП-5", -1, burst(4)},
	{"2ПР-3", -1, burst(9)},
	{"МЗ-5", -1, burst(0.6)},
	// A gland that no re-tightening holds for long.
	{"1ВП-10", -215, burst(1.5)},
	{"1ВП-10", -140, burst(1.4)},
	{"1ВП-10", -70, burst(1.8)},
	{"1ВП-10", -4, burst(2.2)},
	{"1ДР-7", -1, func(g *gland) { g.bottomedOut = true; burst(3)(g) }},
	{"2ВП-16", -3, burst(1.3)},
	{"ТС-2", -5, burst(2)},
	{"3ВПР-2", -2, burst(1.6)},
	// A drip that became a jet while it waited.
	{"2ВП-8", -4, burst(1.4)},
	{"2ВП-8", -1, burst(8)},
	// Work that awaits its check, and work that failed it.
	{"1ВП-2", -5, burst(1.5)},
	{"1ВП-2", -1, mend},
	{"3ВП-14", -4, burst(1.7)},
	{"3ВП-14", -1, mend},
	{"3ВП-7", -9, burst(1.4)},
	{"3ВП-7", -5, func(g *gland) { g.stubborn = true; mend(g) }},
	// A re-tightening that left the handwheel heavy, and one that the actuator will not overcome.
	{heavyWheel, -40, burst(1.4)},
	{heavyWheel, -36, mend},
	{weakActuator, -3, burst(1.4)},
	// Leaks that are still creeping up to their limits.
	{"2ВП-12", -56, creep},
	{"1ВП-18", -60, creep},
	{"КС-2", -2, func(g *gland) {
		g.install(g.ptfeSet(), 9*year, plant.RemovedAtOverhaul, "Перенабивка после ревизии насоса")
		g.lookDue = g.day + 3
	}},
}

func (g *gland) suffer() {
	for _, i := range incidents {
		if i.day == g.day && i.tag == g.valve.Tag {
			i.happen(g)
		}
	}
}

// incidentDays is for how long the incidents above stand in for the mishaps.
const incidentDays = 10

// mishap is a hot gland's sudden leak on any earlier day. Without these, the
// incidents would make the last week the worst of six years. The better the
// set, the rarer they are.
func (g *gland) mishap() {
	const hotC, perLife = 100, 3
	if g.set == nil || *g.actual.TemperatureC < hotC || g.day > -incidentDays || g.inOutage() || g.workDue != never || g.lookDue != never {
		return
	}
	if g.luck.chance(perLife/g.lifeDays) && !slices.ContainsFunc(incidents, func(i incident) bool { return i.tag == g.valve.Tag }) {
		burst(g.luck.between(1.2, 2.7))(g)
	}
}

// burst opens a leak of this size, which the shift notices the same day.
func burst(size float64) func(*gland) {
	return func(g *gland) {
		g.leak.begins = g.day - int(math.Ceil(g.leak.doublingDays*math.Log2(size/traceSize)))
		g.lookDue = g.day
	}
}

// mend sends the fitters today.
func mend(g *gland) { g.workDue = g.day }

// creep opens a slow drip, which takes about ten weeks to reach the limit.
func creep(g *gland) {
	g.leak.doublingDays = 45
	burst(0.35)(g)
}
