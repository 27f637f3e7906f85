package sheet

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"salnik/internal/message"
	"salnik/internal/units"
)

// numberCell is letters before a number, the number, and its unit.
var numberCell = regexp.MustCompile(`^((?:\pL+|⌀)?)[\pZ=]*([-+−–]?[.,]?\d(?:[\d.,'’\pZ]*\d)?[.,]?(?:[eE][-+]?\d+)?)\pZ*(.*)$`)

// prefixes are the letters that may stand before a field's number.
var prefixes = map[string][]string{
	"dn_mm":        split("Ду|Dy|Du|DN"),
	nominalField:   split("Ру|PN"),
	boltField:      split("М"),
	"pressure_mpa": split("Р|Рр|Рраб"),
}

// unitPrefixes may stand before any number in their unit.
var unitPrefixes = map[units.Unit][]string{
	units.MM:         split("Ø|⌀|Ф"),
	units.Micrometre: split("Ra"),
}

// easilyMistaken are the stored units that a bare number is as likely not to be
// in: torques also come in kgf·m, viscosities in mPa·s and impurities in per cent.
var easilyMistaken = []units.Unit{units.NM, units.MicroPaS, units.PPM}

// threadPitch follows the diameter in М16×1,5.
var threadPitch = regexp.MustCompile(`^(?i)[xх×*]\pZ*\d([.,]\d+)?$`)

// quantity reads a number and converts it to the unit that its field stores.
// A unit in the cell wins over the header's.
func (c *column) quantity(text string, h habits) (units.Quantity, *message.Error) {
	stored, _ := unitOf(c.value)
	m := numberCell.FindStringSubmatch(text)
	if m == nil || m[1] != "" && !isAmong(m[1], prefixes[c.field]) && !isAmong(m[1], unitPrefixes[stored]) {
		return units.Quantity{}, message.Fail("invalid.number", quote(text))
	}
	prefix, number, suffix := m[1], m[2], m[3]
	if c.field == boltField && prefix != "" && threadPitch.MatchString(suffix) {
		suffix = ""
	}
	value, ok := parseNumber(number)
	if !ok {
		return units.Quantity{}, message.Fail("invalid.number", quote(text))
	}
	unit, err := c.unitFor(text, prefix, suffix, value)
	if err != nil {
		return units.Quantity{}, err
	}
	amount, ok := c.convert(unit.Unit.Of(value * unit.Value))
	switch {
	case !ok:
		return units.Quantity{}, c.refuseUnit("sheet.wrong_unit", suffix)
	case math.IsInf(amount.Value, 0):
		return units.Quantity{}, message.Fail("invalid.number", quote(text))
	case h.chosen.Mark == DecimalMark || !c.mayBeThousands(number, amount.Value*1000, h):
	case h.chosen.Mark == ThousandsMark:
		return c.quantity(strings.Replace(text, number, withoutMarks.Replace(number), 1), h)
	default:
		return units.Quantity{}, message.Fail("sheet.thousands", quote(number),
			message.Exact("small", value, units.None), message.Text("large", withoutMarks.Replace(number)))
	}
	return amount, nil
}

// unitFor returns one of the unit that a cell's value is in.
func (c *column) unitFor(text, prefix, suffix string, value float64) (units.Quantity, *message.Error) {
	stored, _ := unitOf(c.value)
	switch {
	case suffix == "°" && isDegree(stored):
		return stored.Of(1), nil
	case suffix != "":
		unit, ok := units.ParseUnit(suffix)
		first := []rune(suffix)[0]
		if !unicode.IsLetter(first) && !strings.ContainsRune("%°℃(", first) {
			return unit, message.Fail("invalid.number", quote(text))
		}
		if !ok {
			return unit, c.refuseUnit("sheet.unknown_unit", suffix)
		}
		return unit, nil
	case c.field == nominalField && prefix != "" && value == math.Trunc(value):
		// Ру16 and PN16 name a class in kgf/cm², but the standards also write them
		// for 16 MPa. A fraction, as in Ру 1,6, needs its unit like any pressure.
		if c.unit.Unit == units.MPa {
			return units.Quantity{}, message.Fail("sheet.pn_class", quote(text))
		}
		return units.KgfCM2.Of(1), nil
	case c.unit.Value != 0:
		return c.unit, nil
	case c.field == leakField && value == 0:
		return units.CM3Min.Of(1), nil // no leak is the same in every unit
	case len(c.usualUnits()) > 1, slices.Contains(easilyMistaken, stored):
		return units.Quantity{}, c.refuseUnit("sheet.no_unit", text)
	}
	return stored.Of(1), nil
}

// usualUnits lists the units in which people give the column's field. Where
// there are several, the file must say which.
func (c *column) usualUnits() []units.Unit {
	stored, _ := unitOf(c.value)
	switch {
	case c.field == leakField:
		var all []units.Unit
		for _, code := range leakUnits() {
			all = append(all, units.Unit(code))
		}
		return all
	case stored == units.MPa:
		return []units.Unit{units.MPa, units.KgfCM2, units.Bar}
	case stored == units.CM3Min:
		return []units.Unit{units.CM3Min, units.LitresHour}
	}
	return []units.Unit{stored}
}

// convert returns amount as the field stores it. A leak keeps its own unit.
func (c *column) convert(amount units.Quantity) (units.Quantity, bool) {
	stored, _ := unitOf(c.value)
	value, ok := amount.In(stored)
	switch c.field {
	case leakField:
		return amount, slices.Contains(leakUnits(), string(amount.Unit))
	case nominalField:
		value, ok = amount.AsNominalMPa()
	}
	if isDegree(stored) && isDegree(amount.Unit) {
		value, ok = amount.Value, true
	}
	return stored.Of(value), ok
}

// isDegree is true of both angles and temperatures, as «град» is either.
func isDegree(unit units.Unit) bool { return unit == units.Degree || unit == units.Celsius }

func (c *column) refuseUnit(id, text string) *message.Error {
	var items []message.Message
	for _, unit := range c.usualUnits() {
		if unit == units.None {
			return message.Fail("sheet.needs_no_unit", quote(text))
		}
		items = append(items, unitLabel(string(unit)))
	}
	return message.Fail(id, quote(text), message.List("units", items...))
}
