package sheet

import (
	"regexp"
	"time"

	"salnik/internal/message"
)

// withClock adds the time of day from a column of its own.
func (m moment) withClock(text string) (moment, *message.Error) {
	// A date cell often shows the midnight that nobody typed.
	if m.zoned || !m.at.Equal(m.at.Truncate(24*time.Hour)) {
		return moment{}, message.Fail("sheet.two_clocks")
	}
	at, ok := m.plus(foldTime(text))
	if !ok {
		return moment{}, message.Fail("sheet.bad_clock", quote(text))
	}
	return at, nil
}

const zonePattern = `(?: ?(z|utc|gmt|msk|мск|(?:utc|gmt)?([-+])(\d\d?)(?::?([0-5]\d))?))?$`

var (
	// The groups are hour, minute, second, fraction, am or pm, and the zone with
	// its sign, hours and minutes.
	clockTime    = regexp.MustCompile(`^(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)?(?: ?([ap])\.?m\.?)?` + zonePattern)
	compactClock = regexp.MustCompile(`^(\d\d)([0-5]\d)([0-5]\d)()()` + zonePattern)
	// typedClock is 9.30 or 9-30.
	typedClock = regexp.MustCompile(`^(\d\d?)[.-]([0-5]\d)()()()()()()()$`)
)

// plus adds a time of day to m, which is a midnight.
func (m moment) plus(clock string) (moment, bool) {
	parts := firstMatch(clock, clockTime, compactClock, typedClock)
	if parts == nil {
		return moment{}, false
	}
	hour, half, zone := atoi(parts[1]), parts[5], parts[6]
	if hour > 23 || half != "" && (hour < 1 || hour > 12) || atoi(parts[8]) > 14 {
		return moment{}, false
	}
	if half != "" {
		hour %= 12
	}
	if half == "p" {
		hour += 12
	}
	offset := atoi(parts[8])*60 + atoi(parts[9])
	switch {
	case parts[7] == "-":
		offset = -offset
	case zone == "msk" || zone == "мск":
		offset = 3 * 60
	}
	seconds := (hour*60+atoi(parts[2])-offset)*60 + atoi(parts[3])
	// The database keeps microseconds, so finer digits would make a record that
	// is imported again look new.
	micros := atoi((parts[4] + "000000")[:6])
	since := time.Duration(seconds)*time.Second + time.Duration(micros)*time.Microsecond
	return moment{at: m.at.Add(since), zoned: zone != ""}, true
}
