package plant

import (
	"strings"
	"time"

	"salnik/internal/message"
)

// Day is an optional calendar day, held as its midnight in UTC.
type Day struct{ Ptr **time.Time }

// Set reads a day as a date input sends it, or as it is written in Russian.
func (d Day) Set(text string) *message.Error {
	*d.Ptr = nil
	if text = strings.TrimSpace(text); text == "" {
		return nil
	}
	for _, layout := range []string{time.DateOnly, "02.01.2006"} {
		if day, err := time.Parse(layout, text); err == nil {
			*d.Ptr = &day
			return nil
		}
	}
	return message.Fail("invalid.day", message.Text("text", text))
}

func (d Day) String() string {
	if *d.Ptr == nil {
		return ""
	}
	return (*d.Ptr).Format(time.DateOnly)
}

// The years outside which a day is a slip of the hand.
const firstYear, lastYear = 1950, 2150

func (d Day) check() *message.Error {
	if day := *d.Ptr; day != nil && (day.Year() < firstYear || day.Year() > lastYear) {
		return message.Fail("invalid.year", message.Date("date", *day))
	}
	return nil
}

// DayOf is the calendar day that it is at the plant at a moment, as a Day holds it.
func (p *Plant) DayOf(at time.Time) time.Time {
	year, month, day := at.In(p.Zone()).Date()
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

// EndOf is the moment at which a day is over at the plant.
func (p *Plant) EndOf(day time.Time) time.Time {
	return time.Date(day.Year(), day.Month(), day.Day()+1, 0, 0, 0, 0, p.Zone()).UTC()
}
