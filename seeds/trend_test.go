package seeds_test

import (
	"slices"
	"testing"
	"time"

	"salnik/internal/overview"
	"salnik/internal/plant"
	"salnik/seeds"
)

// The leaks that are put on today's worklist must not show as a trend. A month
// may end on any day of the history, so today is compared with every one.
func TestTodayIsAnOrdinaryDay(t *testing.T) {
	t.Parallel()
	now := loadDates[0]
	data := seeds.Demo(now)
	records, today := histories(data), overview.Clock(&data.Plant, now)
	leaking := make([]int, 2*365+1) // by days ago
	for _, v := range data.Valves {
		for _, f := range overview.Derive(&v, records[v.ID], &data.Plant, now) {
			for ago := range leaking {
				if day := today.AddDate(0, 0, -ago); f.Kind == overview.KindLeaking && !f.Began.After(day) && f.Ended.After(day) {
					leaking[ago]++
				}
			}
		}
	}
	share := func(ago int) overview.Share { return overview.Share{Part: leaking[ago], Whole: len(data.Valves)} }
	var worse []int
	for ago := range leaking {
		if overview.Compare(share(ago), share(0)) == overview.Rose {
			worse = append(worse, ago)
		}
	}
	between(t, "leaking today", leaking[0], slices.Min(leaking[30:365]), slices.Max(leaking[30:365]))
	// The dashboard's periods of one month and of twelve begin on these days.
	if slices.ContainsFunc(worse, func(ago int) bool { return ago <= 31 || ago >= 334 && ago <= 366 }) {
		t.Errorf("today is worse than these days ago: %v", worse)
	}
	between(t, "per cent of days than which today is worse", 100*len(worse)/len(leaking), 0, 5)
}

func TestRetighteningsCureAsOftenAsTheyUsedTo(t *testing.T) {
	t.Parallel()
	onEachLoadDate(t, func(t *testing.T, now time.Time, data plant.Dataset) {
		sums, records, month := overview.Sums{}, histories(data), overview.MonthOf(overview.Clock(&data.Plant, now))
		for _, v := range data.Valves {
			sums.Add(overview.Derive(&v, records[v.ID], &data.Plant, now), 1)
		}
		for _, months := range []overview.Month{12, 24, 36, 60} {
			period := overview.Period{First: month - months + 1, Last: month}
			before, after := sums.Share(overview.CureShare(period.Previous())), sums.Share(overview.CureShare(period))
			if overview.Compare(before, after) == overview.Fell {
				t.Errorf("over %d months %v cured, against %v before", months, after, before)
			}
		}
	})
}
