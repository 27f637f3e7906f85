package seeds

import (
	"math"
	"slices"
	"strconv"
	"time"

	"salnik/internal/assess"
	"salnik/internal/plant"
)

// Days count from today, which is 0, so the whole history is negative.
const (
	never       = math.MaxInt32
	year        = 365
	outageDays  = 24
	historyDays = 6*year + 150
)

// gland is one valve living through the simulation.
type gland struct {
	position
	dice
	// luck decides the mishaps, apart from all else.
	luck  dice
	plant *plant.Plant
	now   time.Time
	// limit and trgTorqueNM are what the standards give for the actual valve.
	limit       assess.Limit
	trgTorqueNM float64

	day int
	// minute is the time of day at which the next record is made.
	minute  int
	records []plant.Record

	packing
	leak     leak
	defect   *defect
	counters counters
	// The days on which someone is next due to come, apart from the rounds.
	lookDue, workDue int
}

// routines happen to a gland each day, in this order. A new kind of record is a
// new routine.
var routines = []func(*gland){
	(*gland).overhaul, (*gland).suffer, (*gland).mishap, (*gland).work, (*gland).inspect, (*gland).checkLoad, (*gland).runCounters,
}

func simulate(pos position, p *plant.Plant, now time.Time) []plant.Record {
	if pos.forgotten {
		return nil
	}
	norms := assess.Assess(&pos.actual, nil, p, now)
	g := &gland{
		position: pos, dice: newDice("history " + pos.valve.Tag), luck: newDice("luck " + pos.valve.Tag), plant: p, now: now.In(p.Zone()),
		limit: norms.Limit, trgTorqueNM: norms.Torque.Load.TorqueNM, lookDue: never, workDue: never,
	}
	// The log begins with the shop's first outage.
	first := pos.shop.restarted - outageDays
	first -= (historyDays + first) / year * year
	for g.day = first; g.day <= 0; g.day++ {
		g.minute = 8*60 + 20 + 6*g.stop
		for _, routine := range routines {
			routine(g)
		}
	}
	return slices.DeleteFunc(g.records, func(r plant.Record) bool { return r.At.After(now) })
}

// record writes a fact in the log, and takes the time that the next step needs.
func (g *gland) record(fact plant.Fact, note string) {
	y, m, d := g.now.Date()
	g.records = append(g.records, plant.Record{
		ID: idOf(g.valve.Tag + " " + strconv.Itoa(len(g.records))), ValveID: g.valve.ID,
		At: time.Date(y, m, d+g.day, 0, g.minute, 0, 0, g.now.Location()).UTC(), Fact: fact, Note: note,
	})
	g.minute += g.whole(15, 50)
}

// aside is a stream for one question on one day, which leaves the gland's own as it was.
func (g *gland) aside(question string) dice {
	return newDice(question + " " + g.valve.Tag + " " + strconv.Itoa(g.day))
}

// untilRestart is how many days are left until the shop's next outage ends.
func (g *gland) untilRestart() int { return modulo(g.shop.restarted-g.day, year) }

func (g *gland) inOutage() bool { return g.untilRestart() > 0 && g.untilRestart() <= outageDays }

func modulo(a, n int) int { return (a%n + n) % n }
