package assess

import (
	"math"
	"time"

	"salnik/internal/plant"
)

const (
	day = 24 * time.Hour
	// farDays is beyond any set's life, and well within time.Duration's range.
	farDays = 100 * 365
)

// daysAfter projects a moment, to the second, unless it is too far off to matter.
func daysAfter(from time.Time, days float64) (time.Time, bool) {
	if days > farDays {
		return time.Time{}, false
	}
	return from.Add(time.Duration(days * float64(day)).Round(time.Second)), true
}

// yearsAfter is the moment so many years on, by the plant's calendar.
func yearsAfter(from time.Time, years float64, p *plant.Plant) time.Time {
	whole, part := math.Modf(years)
	months, rest := math.Modf(part*12 + 1e-9)
	return from.In(p.Zone()).AddDate(int(whole), int(months), int(rest*30))
}

// afterInstallation is the moment so many years after the set went in.
func (r *review) afterInstallation(years float64) time.Time {
	return yearsAfter(r.set.at, years, r.plant)
}
