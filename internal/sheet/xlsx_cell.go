package sheet

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// uncomputed stands for a formula that was saved without its value.
const uncomputed = "#FORMULA!"

// numberFormat is what a cell's format makes of its number.
type numberFormat int

const (
	asGeneral numberFormat = iota
	asStyled
	asPercent
	asDate
)

// literals are the parts of a number format that only decorate.
var literals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)

// format tells built-in formats by their numbers in ECMA-376 part 1, 18.8.30.
func (b *workbook) format(index int) numberFormat {
	format, known := b.formats[index]
	if known {
		return format
	}
	if style, err := b.GetStyle(index); err == nil {
		id, code := style.NumFmt, ""
		if style.CustomNumFmt != nil {
			id, code = 1, strings.ToLower(literals.ReplaceAllString(*style.CustomNumFmt, ""))
		}
		switch {
		case id == 0, id == 49, code == "general", code == "@":
		case id == 9, id == 10, strings.Contains(code, "%"):
			format = asPercent
		case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 45 && id <= 47, id >= 50 && id <= 58, strings.ContainsAny(code, "ymdhs"):
			format = asDate
		default:
			format = asStyled
		}
	}
	b.formats[index] = format
	return format
}

// needsGuard is a text that cleanCell would take for a CSV file's way to keep text.
var needsGuard = regexp.MustCompile(`^('+[-=+@]|=")`)

// cellText is the cell as it is shown and, for a number, exactMark and its value.
func (b *workbook) cellText(c storedCell, shown string) string {
	value, err := strconv.ParseFloat(strings.TrimSpace(c.value), 64)
	switch {
	case c.formula && c.value == "" && shown == "" && (!c.hasValue || c.kind != "str"):
		return uncomputed
	case c.kind == "d":
		return withoutSeparators.Replace(trim(c.value))
	case c.kind != "" && c.kind != "n", err != nil:
		if needsGuard.MatchString(shown) {
			return "'" + shown
		}
		return shown
	}
	exact := withoutNoise(value)
	switch b.format(c.style) {
	case asDate:
		if date, ok := serialText(value, b.epoch); ok {
			shown, exact = date, date
		}
	case asPercent:
		exact = withoutNoise(value*100) + "%"
	case asGeneral:
		shown = exact
	case asStyled:
	}
	if shown == "" { // a format may hide a zero
		shown = exact
	}
	if doubtfulMark.MatchString(exact) {
		exact += "0" // a fraction beyond doubt
	}
	return shown + exactMark + exact
}

// withoutNoise keeps the 15 digits that a spreadsheet does. A longer whole
// number has lost its end, and shows that by an exponent.
func withoutNoise(value float64) string {
	if math.Abs(value) >= 1e15 {
		return strconv.FormatFloat(value, 'E', -1, 64)
	}
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'e', 14, 64), 64)
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// serialTime is a day number as a wall clock in UTC, to the millisecond, as
// finer digits are noise. It is right from March 1900, after Excel's false leap day.
func serialTime(serial float64, epoch string) time.Time {
	start := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if epoch == Epoch1904 {
		start = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	days, part := math.Modf(serial)
	return start.AddDate(0, 0, int(days)).Add(time.Duration(math.Round(part*24*60*60*1000)) * time.Millisecond)
}

// serialText writes a day number as a date, or as a time of day if it is below one.
func serialText(serial float64, epoch string) (string, bool) {
	const year9999 = 2_957_000
	if !(serial >= 0 && serial < year9999) {
		return "", false
	}
	at := serialTime(serial, epoch)
	if serial < 1 {
		return at.Format(time.TimeOnly), true
	}
	return strings.TrimSuffix(at.Format("2006-01-02 15:04:05.999"), " 00:00:00"), true
}

// parseSerial reads a day number of five digits, which is from 1927 on.
func parseSerial(text string) (float64, bool) {
	if len(text) < 5 || !isDigit(text[4]) || !serialDate.MatchString(text) {
		return 0, false
	}
	serial, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return serial, err == nil
}

// useExact puts a workbook's exact values in place of the shown ones, in the
// columns that hold numbers or dates. Any other column is text, as it is shown.
func (b body) useExact(l line) {
	for i, exact := range l.exact {
		if exact != "" && b.layout.numeric[i] {
			l.cells[i] = exact
		}
	}
	if c := b.layout.date; c != nil && c.index < len(l.exact) {
		if serial, ok := parseSerial(l.exact[c.index]); ok {
			l.cells[c.index], _ = serialText(serial, b.grid.epoch)
		}
	}
}

// isDate reports whether a workbook holds the cell as a date or a time.
func (l line) isDate(index int) bool {
	exact := line{cells: l.exact}.cell(index)
	return exact == l.cell(index) && (strings.Count(exact, "-") == 2 || strings.Contains(exact, ":"))
}
