package overview

import "time"

// Month counts calendar months from January of year 0.
type Month int32

const monthLayout = "2006-01"

// MonthOf is the month of a time on the plant's clock.
func MonthOf(t time.Time) Month { return Month(t.Year()*12 + int(t.Month()) - 1) } //nolint:gosec // years have four digits

// ParseMonth reads a month as String writes it, from 1950 to 2150.
func ParseMonth(text string) (Month, bool) {
	t, err := time.Parse(monthLayout, text)
	return MonthOf(t), err == nil && t.Year() >= 1950 && t.Year() <= 2150
}

// Begins is the month's first moment.
func (m Month) Begins() time.Time {
	return time.Date(int(m/12), time.Month(m%12+1), 1, 0, 0, 0, 0, time.UTC)
}

func (m Month) String() string { return m.Begins().Format(monthLayout) }

// Only is the period of this one month.
func (m Month) Only() Period { return Period{m, m} }

// Period is the months from First to Last.
type Period struct{ First, Last Month }

// Months lists the period's months.
func (p Period) Months() []Month {
	var months []Month
	for m := p.First; m <= p.Last; m++ {
		months = append(months, m)
	}
	return months
}

// Steps divides the period into the equal parts that a chart can show apart:
// months up to a year and a half, and quarters or half-years beyond, where they fit.
func (p Period) Steps() []Period {
	const mostSteps = 18
	months, length := p.Last-p.First+1, Month(1)
	for _, longer := range []Month{3, 6} {
		if months/length > mostSteps && months%longer == 0 {
			length = longer
		}
	}
	var steps []Period
	for m := p.First; m <= p.Last; m += length {
		steps = append(steps, Period{m, m + length - 1})
	}
	return steps
}

// Previous is the period of as many months that ends where p begins.
func (p Period) Previous() Period { return Period{2*p.First - p.Last - 1, p.First - 1} }

// Ends is the first moment after the period.
func (p Period) Ends() time.Time { return (p.Last + 1).Begins() }

// Until is the period's end, or now if it is still running.
func (p Period) Until(now time.Time) time.Time { return earlier(p.Ends(), now) }

// Bands lists the classes of a leak's age and of a fix's time, shortest first.
var Bands = []Class{"week", "month", "quarter", "year", "longer"}

// bandStarts are the ages, in days, at which the Bands begin.
var bandStarts = []int{0, 7, 30, 90, 365}

func bandOf(ageMinutes int64) Class {
	band := len(Bands) - 1
	for band > 0 && ageMinutes < int64(bandStarts[band])*minutesPerDay {
		band--
	}
	return Bands[band]
}
