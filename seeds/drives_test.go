package seeds_test

import (
	"testing"
	"time"

	"salnik/internal/assess"
	"salnik/internal/plant"
)

func TestMostValvesWillTurnAndAFewWillNot(t *testing.T) {
	t.Parallel()
	onEachLoadDate(t, func(t *testing.T, now time.Time, data plant.Dataset) {
		answers, dueAndStiff := map[string]int{}, 0
		for _, a := range assessAll(data, now) {
			if outlook, ok := a.DriveOutlook(); ok {
				answers[outlook.Answer.ID]++
				if outlook.Verdict == assess.Verdict(assess.Watch) && a.Verdict == assess.Verdict(assess.Retighten) {
					dueAndStiff++
				}
			}
		}
		between(t, "will turn", answers["drive.answer.turns"], 50, 100)
		for _, answer := range []string{"heavy", "measured", "weak"} {
			between(t, answer, answers["drive.answer."+answer], 1, 3)
		}
		between(t, "due for re-tightening, and will not turn", dueAndStiff, 1, 3)
	})
}
