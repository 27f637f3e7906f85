package seeds

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/round"
)

// addLocations keeps each system on one floor, with its valves along the building's axes.
func addLocations(data *plant.Dataset) {
	placed := map[string]int{}
	for i := range data.Valves {
		v := &data.Valves[i]
		system := v.Unit + v.System
		d := newDice("floor " + system)
		floor, row, axis := pick(d, []string{"0,0", "+4,2", "+9,6", "+12,0", "+21,5"}), pick(d, []string{"А", "Б", "В", "Г"}), d.whole(1, 12)
		v.Location = fmt.Sprintf("Отм. %s, ряд %s, ось %d", floor, row, axis+placed[system]/4)
		placed[system]++
		switch {
		case v.Medium == plant.Hydrogen || v.Medium == plant.FuelGas:
			v.Criticality = plant.HighCriticality
		case !v.Medium.IsHazardous() && v.PressureMPa != nil && *v.PressureMPa < 1:
			v.Criticality = plant.LowCriticality
		}
	}
}

// Walked is a plant's routes, with their past rounds.
type Walked struct {
	Routes  []round.Route
	Rounds  []round.Round
	Entries []round.Entry
	// Next is the route that has waited longest, if any was ever walked.
	Next *round.Route
}

const (
	// A smaller system gets no route.
	fewestStops = 6
	pastRounds  = 3
)

// Walks makes a route of each system of each unit. Its past rounds are the last
// days on which the data has most of its valves inspected.
func Walks(data *plant.Dataset, inspector uuid.UUID) Walked {
	stops, names := map[string][]uuid.UUID{}, map[uuid.UUID]string{}
	for i := range data.Valves {
		v := &data.Valves[i]
		name := v.Unit + " · " + v.System
		if v.RetiredAt == nil && v.System != "" && len(stops[name]) < round.MaxStops {
			stops[name], names[v.ID] = append(stops[name], v.ID), name
		}
	}
	inspections := map[string][]plant.Record{}
	for _, r := range data.Records {
		if r.Fact.Kind() == plant.KindInspection && r.Seal == plant.StemGland {
			inspections[names[r.ValveID]] = append(inspections[names[r.ValveID]], r)
		}
	}
	var w Walked
	var longest time.Time
	for _, name := range slices.Sorted(maps.Keys(stops)) {
		if len(stops[name]) < fewestStops {
			continue
		}
		route := round.Route{
			ID: idOf("route " + name), PlantID: data.Plant.ID, Name: name, IntervalDays: new(21), InspectorID: &inspector, Stops: stops[name],
		}
		w.Routes = append(w.Routes, route)
		if last := w.addPast(&route, inspections[name], &data.Plant); !last.IsZero() && (w.Next == nil || last.Before(longest)) {
			w.Next, longest = &route, last
		}
	}
	return w
}

// addPast returns the day of the route's last round, or zero.
func (w *Walked) addPast(route *round.Route, inspections []plant.Record, p *plant.Plant) (last time.Time) {
	byDay := map[time.Time][]plant.Record{}
	for _, r := range inspections {
		byDay[p.DayOf(r.At)] = append(byDay[p.DayOf(r.At)], r)
	}
	maps.DeleteFunc(byDay, func(_ time.Time, records []plant.Record) bool { return 2*len(records) <= len(route.Stops) })
	days := slices.SortedFunc(maps.Keys(byDay), time.Time.Compare)
	for _, day := range days[max(0, len(days)-pastRounds):] {
		records := slices.SortedFunc(slices.Values(byDay[day]), func(a, b plant.Record) int { return a.At.Compare(b.At) })
		by := func(at time.Time) plant.Stamp { return plant.Stamp{At: at, UserID: route.InspectorID} }
		r := round.Round{
			ID: idOf(route.Name + day.String()), RouteID: route.ID, PlantID: p.ID, Name: route.Name, Stops: route.Stops,
			Started: by(records[0].At), Finished: new(by(records[len(records)-1].At)),
		}
		for _, record := range records {
			w.Entries = append(w.Entries, round.Entry{ID: record.ID, RoundID: r.ID, ValveID: record.ValveID, At: record.At, Entered: by(record.At)})
		}
		for _, id := range r.Stops {
			seen := slices.ContainsFunc(records, func(record plant.Record) bool { return record.ValveID == id })
			if name := r.ID.String() + id.String(); !seen && newDice("skip "+id.String()).chance(0.5) {
				w.Entries = append(w.Entries, round.Entry{ID: idOf(name), RoundID: r.ID, ValveID: id, At: r.Finished.At, Skip: round.NoAccess, Entered: *r.Finished})
			}
		}
		w.Rounds, last = append(w.Rounds, r), day
	}
	return last
}
