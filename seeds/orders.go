package seeds

import (
	"errors"
	"fmt"
	"slices"
	"sort"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/work"
)

// orderDays is for how long the plant has kept work orders.
const orderDays = 2 * year

// Staff are the users who raise the demo's orders, and are given them.
type Staff struct{ Planner, Inspector plant.User }

// Paperwork is the orders that the plant would have kept beside its records.
type Paperwork struct {
	// Orders are numbered from 1, and Events come oldest first.
	Orders []*work.Order
	Events []work.Event
	// Mistakes are further records, entered on the wrong valve and since voided.
	Mistakes []plant.Record
}

// office replays the records in the order in which they happened, through the
// same desks as real ones, with a planner who acts on what they show.
type office struct {
	Paperwork
	Staff
	plant   *plant.Plant
	outages []work.Outage
	now     time.Time
	agenda  []appointment
	err     error
}

// appointment is a moment at which a valve's desk is laid out. With no act, its
// orders only follow its records.
type appointment struct {
	at   time.Time
	file *file
	act  func(*file, *work.Desk)
}

// file is one valve's whole history, and its orders so far.
type file struct {
	*office
	dice
	valve   *plant.Valve
	records []plant.Record
	orders  []*work.Order
}

// Orders makes up the paperwork for the last two years of data's records.
func Orders(data *plant.Dataset, outages []work.Outage, staff Staff, now time.Time) (Paperwork, error) {
	o := &office{Staff: staff, plant: &data.Plant, outages: outages, now: now}
	histories := map[uuid.UUID][]plant.Record{}
	for _, r := range data.Records {
		histories[r.ValveID] = append(histories[r.ValveID], r)
	}
	var agenda []appointment
	for i := range data.Valves {
		v := &data.Valves[i]
		f := &file{office: o, dice: newDice("orders " + v.Tag), valve: v}
		f.records = assess.Chronological(append(histories[v.ID], f.mistake()...))
		agenda = append(agenda, f.appointments()...)
	}
	slices.SortStableFunc(agenda, func(a, b appointment) int { return a.at.Compare(b.at) })
	for o.agenda = agenda; len(o.agenda) > 0 && !o.agenda[0].at.After(now) && o.err == nil; {
		next := o.agenda[0]
		o.agenda = o.agenda[1:]
		next.file.keep(next)
	}
	return o.Paperwork, o.err
}

// at is a time of day at the plant, some days after a date.
func (o *office) at(date time.Time, days, hour int) time.Time {
	return time.Date(date.Year(), date.Month(), date.Day()+days, hour, 0, 0, 0, o.plant.Zone()).UTC()
}

func (o *office) today() time.Time { return o.plant.DayOf(o.now) }

// appointments are those that are known beforehand.
func (f *file) appointments() []appointment {
	since := f.at(f.today(), -orderDays, 0)
	all := []appointment{{f.at(f.today(), -reviewDaysAgo, 9), f, (*file).review}, {f.now, f, nil}}
	for _, r := range f.records {
		if r.At.Before(since) {
			continue
		}
		switch r.Fact.Kind() {
		case plant.KindSet, plant.KindTightening:
			all = append(all, appointment{r.At, f, func(f *file, d *work.Desk) { f.complete(d, r) }})
		case plant.KindInspection, plant.KindSeatTest:
			if seen, ok := r.Fact.(*plant.Inspection); ok && seen.State == plant.Dry {
				all = append(all, appointment{r.At, f, nil})
			} else {
				all = append(all, appointment{r.At, f, (*file).hear})
			}
		default:
		}
		if r.Void != nil {
			all = append(all, appointment{r.Void.At, f, nil})
		}
	}
	for i := range f.outages {
		if outage := &f.outages[i]; outage.StartsOn.After(since) && outage.Covers(f.valve) {
			all = append(all,
				appointment{f.at(*outage.StartsOn, -scopeDays, 10), f, func(f *file, d *work.Desk) { f.scope(d, outage) }},
				appointment{f.at(*outage.EndsOn, 0, 18), f, func(f *file, d *work.Desk) { f.closeOutage(d, outage) }})
		}
	}
	return all
}

// book adds an appointment.
func (f *file) book(at time.Time, act func(*file, *work.Desk)) {
	place := sort.Search(len(f.agenda), func(i int) bool { return f.agenda[i].at.After(at) })
	f.agenda = slices.Insert(f.agenda, place, appointment{at, f, act})
}

func (f *file) keep(a appointment) {
	if a.act == nil && !slices.ContainsFunc(f.orders, func(o *work.Order) bool { return o.IsPending() || o.AwaitsCheck() }) {
		return
	}
	records := f.recordsBy(a.at)
	d := &work.Desk{
		Valve: f.valve, Plant: f.plant, Records: records, Assessment: new(assess.Assess(f.valve, records, f.plant, a.at)),
		Outages: f.outages, Orders: f.orders, By: stamp(&f.Planner, a.at),
	}
	if a.act != nil {
		a.act(f, d)
	}
	d.Follow()
	f.orders, f.Events = d.Orders, append(f.Events, d.Events...)
	for _, o := range d.Orders {
		if o.Number == 0 {
			f.Orders = append(f.Orders, o)
			o.Number = len(f.Orders)
		}
		if !d.Logged(o) {
			continue
		}
		if o.Version++; o.IsPending() && o.Lapse != "" {
			f.book(f.at(f.plant.DayOf(a.at), 3, 8), (*file).tidy)
		}
	}
}

// recordsBy is the history as it stood at some moment.
func (f *file) recordsBy(at time.Time) []plant.Record {
	records := slices.Clone(f.records[:sort.Search(len(f.records), func(i int) bool { return f.records[i].At.After(at) })])
	for i, r := range records {
		if r.Void != nil && r.Void.At.After(at) {
			records[i].Void = nil
		}
	}
	return records
}

// check keeps a refusal, which means that the story breaks the product's rules.
func (f *file) check(err error) {
	if err != nil {
		f.err = errors.Join(f.err, fmt.Errorf("an order for %s: %w", f.valve.Tag, err))
	}
}

func stamp(u *plant.User, at time.Time) plant.Stamp {
	return plant.Stamp{At: at, UserID: &u.ID, UserName: u.Name}
}

// mistakenDays are when a neighbour's drip was written down against these valves.
var mistakenDays = map[string]int{"2ОК-4": -410, "ТС-9": -160, "1ТВ-2": -45, "1ОК-2": -2}

func (f *file) mistake() []plant.Record {
	day, made := mistakenDays[f.valve.Tag]
	if !made {
		return nil
	}
	at := f.at(f.today(), day, 15)
	f.Mistakes = append(f.Mistakes, plant.Record{
		ID: idOf("mistake " + f.valve.Tag), ValveID: f.valve.ID, At: at, Fact: &plant.Inspection{State: plant.Dripping},
		Entered: stamp(&f.Inspector, at),
		Void:    &plant.Void{Stamp: stamp(&f.Inspector, f.at(f.today(), day+1, 11)), Reason: "Запись сделана не на ту арматуру"},
	})
	return f.Mistakes[len(f.Mistakes)-1:]
}
