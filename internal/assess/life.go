package assess

import (
	"time"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// lifeWarningDays is how long before the end of its life a set is flagged.
const lifeWarningDays = 180

// counter is one of a valve's counters.
type counter struct {
	field string
	unit  units.Unit
	read  func(*plant.CounterReading) (float64, bool)
}

var (
	hoursCounter = counter{"hours", units.Hours, func(c *plant.CounterReading) (float64, bool) {
		return orZero(c.Hours), c.Hours != nil
	}}
	cyclesCounter = counter{"cycles", units.Cycles, func(c *plant.CounterReading) (float64, bool) {
		return float64(orZero(c.Cycles)), c.Cycles != nil
	}}
)

func lifeYears(set *plant.GlandSet) float64 {
	return override(npaaRating(set).LifeYears, set.LifeYears)
}

// LifeEnds is when the set of a record has served its years, or zero if its seal has no such life.
func LifeEnds(installed plant.Record, p *plant.Plant) time.Time {
	switch set, ok := installed.Fact.(*plant.GlandSet); {
	case ok && installed.Seal == plant.StemGland:
		return yearsAfter(installed.At, lifeYears(set), p).UTC()
	case ok && set.LifeYears != nil:
		return yearsAfter(installed.At, *set.LifeYears, p).UTC()
	default:
		return time.Time{}
	}
}

// life checks the set's years, hours and cycles. The supplier's figures, where
// entered, override those of NPAA 007 App. А.
func life(r *review) {
	if r.set == nil {
		return
	}
	set, source := r.set.fact, norms.NPAA007.Appendix("А")
	rating, years := npaaRating(set), lifeYears(set)
	ends := r.afterInstallation(years)
	r.out.Set.LifeEnds = ends.UTC()

	used := r.reached(ends)
	if used {
		f := finding("packing.life_used", Replace, Outage, source, r.date("date", ends), r.date("installed", r.set.at),
			message.Exact("life", years, units.Years))
		f.Limit = new(units.Years.Of(years))
		r.add(f)
	}
	for _, c := range []struct {
		counter
		limit int
	}{
		{hoursCounter, override(rating.LifeHours, set.LifeHours)},
		{cyclesCounter, override(rating.LifeCycles, set.LifeCycles)},
	} {
		if c.limit == 0 {
			continue
		}
		run, limit := r.run(c.counter, source), float64(c.limit)
		if !units.Below(run.amount, limit) {
			r.add(finding("packing.life_used", Replace, Outage, source).worded("run").comparing(run.amount, limit, c.unit))
			used = true
		} else if projected, ok := run.reaches(limit); ok && projected.Before(ends) {
			ends = projected.In(r.plant.Zone())
		}
	}
	if !used && r.reached(ends.AddDate(0, 0, -lifeWarningDays)) {
		f := finding("packing.life_ending", Watch, Whenever, norms.OwnPolicy, r.date("date", ends))
		if !ends.Equal(r.out.Set.LifeEnds) {
			f = f.worded("run")
		}
		r.add(f)
	}
}

// run is how far a counter moved between two moments of the set's service.
type run struct {
	amount   float64
	from, to time.Time
}

// reaches projects when the run gets to limit at its average pace.
func (u run) reaches(limit float64) (time.Time, bool) {
	days := u.to.Sub(u.from).Hours() / 24
	if u.amount <= 0 || days <= 0 {
		return time.Time{}, false
	}
	return daysAfter(u.to, (limit-u.amount)/u.amount*days)
}

// run adds up a counter's rises since the set was installed. It counts from the
// last reading at or before the installation, which errs towards replacing
// early. With no such reading it counts from the first one after, and says so.
func (r *review) run(c counter, source norms.Source) run {
	var u run
	var previous float64
	for _, reading := range r.counters {
		value, ok := c.read(reading.fact)
		if !ok {
			continue
		}
		switch {
		case u.from.IsZero() || !reading.at.After(r.set.at):
			u.from = reading.at
		case value < previous:
			r.add(gap("counter_fell", source, r.date("date", reading.at)).comparing(value, previous, c.unit))
		default:
			u.amount += value - previous
		}
		previous, u.to = value, reading.at
	}
	// Readings that all precede the set say nothing of how far it has run.
	if !r.has("life", source, input{c.field, !u.to.Before(r.set.at)}) {
		return u
	}
	if u.from.After(r.set.at) {
		r.add(gap("life", source, r.date("date", u.from), message.List("counter", plant.Label(c.field))).worded("late"))
	} else if c.unit == units.Hours {
		// A set cannot have run for longer than it has been installed.
		u.from, u.amount = r.set.at, min(u.amount, max(0, u.to.Sub(r.set.at).Hours()))
	}
	return u
}
