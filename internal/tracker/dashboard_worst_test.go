package tracker_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"salnik/internal/overview"
	"salnik/internal/tracker"
)

// The valves that leaked most did so at different times, so the bar that those
// of one period set must not keep out those of another.
func TestTheWorstValvesAreThoseOfThePeriod(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	random := rand.New(rand.NewPCG(1, 1))
	valves, seen := "plant,tag,series,pressure_mpa,temperature_c,medium\n", "plant,tag,inspected_at,state\n"
	type leaker struct {
		tag            string
		leaks, minutes int
	}
	// Each month's leaks are on its first days, and last as many minutes as their valve's number.
	byMonth := map[string][]leaker{}
	for n, tag := range numbered(1, 130) {
		valves += "ТЭЦ," + tag + ",880-100-Э,18,230,water\n"
		for _, month := range []struct {
			name  string
			leaks int
		}{
			{"2024-03", random.IntN(7) * min(n/20, 1)}, {"2025-01", random.IntN(2)}, {"2025-02", 2 * (n / 127)}, {"2026-05", random.IntN(4)},
		} {
			first, err := time.Parse("2006-01", month.name)
			f.must(err)
			for i := range month.leaks {
				began := first.AddDate(0, 0, 1+i)
				seen += fmt.Sprintf("ТЭЦ,%s,%s,jet\nТЭЦ,%[1]s,%[3]s,dry\n", tag, began.Format(time.RFC3339), began.Add(time.Duration(n+1)*time.Minute).Format(time.RFC3339))
			}
			if month.leaks > 0 {
				byMonth[month.name] = append(byMonth[month.name], leaker{tag, month.leaks, n + 1})
			}
		}
	}
	f.importTexts(valves, seen)
	for name, want := range byMonth {
		slices.SortFunc(want, func(a, b leaker) int { return cmp.Or(b.leaks-a.leaks, b.minutes-a.minutes) })
		month, _ := overview.ParseMonth(name)
		worst := f.dashboard(tracker.DashboardQuery{Months: 1, Last: month}).Worst
		if !slices.EqualFunc(worst, want[:min(len(want), 8)], func(got tracker.WorstValve, want leaker) bool {
			return got.Valve.Tag == want.tag && got.Leaks == want.leaks
		}) {
			t.Errorf("%s: %d worst valves, which are not %+v", name, len(worst), want[:min(len(want), 8)])
		}
	}
}
