package seeds_test

import (
	"strings"
	"testing"
	"time"

	"salnik/internal/plant"
)

func TestTheDemoShowsEachSeatFindingAmongHealthySeats(t *testing.T) {
	t.Parallel()
	onEachLoadDate(t, func(t *testing.T, now time.Time, data plant.Dataset) {
		codes, dated := map[string]int{}, 0
		for _, a := range assessAll(data, now) {
			if a.Seat != nil && a.Seat.LimitAt.After(now) {
				dated++
			}
			for _, f := range a.Findings {
				if strings.Contains(f.Code, "seat") {
					codes[f.Code]++
				}
			}
		}
		t.Log(codes)
		between(t, "seats with a date ahead", dated, 12, 18)
		between(t, "seat codes", len(codes), 3, 3)
		for _, code := range []string{"seat.over_limit", "seat.wearing_fast", "seat.limit_near"} {
			between(t, code, codes[code], 1, 5)
		}
	})
}
