package tracker_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/sheet"
	"salnik/internal/tracker"
)

func (f *fixture) importTexts(texts ...string) {
	f.t.Helper()
	var files []*sheet.File
	for _, text := range texts {
		files = append(files, sheet.ReadAll("sheet.csv", strings.NewReader(text), sheet.Choices{})...)
	}
	report, err := f.Import(f.ctx, tracker.Operator, files, tracker.ImportOptions{})
	if f.must(err); len(report.Problems) > 0 {
		f.t.Fatal(report.Problems)
	}
}

func (f *fixture) pageOfTags(filter tracker.ValveFilter, order tracker.Order, number int) (tags []string, page tracker.Page) {
	f.t.Helper()
	list, err := f.ListValves(f.ctx, tracker.Operator, filter, order, number)
	f.must(err)
	for _, row := range list.Valves {
		tags = append(tags, row.Valve.Tag)
	}
	return tags, list.Page
}

func numbered(from, to int) (tags []string) {
	for n := from; n <= to; n++ {
		tags = append(tags, fmt.Sprint("В-", n))
	}
	return tags
}

func TestPagesFromEitherEndMakeOneList(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	// Every third valve has no pressure, and the others have one of two.
	file := "plant,tag,pressure_mpa\n"
	var byPressure [3][]string
	for n, tag := range numbered(1, 170) {
		file += "ТЭЦ," + tag + "," + []string{"1", "2", ""}[n%3] + "\n"
		byPressure[n%3] = append(byPressure[n%3], tag)
	}
	f.importTexts(file)
	backward := numbered(1, 170)
	slices.Reverse(backward)
	for order, want := range map[tracker.Order][]string{
		{By: "tag"}: numbered(1, 170), {By: "tag", Reverse: true}: backward,
		{By: "pressure"}:                slices.Concat(byPressure[0], byPressure[1], byPressure[2]),
		{By: "pressure", Reverse: true}: slices.Concat(byPressure[1], byPressure[0], byPressure[2]),
	} {
		var got []string
		for number := 1; number <= 4; number++ {
			tags, _ := f.pageOfTags(tracker.ValveFilter{}, order, number)
			got = append(got, tags...)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%+v: %v", order, got)
		}
	}
}

func TestABroadSearchIsCountedOnlySoFar(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.importTexts("plant,tag,name\nТЭЦ," + strings.Join(numbered(1, 1070), ",Задвижка Я\nТЭЦ,") + ",Задвижка Я\nТЭЦ,Я,\n")
	for _, c := range []struct {
		search      string
		page, total int
		more        bool
		want        []string
	}{
		{"задвижка", 1, 1000, true, numbered(1, 50)},
		{"задвижка", 2, 1050, true, numbered(51, 100)},
		{"задвижка", 3, 1070, false, numbered(101, 150)},
		{"задвижка", 1 << 60, 1070, false, numbered(1051, 1070)},
		{"я", 1, 1000, true, append([]string{"Я"}, numbered(1, 49)...)},
	} {
		tags, page := f.pageOfTags(tracker.ValveFilter{Search: c.search}, tracker.Order{}, c.page)
		if page.Total != c.total || page.More != c.more || !slices.Equal(tags, c.want) {
			t.Errorf("%s, page %d: %+v, %v", c.search, c.page, page, tags)
		}
	}
}

func TestCountsFollowMovesVerdictsAndRetirements(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	p := f.plant("ТЭЦ")
	inUnit := func(name string) func(*plant.Valve) { return func(v *plant.Valve) { v.Unit = name } }
	moved, leaky, retired := f.valve(p, "В-1", inUnit("Блок 1")), f.valve(p, "В-2", inUnit("Блок 1")), f.valve(p, "В-3", inUnit("Блок 2"))
	f.record(leaky, start.Add(-day), dry())
	f.record(leaky, start, leaking(30))
	f.record(moved, start, leaking(30))
	moved = f.assessed(moved.ID).Valve
	moved.Unit = "Блок 2"
	f.must(f.SaveValve(f.ctx, tracker.Operator, moved))
	f.must(f.SetRetired(f.ctx, tracker.Operator, retired.ID, true))
	places, err := f.Places(f.ctx, tracker.Operator)
	f.must(err)
	for range 2 { // before the sweep sums the tallies up, and after
		for filter, want := range map[*tracker.ValveFilter]int{{}: 2, {Place: p.ID}: 2, {Place: places.Units[0].ID}: 1, {Place: places.Units[1].ID}: 1} {
			list, err := f.ListValves(f.ctx, tracker.Operator, *filter, tracker.Order{}, 1)
			f.must(err)
			if c := list.Counts; c.All() != want || c.Verdict("retighten") != want || c.Work(assess.Retighten, assess.Soon) != want || len(list.Valves) != want {
				t.Errorf("%v: %+v, want %d to re-tighten", filter.Place, c, want)
			}
		}
		_, err = f.Sweep(f.ctx)
		f.must(err)
	}
}
