package sheet

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// uncomputed stands for a formula that was saved without its value.
const uncomputed = "#FORMULA!"

// storedCell is a cell as the XML holds it.
type storedCell struct {
	content

	kind  string
	style cellStyle
}

// needsGuard is a text that cleanCell would take for a CSV file's way to keep text.
var needsGuard = regexp.MustCompile(`^('+[-=+@]|=")`)

var errNoString = errors.New("a cell's text is missing")

// cellText is the cell as it is shown and, for a number, exactMark and its value.
func (b *workbook) cellText(c storedCell) (string, error) {
	text := c.value
	switch {
	case text == "" && c.formula && (!c.hasValue || c.kind != "str"):
		return uncomputed, nil
	case text == "":
		return "", nil
	case c.kind == "s":
		i, err := strconv.Atoi(text)
		if err != nil || i < 0 || i >= len(b.strings) {
			return "", errNoString
		}
		text = b.strings[i]
	case c.kind == "b" && text == "0":
		return "FALSE", nil
	case c.kind == "b":
		return "TRUE", nil
	case c.kind == "" || c.kind == "n":
		if value, err := strconv.ParseFloat(text, 64); err == nil {
			return b.numberText(value, c.style), nil
		}
	}
	// A format such as "ВП-"@ adds to a text.
	if text != "" && (strings.Contains(c.style.code, `"@`) || strings.Contains(c.style.code, `@"`)) {
		text = b.display.show(styledValue{style: c.style, value: text})
	}
	if needsGuard.MatchString(text) || c.style.Quoted && strings.HasPrefix(text, "-") {
		return "'" + text, nil
	}
	return text, nil
}

func (b *workbook) numberText(value float64, style cellStyle) string {
	exact := withoutNoise(value)
	shown := exact
	switch style.format {
	case asDate:
		if date, ok := serialText(value, b.epoch); ok {
			shown, exact = date, date
		}
	case asPercent:
		exact = withoutNoise(value*100) + "%"
		shown = exact
	case asStyled:
		if !strings.Contains(exact, "E") {
			shown = b.display.show(styledValue{style, exact, true})
		}
	case asGeneral:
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
