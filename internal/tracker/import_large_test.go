package tracker_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"salnik/internal/assess"
	"salnik/internal/tracker"
)

// It is stored in two parts and assessed in three, each made while another is sent.
func TestALargeImportLosesNothingBetweenItsParts(t *testing.T) {
	t.Parallel()
	const valves, days = 1201, 5
	register, log := []string{"plant,tag,series,medium,pressure_mpa,temperature_c,bolt_mm"}, []string{"plant,tag,inspected_at,state,leak_cm3_min"}
	for n := range valves {
		register = append(register, fmt.Sprintf("ТЭЦ-1,ВП-%d,880-100-Э,water,18,230,16", n))
		for ago := range days {
			seen := "dry,"
			if ago == 0 && n%3 == 0 {
				seen = fmt.Sprint("dripping,", 10+n) // the limit is 3
			}
			log = append(log, fmt.Sprintf("ТЭЦ-1,ВП-%d,%s,%s", n, start.AddDate(0, 0, -1-ago).Format("2006-01-02"), seen))
		}
	}
	f, done := newFixture(t), map[tracker.ImportStage][]int{}
	options := tracker.ImportOptions{Consume: true, Progress: func(p tracker.ImportProgress) { done[p.Stage] = append(done[p.Stage], p.Done) }}
	f.wantImported(f.importWith(options, strings.Join(register, "\n"), strings.Join(log, "\n")), "a 1201/0/0", "b 6005/0/0")
	for stage, want := range map[tracker.ImportStage][]int{tracker.StageStoring: {0, 5000, 6005}, tracker.StageAssessing: {500, 1000, 1201}} {
		if got := slices.Compact(done[stage]); !slices.Equal(got, want) {
			t.Errorf("%s went by %v, want %v", stage, got, want)
		}
	}

	for page := 1; page <= 9; page++ {
		list, err := f.ListValves(f.ctx, tracker.Operator, tracker.ValveFilter{Work: true}, tracker.Order{}, page)
		f.must(err)
		if list.Page.Total != 401 || list.Counts.Verdict(assess.OK) != 800 {
			t.Fatalf("%d valves need work and %d are in order, want 401 and 800", list.Page.Total, list.Counts.Verdict(assess.OK))
		}
		for _, row := range list.Valves {
			if rate := *row.Assessment.LastInspection.LeakCM3Min; row.Valve.Tag != fmt.Sprint("ВП-", rate-10) {
				t.Errorf("%s has another's leak of %v", row.Valve.Tag, rate)
			}
		}
	}
	f.wantImported(f.importFiles(strings.Join(log, "\n")), "a 0/0/6005")
}
