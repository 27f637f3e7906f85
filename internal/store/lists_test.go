package store_test

import (
	"strings"
	"testing"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/store"
)

// wantTags checks the list, and that the count agrees with it.
func (f *fixture) wantTags(filter store.ValveFilter, order store.Order, want string) {
	f.t.Helper()
	var tags []string
	for _, l := range read(f, func(tx store.Tx) ([]store.Listed, error) { return tx.ListValves(f.ctx, filter, order, 0, 100) }) {
		tags = append(tags, l.Valve.Tag)
	}
	count := read(f, func(tx store.Tx) (int, error) { return tx.CountValves(f.ctx, filter) })
	if got := strings.Join(tags, " "); got != want || count != len(tags) {
		f.t.Errorf("%+v %+v: got %q, counted as %d, want %q", filter, order, got, count, want)
	}
}

func TestSearch(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	for _, v := range []plant.Valve{
		{Tag: "1ВП-3", KKS: "10LAB10AA001", Name: "Задвижка на напоре ПЭН", Series: "880-100-Э"},
		{Tag: "ВП-3", Name: "Клапан 50% расхода", Series: "30с41нж"},
		{Tag: "Д_1", Name: `Вентиль съёмный А\Б`},
	} {
		f.valve(v, "ok")
	}
	for search, want := range map[string]string{
		"задвижка": "1ВП-3", "ЗАДВИЖ": "1ВП-3", "  пэн   напоре ": "1ВП-3", "пэн клапан": "",
		"10lab": "1ВП-3", "10LАВ": "1ВП-3", "880–100": "1ВП-3", "30c41нж": "ВП-3", "съемный": "Д_1",
		"вп-3": "ВП-3 1ВП-3", "Bп-3": "ВП-3 1ВП-3",
		"%": "ВП-3", "_": "Д_1", `\`: "Д_1", "в%3": "", "'": "", "\x00": "", "\xff": "",
		" ": "1ВП-3 ВП-3 Д_1",
	} {
		f.wantTags(store.ValveFilter{Search: search}, store.Order{}, want)
	}
}

func TestSorting(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.unit(f.plant, "Блок 10")
	f.unit(f.plant, "Блок 9")
	f.valve(plant.Valve{Tag: "ВП-10", Name: "Ёмкость", Unit: "Блок 9", Series: "1012-175", PressureMPa: new(13.7)}, "watch")
	f.valve(plant.Valve{Tag: "ВП-2", Name: "задвижка", Unit: "Блок 10", Series: "880-100", PressureMPa: new(4.0)}, "repair",
		task(assess.Repair, assess.Outage))
	f.valve(plant.Valve{Tag: "вп-3", Name: "Вентиль", Series: "998-20"}, "retighten", task(assess.Retighten, assess.Now))
	for order, want := range map[store.Order]string{
		{}: "ВП-2 вп-3 ВП-10", {Reverse: true}: "ВП-10 вп-3 ВП-2", {By: "no such column"}: "ВП-2 вп-3 ВП-10",
		{By: "name"}: "вп-3 ВП-10 ВП-2", {By: "unit"}: "ВП-10 ВП-2 вп-3", {By: "series"}: "ВП-2 вп-3 ВП-10",
		{By: "pressure"}: "ВП-2 ВП-10 вп-3", {By: "pressure", Reverse: true}: "ВП-10 ВП-2 вп-3",
		{By: "urgency"}: "вп-3 ВП-2 ВП-10", {By: "verdict"}: "ВП-2 вп-3 ВП-10", {By: "inspected"}: "ВП-2 вп-3 ВП-10",
	} {
		f.wantTags(store.ValveFilter{}, order, want)
	}
}

func task(action assess.Action, urgency assess.Urgency) assess.Finding {
	return assess.Finding{Code: "some.rule", Action: action, Urgency: urgency}
}

// worklist stores valves with each kind of work, and returns the unit of the first two.
func (f *fixture) worklist() plant.Unit {
	unit := f.unit(f.plant, "Блок 1")
	f.valve(plant.Valve{Tag: "a", Unit: unit.Name}, "repair", task(assess.Retighten, assess.Now), task(assess.Repair, assess.Outage))
	f.valve(plant.Valve{Tag: "b", Unit: unit.Name}, "watch", task(assess.Watch, assess.Soon))
	f.valve(plant.Valve{Tag: "c"}, "replace", task(assess.Replace, assess.Soon))
	f.valve(plant.Valve{Tag: "d"}, "retighten", task(assess.Retighten, assess.Outage))
	f.valve(plant.Valve{Tag: "e"}, "ok", assess.Finding{Code: "data.no_set", Action: assess.NoAction})
	f.valve(plant.Valve{Tag: "retired", RetiredAt: &noon}, "replace", task(assess.Replace, assess.Now))
	return unit
}

func TestFilters(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	unit := f.worklist()
	for filter, want := range map[*store.ValveFilter]string{
		{}: "a b c d e", {Retired: true}: "retired", {Gaps: true}: "e", {Verdict: "watch"}: "b",
		{Place: f.plant.ID}: "a b c d e", {Place: unit.ID}: "a b", {Place: plant.NewID()}: "",
		{Work: true}: "a c d", {Work: true, Place: unit.ID}: "a",
		{Action: assess.Retighten}: "a d", {Action: assess.Retighten, Urgency: assess.Outage}: "d",
		{Urgency: assess.Soon}: "c", {Urgency: assess.Outage}: "d", {Action: assess.Repair, Urgency: assess.Outage}: "a",
		{Verdict: "\x00"}: "", {Action: "\xff"}: "", {Urgency: "\x00"}: "",
	} {
		f.wantTags(*filter, store.Order{}, want)
	}
}

func TestTalliesAgreeWithTheFilters(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	for _, place := range []uuid.UUID{uuid.Nil, f.worklist().ID} {
		tallies := read(f, func(tx store.Tx) ([]store.Tally, error) { return tx.Tallies(f.ctx, place) })
		for _, action := range append([]assess.Action{""}, assess.Work...) {
			for _, urgency := range append([]assess.Urgency{assess.Whenever}, assess.Urgencies...) {
				tallied := 0
				for _, tally := range tallies {
					if tally.HasWork(action, urgency) {
						tallied += tally.Valves
					}
				}
				filter := store.ValveFilter{Place: place, Work: true, Action: action, Urgency: urgency}
				if counted := read(f, func(tx store.Tx) (int, error) { return tx.CountValves(f.ctx, filter) }); counted != tallied {
					t.Errorf("%+v: %d valves, tallied as %d", filter, counted, tallied)
				}
			}
		}
	}
}
