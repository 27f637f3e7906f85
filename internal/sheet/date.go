package sheet

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"salnik/internal/message"
)

// moment is a time as a cell gives it. The zero value is no time.
type moment struct {
	// at is the instant itself if zoned, and otherwise the wall clock as if in UTC.
	at    time.Time
	zoned bool
}

func (m moment) in(zone *time.Location) time.Time {
	switch t := m.at; {
	case t.IsZero():
		return time.Time{}
	case m.zoned:
		return t.In(zone)
	default:
		return time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), t.Nanosecond(), zone)
	}
}

// The patterns see lower case and single spaces. The last group of a date is
// what follows it.
const afterDate = `(?: ?(?:года|г\.?))?(?:(?:,? (?:в |at )?|t)(.+))?$`

var (
	yearFirst    = regexp.MustCompile(`^(\d{4})[-./](\d\d?)[-./](\d\d?)` + afterDate)
	compactDate  = regexp.MustCompile(`^((?:19|20)\d\d)(\d\d)(\d\d)` + afterDate)
	yearLast     = regexp.MustCompile(`^(\d\d?)([-./]) ?(\d\d?)[-./] ?(\d{4}|\d\d)` + afterDate)
	dayThenMonth = regexp.MustCompile(`^[«"]?(\d\d?)(?:st|nd|rd|th|[»"])?[-./ ]*(\pL{3,})[-./, ]*(\d{4}|\d\d)` + afterDate)
	monthThenDay = regexp.MustCompile(`^(\pL{3,})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})` + afterDate)
	weekday      = regexp.MustCompile(`^((mon|tue|wed|thu|fri|sat|sun)[a-z]*|пн|вт|ср|чт|пт|сб|вс|понедельник|вторник|среда|четверг|пятница|суббота|воскресенье)[.,]* `)
	serialDate   = regexp.MustCompile(`^\d{5}([.,]\d+)?$`)
)

var monthNames = [12]string{
	"january январь января", "february февраль февраля", "march март марта", "april апрель апреля",
	"may май мая", "june июнь июня", "july июль июля", "august август августа",
	"september сентябрь сентября", "october октябрь октября", "november ноябрь ноября", "december декабрь декабря",
}

// monthNumber reads a month's name or its first letters, and returns 0 for neither.
func monthNumber(name string) int {
	return 1 + slices.IndexFunc(monthNames[:], func(names string) bool { return strings.Contains(" "+names, " "+name) })
}

func foldTime(text string) string { return strings.ToLower(strings.Join(strings.Fields(text), " ")) }

func parseMoment(text string, h habits) (moment, *message.Error) {
	if text == "" {
		return moment{}, message.Fail("sheet.no_time")
	}
	folded := weekday.ReplaceAllString(foldTime(text), "")
	var year, clock string
	var month, day int
	if m := firstMatch(folded, yearFirst, compactDate); m != nil {
		year, month, day, clock = m[1], atoi(m[2]), atoi(m[3]), m[4]
	} else if m := yearLast.FindStringSubmatch(folded); m != nil {
		day, month, year, clock = atoi(m[1]), atoi(m[3]), m[4], m[5]
		switch {
		case m[2] == ".":
		case m[2] == "-" && len(year) == 2: // 24-04-03 may start with its year
			return moment{}, message.Fail("sheet.year_order", quote(text))
		case month > 12, day <= 12 && h.monthFirst && !h.dayFirst:
			day, month = month, day
		case day > 12 || day == month || h.dayFirst != h.monthFirst || h.chosen.DateOrder == DayFirst:
		case h.chosen.DateOrder == MonthFirst:
			day, month = month, day
		default:
			return moment{}, message.Fail("sheet.date_order", quote(text))
		}
	} else if m := dayThenMonth.FindStringSubmatch(folded); m != nil {
		day, month, year, clock = atoi(m[1]), monthNumber(m[2]), m[3], m[4]
	} else if m := monthThenDay.FindStringSubmatch(folded); m != nil {
		month, day, year, clock = monthNumber(m[1]), atoi(m[2]), m[3], m[4]
	} else if serial, ok := parseSerial(folded); ok {
		if h.epoch == "" {
			return moment{}, message.Fail("sheet.serial_date", quote(text))
		}
		return moment{at: roundSerial(serialTime(serial, h.epoch), folded)}, nil
	}
	date := time.Date(fullYear(year), time.Month(month), day, 0, 0, 0, 0, time.UTC)
	at, ok := moment{at: date}, int(date.Month()) == month && date.Day() == day && date.Year() > 1
	if ok && clock != "" {
		at, ok = at.plus(clock)
	}
	if !ok {
		return moment{}, message.Fail("sheet.bad_time", quote(text))
	}
	return at, nil
}

// roundSerial gives back the whole minute or second that a day number stood for
// before it was cut to a few decimals: 46162,41667 is 10:00, not 10:00:00.288.
func roundSerial(at time.Time, text string) time.Time {
	decimals := max(0, len(text)-len("46162."))
	slack := time.Duration(float64(12*time.Hour)*math.Pow10(-decimals)) + time.Millisecond
	for _, step := range []time.Duration{time.Minute, time.Second} {
		if whole := at.Round(step); whole.Sub(at).Abs() <= slack {
			return whole
		}
	}
	return at
}

// fullYear reads two digits as 1950 to 2049, since no record is older.
func fullYear(year string) int {
	switch n := atoi(year); {
	case len(year) > 2:
		return n
	case n < 50:
		return 2000 + n
	default:
		return 1900 + n
	}
}

// noteDate learns the order of day and month from a date that has only one reading.
func (h *habits) noteDate(cell string) {
	if serial, ok := parseSerial(cell); ok {
		h.latestSerial = max(h.latestSerial, serial)
	}
	if !strings.ContainsAny(cell[:min(len(cell), 3)], "/-") {
		return
	}
	if m := yearLast.FindStringSubmatch(foldTime(cell)); m != nil {
		first, second := atoi(m[1]), atoi(m[3])
		h.dayFirst = h.dayFirst || first > 12 && first <= 31 && second <= 12
		h.monthFirst = h.monthFirst || second > 12 && second <= 31 && first <= 12
	}
}

// settleEpoch finds what day numbers count from. A text file does not say, but
// counted from 1904 they are four years later, and no record is in the future.
func (h *habits) settleEpoch(workbook string, now time.Time) {
	tomorrow := now.AddDate(0, 0, 1)
	switch {
	case workbook != "":
		h.epoch = workbook
	case serialTime(h.latestSerial, Epoch1904).After(tomorrow) && !serialTime(h.latestSerial, Epoch1900).After(tomorrow):
		h.epoch = Epoch1900
	case h.chosen.Epoch == Epoch1900 || h.chosen.Epoch == Epoch1904:
		h.epoch = h.chosen.Epoch
	}
}

func firstMatch(text string, patterns ...*regexp.Regexp) []string {
	for _, pattern := range patterns {
		if m := pattern.FindStringSubmatch(text); m != nil {
			return m
		}
	}
	return nil
}

// atoi reads digits that a pattern has matched, and gives 0 for none.
func atoi(digits string) int {
	n, _ := strconv.Atoi(cmp.Or(digits, "0"))
	return n
}
