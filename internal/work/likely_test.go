package work_test

import (
	"testing"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/work"
)

func TestLikelyRecord(t *testing.T) {
	tighten := assess.Task{Action: assess.Retighten, Urgency: assess.Now}
	repair := assess.Task{Action: assess.Repair, Urgency: assess.Outage}
	for name, s := range map[string]struct {
		order  work.Order
		record plant.RecordKind
		newSet bool
	}{
		"a leak":                     {work.Order{Tasks: []assess.Task{tighten}}, plant.KindTightening, false},
		"a repair":                   {work.Order{Tasks: []assess.Task{repair}}, plant.KindSet, true},
		"a leak now, a repair later": {work.Order{Tasks: []assess.Task{tighten, repair}}, plant.KindTightening, true},
		"a repair of the seat":       {work.Order{Seal: plant.ValveSeat, Tasks: []assess.Task{repair}}, plant.KindSeatTest, false},
	} {
		if record, newSet := s.order.LikelyRecord(), s.order.EndsInNewSet(); record != s.record || newSet != s.newSet {
			t.Errorf("%s: %s and a new set %v, want %s and %v", name, record, newSet, s.record, s.newSet)
		}
	}
}
