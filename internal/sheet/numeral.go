package sheet

import (
	"regexp"
	"strings"

	"salnik/internal/plant"
	"salnik/internal/units"
)

// Thousands that cannot be taken for a fraction: there are two groups, or a
// decimal mark of the other kind follows.
var (
	commaThousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}((,\d{3}){2,}(\.\d+)?|,\d{3}\.\d+)$`)
	pointThousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(\.\d{3})+,\d+$`)
	// doubtfulMark is a number that reads both as 1.234 and as 1234.
	doubtfulMark = regexp.MustCompile(`^[-+−–]?[1-9]\d{0,2}[.,]\d{3}$`)
)

var withoutMarks = strings.NewReplacer(",", "", ".", "")

var apostrophes = strings.NewReplacer("'", " ", "’", " ")

func parseNumber(number string) (float64, bool) {
	switch {
	case commaThousands.MatchString(number):
		number = strings.ReplaceAll(number, ",", "")
	case pointThousands.MatchString(number):
		number = strings.ReplaceAll(number, ".", "")
	}
	return units.ParseNumber(apostrophes.Replace(number))
}

// mayBeThousands reports whether number's mark could part thousands: the field
// can be that large, and the rest of the file does not show it to be decimal.
func (c *column) mayBeThousands(number string, large float64, h habits) bool {
	if !doubtfulMark.MatchString(number) {
		return false
	}
	switch v := c.value.(type) {
	case plant.Count:
		return large <= float64(v.Max)
	case plant.Number:
		if large > v.Max || large < v.Min {
			return false
		}
	}
	comma := strings.Contains(number, ",")
	// Nobody counts hours to a thousandth, so habits are no evidence there.
	if stored, _ := unitOf(c.value); stored == units.Hours && (strings.HasSuffix(number, "0") || h.decimalComma == h.decimalPoint) {
		return true
	}
	return comma != ((h.decimalComma || h.semicolons) && !h.decimalPoint)
}

// noteNumber learns the decimal mark from a cell that leaves no doubt of it.
func (h *habits) noteNumber(cell string) {
	if (h.decimalComma || !strings.Contains(cell, ",")) && (h.decimalPoint || !strings.Contains(cell, ".")) {
		return
	}
	m := numberCell.FindStringSubmatch(cell)
	if m == nil || doubtfulMark.MatchString(m[2]) {
		return
	}
	number := m[2]
	if _, ok := parseNumber(number); !ok {
		return
	}
	switch {
	case commaThousands.MatchString(number):
		h.decimalPoint = true
	case strings.Contains(number, ","):
		h.decimalComma = true
	case strings.Contains(number, "."):
		h.decimalPoint = true
	}
}
