package round_test

import (
	"testing"
	"time"

	"salnik/internal/round"
)

// The phone last saw the server at 09:00, and next at 12:00.
func TestAPhonesTimeIsSettled(t *testing.T) {
	const minute, hour, year = time.Minute, time.Hour, 365 * 24 * time.Hour
	nine := time.Date(2026, 6, 1, 9, 0, 0, 0, time.UTC)
	noon := nine.Add(3 * hour)
	for name, c := range map[string]struct {
		aheadBefore, shown, aheadAfter, want time.Duration
		leaks                                bool
		trust                                round.Trust
	}{
		"right":                   {0, hour, 0, hour, false, round.ClockRight},
		"five minutes out":        {5 * minute, hour, 5 * minute, hour, false, round.ClockRight},
		"six minutes out":         {6 * minute, hour, 6 * minute, 54 * minute, false, round.ClockCorrected},
		"never after the contact": {2 * minute, 3*hour + minute, 2 * minute, 3 * hour, false, round.ClockRight},
		"a year behind":           {-year, hour - year, -year, hour, false, round.ClockCorrected},
		"reset before the stop":   {0, hour - year, -year, hour, false, round.ClockCorrected},
		"mended before the stop":  {year, hour, 0, hour, false, round.ClockCorrected},
		"mended after the stop":   {year, hour + year, 0, hour, false, round.ClockCorrected},
		"wrong in between, dry":   {0, -year, 0, 0, false, round.ClockUnknown},
		"wrong in between, leak":  {0, -year, 0, 3 * hour, true, round.ClockUnknown},
	} {
		at, trust := round.PhoneTime{
			Shown:  nine.Add(c.shown),
			Before: round.Contact{Phone: nine.Add(c.aheadBefore), Server: nine},
			After:  round.Contact{Phone: noon.Add(c.aheadAfter), Server: noon},
		}.Settle(c.leaks)
		if want := nine.Add(c.want); !at.Equal(want) || trust != c.trust {
			t.Errorf("%s: %v, %s; want %v, %s", name, at, trust, want, c.trust)
		}
	}
}
