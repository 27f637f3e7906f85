package assess

import (
	"cmp"
	"math"
	"slices"
	"time"

	"salnik/internal/plant"
)

const (
	// readingReach is how far before the first reading, or after the last, the
	// counter is still taken to show the same.
	readingReach = 31 * day
	// paceSpan is a whole year, so that the pace includes every season.
	paceSpan = 365 * day
)

// SeatCount is how many cycles a seat had run when that was last known.
type SeatCount struct {
	Cycles int       `json:"cycles"`
	At     time.Time `json:"at"`
	// Since is the test that the count starts from, with its cycles. If it is
	// zero, the counter's whole total is taken as the seat's.
	Since       time.Time `json:"since,omitzero"`
	SinceCycles int       `json:"since_cycles,omitempty"`
	// PerDay is the counter's recent pace, and 0 if it has none.
	PerDay float64 `json:"per_day,omitempty"`
}

// odometer is the cycle counter's readings as a total that never falls.
type odometer []odometerReading

type odometerReading struct {
	at    time.Time
	total float64
}

// odometer carries the total across a counter that was reset or replaced. The
// cycles between those two readings are lost, and a gap says so.
func (r *review) odometer() (o odometer, falls []dated[Finding]) {
	var total, previous float64
	for _, reading := range r.counters {
		value, ok := cyclesCounter.read(reading.fact)
		if !ok {
			continue
		}
		if value < previous {
			f := gap("counter_fell", seatWearSource, r.date("date", reading.at)).comparing(value, previous, cyclesCounter.unit)
			falls = append(falls, dated[Finding]{reading.at, &f})
		}
		total, previous = total+max(0, value-previous), value
		o = append(o, odometerReading{reading.at, total})
	}
	return o, falls
}

// at is the total at a moment, in proportion between two readings. Outside them
// it is the nearest one's, and known only within readingReach.
func (o odometer) at(moment time.Time) (total float64, known bool) {
	next := slices.IndexFunc(o, func(r odometerReading) bool { return r.at.After(moment) })
	switch {
	case len(o) == 0:
		return 0, false
	case next == 0:
		return o[0].total, o[0].at.Sub(moment) <= readingReach
	case next < 0:
		last := o[len(o)-1]
		return last.total, moment.Sub(last.at) <= readingReach
	}
	a, b := o[next-1], o[next]
	return a.total + (b.total-a.total)*float64(moment.Sub(a.at))/float64(b.at.Sub(a.at)), true
}

// perDay is the mean pace over the readings that span the last year. Less than
// a day of them gives none.
func (o odometer) perDay() float64 {
	if len(o) == 0 {
		return 0
	}
	first, last := o[0], o[len(o)-1]
	for _, r := range o {
		if last.at.Sub(r.at) >= paceSpan {
			first = r
		}
	}
	if last.at.Sub(first.at) < day {
		return 0
	}
	return (last.total - first.total) / (float64(last.at.Sub(first.at)) / float64(day))
}

// cycles carries the count from its start to a moment. If it is not known, the
// figure is the least that it can be.
func (c *SeatCount) cycles(o odometer, moment time.Time) (cycles int, known bool) {
	total, known := o.at(moment)
	if !c.Since.IsZero() {
		start, started := o.at(c.Since)
		total, known = total-start, known && started || moment.Equal(c.Since)
	}
	return c.SinceCycles + int(math.Round(total)), known
}

// currentSeatTests are those since the seat was last restored. Of one instant's
// tests the one after restoring comes last, and otherwise the worse.
func (r *review) currentSeatTests() []dated[plant.SeatTest] {
	restored := func(test dated[plant.SeatTest]) int {
		if test.fact.Restored {
			return 1
		}
		return 0
	}
	tests := slices.SortedStableFunc(slices.Values(r.seatTests), func(a, b dated[plant.SeatTest]) int {
		return cmp.Or(a.at.Compare(b.at), cmp.Compare(restored(a), restored(b)),
			cmp.Compare(*a.fact.LeakCM3Min, *b.fact.LeakCM3Min))
	})
	for i, test := range slices.Backward(tests) {
		if test.fact.Restored {
			return tests[i:]
		}
	}
	return tests
}

// countSeatCycles places each test by its cycles, and finds those run so far. A
// test that states its cycles, or follows restoring, starts the count afresh.
func (r *review) countSeatCycles(s *Seat) {
	o, falls := r.odometer()
	count := SeatCount{PerDay: o.perDay()}
	for _, test := range r.currentSeatTests() {
		if test.fact.Restored || test.fact.Cycles != nil {
			count.Since, count.SinceCycles = test.at.UTC(), orZero(test.fact.Cycles)
		}
		tested := SeatTested{At: test.at.UTC(), LeakCM3Min: *test.fact.LeakCM3Min}
		if cycles, known := count.cycles(o, test.at); known {
			tested.Cycles = &cycles
		}
		s.Tests = append(s.Tests, tested)
	}
	s.Tests = s.Tests[max(0, len(s.Tests)-seatTestsKept):]

	if count.At = count.Since; len(o) > 0 && o[len(o)-1].at.After(count.At) {
		count.At = o[len(o)-1].at.UTC()
	}
	if count.At.IsZero() {
		return
	}
	var known bool
	count.Cycles, known = count.cycles(o, count.At)
	if s.Count = &count; s.Method == nil {
		return
	}
	if !known {
		r.add(gap("seat_cycles", seatWearSource, r.date("from", count.Since), r.date("to", o[0].at)).worded("late"))
	}
	for _, fall := range falls {
		if fall.at.After(count.Since) {
			r.add(*fall.fact)
		}
	}
}
