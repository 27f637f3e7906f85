package units

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

var decimal = regexp.MustCompile(`^[+-]?((\d+|\d{1,3}( \d{3})+)(\.\d*)?|\.\d+)([eE][+-]?\d{1,3})?$`)

// ParseNumber reads a number with a decimal point or comma, and with any kind
// of space between thousands. "1 5" is refused: it is more likely 1.5 than 15.
func ParseNumber(text string) (float64, bool) {
	text = strings.Map(func(r rune) rune {
		switch {
		case r == ',':
			return '.'
		case r == '−' || r == '–':
			return '-'
		case unicode.IsSpace(r):
			return ' '
		}
		return r
	}, strings.TrimSpace(text))
	if !decimal.MatchString(text) {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.ReplaceAll(text, " ", ""), 64)
	if err != nil || math.IsInf(value, 0) {
		return 0, false
	}
	return value + 0, true // adding zero turns −0 into 0
}

// Significant rounds value to the given number of significant digits, but
// never rounds away a digit before the decimal mark.
func Significant(value float64, digits int) float64 {
	if value == 0 {
		return 0
	}
	decimals := max(0, digits-1-int(math.Floor(math.Log10(math.Abs(value)))))
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'f', decimals, 64), 64)
	return rounded
}

// Plain writes a number with a decimal point, free of rounding noise.
func Plain(value float64) string {
	return strconv.FormatFloat(Significant(value, 12), 'f', -1, 64)
}
