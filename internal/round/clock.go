package round

import (
	"time"

	"salnik/internal/plant"
)

// Contact is what a phone's clock and the server's showed at one moment.
type Contact struct{ Phone, Server time.Time }

// skew is how far the phone was ahead, or 0 unless it was plainly wrong.
func (c Contact) skew() time.Duration {
	if skew := c.Phone.Sub(c.Server); skew.Abs() > plant.ClockSlack {
		return skew
	}
	return 0
}

// PhoneTime is what a phone's clock showed at a stop, with its last contact
// with the server before that and its first one after.
type PhoneTime struct {
	Shown         time.Time
	Before, After Contact
}

// Trust says how an observation came by its time.
type Trust string

// The ways. All but the first mean that the phone's clock was plainly wrong.
const (
	ClockRight     Trust = "right"
	ClockCorrected Trust = "corrected"
	ClockUnknown   Trust = "unknown"
)

// Settle returns when the observation was made, which must be between the two
// contacts. It reads no clock, so an entry that is sent again gets the same time.
//
// If no known error of the clock explains what it showed, a leak is put as late
// and anything else as early as it can have been: a guess must not hide a leak
// behind a dry reading.
func (t PhoneTime) Settle(leaks bool) (time.Time, Trust) {
	from, to := t.Before.Server, t.After.Server
	trust := ClockCorrected
	if t.Before.skew() == 0 && t.After.skew() == 0 {
		trust = ClockRight
	}
	for _, skew := range []time.Duration{t.Before.skew(), t.After.skew()} {
		switch at := t.Shown.Add(-skew); {
		case at.Before(from.Add(-plant.ClockSlack)), at.After(to.Add(plant.ClockSlack)):
		case at.After(to):
			return to, trust
		default:
			return at, trust
		}
	}
	if leaks {
		return to, ClockUnknown
	}
	return from, ClockUnknown
}
