package overview_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"salnik/internal/overview"
	"salnik/internal/plant"
)

var station = plant.NewPlant("ТЭЦ-1")

// march is noon in Moscow on a day of March 2026.
func march(day int) time.Time { return time.Date(2026, 3, day, 9, 0, 0, 0, time.UTC) }

// feedValve may leak 3 cm³/min (OST 2010, table 2).
func feedValve() *plant.Valve {
	return &plant.Valve{Series: "880-100-Э", Medium: plant.Water, PressureMPa: new(18.0), TemperatureC: new(230.0), BoltMM: new(16.0)}
}

func on(day int, fact plant.Fact) plant.Record { return plant.Record{At: march(day), Fact: fact} }
func dry(day int) plant.Record                 { return on(day, &plant.Inspection{State: plant.Dry}) }
func tightened(day int) plant.Record           { return on(day, &plant.Tightening{Purpose: plant.Retightening}) }

func drips(day int, cm3Min float64) plant.Record {
	return on(day, &plant.Inspection{State: plant.Dripping, LeakCM3Min: &cm3Min})
}

func packed(day int, m plant.Material) plant.Record {
	return on(day, &plant.GlandSet{Material: m, Rings: new(6), ClosingRings: new(2)})
}

func atBonnet(r plant.Record) plant.Record {
	r.Seal = plant.BonnetSeal
	return r
}

func voided(r plant.Record) plant.Record {
	r.Void = &plant.Void{}
	return r
}

// told writes each fact of a kind as its class, its days of March and its ending.
func told(facts []overview.Fact, kind overview.Kind) string {
	var all []string
	for _, f := range facts {
		if f.Kind != kind {
			continue
		}
		days := fmt.Sprint(f.Began.Day())
		if f.Ended.Equal(overview.Ongoing) {
			days += "-"
		} else if kind.Lasts() {
			days += fmt.Sprint("-", f.Ended.Day())
		}
		all = append(all, strings.TrimSpace(fmt.Sprint(f.Class, " ", days, " ", f.Ending)))
	}
	return strings.Join(all, ", ")
}

func TestDerive(t *testing.T) {
	type (
		history = []plant.Record
		want    = map[overview.Kind]string
	)
	for name, c := range map[string]struct {
		edit    func(*plant.Valve)
		records history
		want    want
	}{
		"a leak at the limit is a loss but needs no action": {nil, history{drips(1, 3), drips(2, 3.1)},
			want{overview.KindLeak: "unexplained 2-", overview.KindLoss: "1-2, 2-", overview.KindWatched: "1-"}},
		"one leak through two re-tightenings": {nil, history{drips(1, 9), tightened(2), drips(3, 5), tightened(4), drips(8, 1)},
			want{
				overview.KindLeak: "unexplained 1-8 fixed", overview.KindFix: "month 8",
				overview.KindRetightening: "not_cured 2, cured 4", overview.KindLoss: "1-2, 3-4, 8-",
			}},
		"work alone closes nothing": {nil, history{drips(1, 9), tightened(2)},
			want{overview.KindLeak: "unexplained 1-", overview.KindFix: "", overview.KindRetightening: "unchecked 2"}},
		"a repacking takes the credit": {nil, history{drips(1, 9), tightened(2), packed(3, plant.TRGRings), dry(7)},
			want{overview.KindRetightening: "not_cured 2", overview.KindFix: "week 7"}},
		"earlier work does not fix a later leak": {nil, history{tightened(1), drips(2, 9), dry(3)},
			want{overview.KindLeak: "unexplained 2-3 stopped", overview.KindFix: "", overview.KindRetightening: ""}},
		"a day's records go as a repair does": {nil, history{dry(5), tightened(5), drips(5, 9)},
			want{overview.KindLeak: "unexplained 5-5 fixed", overview.KindRetightening: "cured 5"}},
		"void and future records do not count": {nil, history{dry(1), voided(drips(2, 9)), drips(31, 9)},
			want{overview.KindLeak: "", overview.KindLoss: "", overview.KindInspection: ""}},
		"a valve leaks once at two seals": {func(v *plant.Valve) { v.Seals.Bonnet = true }, history{drips(1, 9), atBonnet(drips(2, 1)), dry(3), atBonnet(dry(4))},
			want{overview.KindLeak: "unexplained 1-3 stopped, unexplained 2-4 stopped", overview.KindLeaking: "1-4"}},
		"retirement ends everything": {func(v *plant.Valve) { v.RetiredAt = new(march(9)) }, history{packed(1, plant.TRGRings), drips(2, 9), tightened(3), dry(10)},
			want{
				overview.KindLeak: "unexplained 2-9 retired", overview.KindLeaking: "2-9", overview.KindWatched: "2-9",
				overview.KindPacking: "trg 1-9", overview.KindRetightening: "unchecked 3",
			}},
		"oil is not water": {func(v *plant.Valve) { v.Medium = plant.Oil }, history{drips(1, 9)},
			want{overview.KindLeak: "unexplained 1-", overview.KindLoss: ""}},
		"asbestos at 18 MPa gives way to TRG": {nil, history{packed(1, plant.AGI), packed(2, plant.AFT), drips(3, 9), packed(4, plant.TRGRings)},
			want{overview.KindPacking: "asbestos 1-4, trg 4-", overview.KindLeak: "material 3-"}},
		"a crack found in the repair explains the leak": {nil,
			history{packed(1, plant.AGI), drips(2, 9), on(3, &plant.Measurement{Cracked: []string{"follower"}})},
			want{overview.KindLeak: "parts 2-"}},
		"a leak is looked at again within seven days": {nil, history{drips(1, 9), drips(8, 9), drips(16, 9)},
			want{overview.KindInspection: "on_time 8, late 16"}},
	} {
		v := feedValve()
		if c.edit != nil {
			c.edit(v)
		}
		facts := overview.Derive(v, c.records, &station, march(30))
		for kind, want := range c.want {
			if got := told(facts, kind); got != want {
				t.Errorf("%s: %s is %q, want %q", name, kind, got, want)
			}
		}
		slices.Reverse(c.records)
		if !slices.Equal(facts, overview.Derive(v, c.records, &station, march(30))) {
			t.Errorf("%s: the order of entry matters", name)
		}
	}
}

// 22:00 UTC on 31 March is 01:00 on 1 April in Moscow. At 10 cm³/min, a day loses 14.4 l.
func TestMonthsAndLossesFollowThePlantsClock(t *testing.T) {
	found := drips(1, 10)
	found.At = time.Date(2026, 3, 31, 22, 0, 0, 0, time.UTC)
	at := time.Date(2026, 5, 2, 21, 0, 0, 0, time.UTC)
	facts, now, sums := overview.Derive(feedValve(), []plant.Record{found}, &station, at), overview.Clock(&station, at), overview.Sums{}
	sums.Add(facts, 1)
	for name, want := range map[string]struct {
		opened int
		litres string
	}{"2026-03": {0, "0.0"}, "2026-04": {1, "431.4"}, "2026-05": {0, "28.8"}} {
		m, _ := overview.ParseMonth(name)
		if opened, litres := sums.Count(overview.Opened.Over(m.Only())), fmt.Sprintf("%.1f", sums.Litres(m.Only(), now)); opened != want.opened || litres != want.litres {
			t.Errorf("%s: %d opened and %s l, want %v", name, opened, litres, want)
		}
	}
	if sums.Add(facts, -1); len(sums) != 0 {
		t.Errorf("taking the facts away left %v", sums)
	}
}

func TestALeakAgesIntoTheNextBandOnTheMinute(t *testing.T) {
	found := overview.Clock(&station, march(1))
	for age, want := range map[time.Duration]overview.Class{0: "week", 7*24*time.Hour - time.Minute: "week", 7 * 24 * time.Hour: "month", 30 * 24 * time.Hour: "quarter"} {
		for _, band := range overview.Bands {
			s := overview.Backlog.Over(overview.MonthOf(found).Only()).Of(band).Select(found.Add(age)).Began
			if in := !found.Before(s.From) && found.Before(s.Before); in != (band == want) {
				t.Errorf("at %v, in %s is %v", age, band, in)
			}
		}
	}
}

// From 20 in 100, z is −1.98 for 10 in 100 and −1.76 for 11.
func TestCompare(t *testing.T) {
	for _, c := range []struct {
		before, after, whole int
		want                 overview.Trend
	}{
		{20, 10, 100, overview.Fell}, {20, 11, 100, overview.Steady}, {10, 20, 100, overview.Rose},
		{10, 0, 100, overview.Fell}, {9, 0, 100, overview.TooFew}, {100, 91, 100, overview.TooFew}, {0, 0, 0, overview.TooFew},
	} {
		if got := overview.Compare(overview.Share{Part: c.before, Whole: c.whole}, overview.Share{Part: c.after, Whole: c.whole}); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
