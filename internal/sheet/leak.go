package sheet

import (
	"slices"
	"strconv"
	"sync"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// Where a file has several columns of leaks, a row also keeps the header of the
// one that gave its rate, and the rate in cm³/min beside a typed one.
const (
	giverSlot  = "leak giver"
	judgedSlot = "leak judged"
)

// leak fills both the rate and its unit, from whichever column has the rate.
func (r *reader) leak(l line) {
	var giver *column
	converted := r.convertedLeak(l)
	for _, c := range r.layout.leaks {
		if c == converted {
			continue
		}
		text, err := cleanCell(l.cell(c.index))
		if err == nil && text == "" {
			continue
		}
		if err == nil && giver != nil {
			err = message.Fail("sheet.two_leaks", quote(giver.header))
		}
		if giver = c; len(r.layout.leaks) > 1 {
			r.set(giverSlot, c.header)
		}
		var amount units.Quantity
		if err == nil {
			amount, c, err = r.rate(l, *c, text)
		}
		if err == nil && converted != nil {
			if err = r.agree(amount, c, converted, l.cell(converted.index)); err != nil {
				c = converted
			}
		}
		if err != nil {
			r.refuse(l, c, err)
			r.set(leakField, unread)
			r.set(leakUnitField, unread)
			return
		}
		r.set(leakField, units.Plain(amount.Value))
		r.set(leakUnitField, string(amount.Unit))
	}
}

// convertedLeak returns the column in cm³/min if it only repeats a rate that l
// gives with a unit of its own, as in an export.
func (r *reader) convertedLeak(l line) *column {
	filled := func(unit units.Quantity) int {
		return slices.IndexFunc(r.layout.leaks, func(c *column) bool { return c.unit == unit && !isBlank(l.cell(c.index)) })
	}
	if i := filled(units.CM3Min.Of(1)); i >= 0 && r.layout.leakUnit != nil && filled(units.Quantity{}) >= 0 {
		return r.layout.leaks[i]
	}
	return nil
}

// agree reads the converted rate, and checks it against the typed one, allowing
// for rounding and for any size of drop that a plant may set.
func (r *reader) agree(typed units.Quantity, from, converted *column, text string) *message.Error {
	const rounding = 0.01
	h := r.habits
	h.chosen.Mark = DecimalMark // the typed rate settles it
	amount, err := converted.quantity(text, h)
	if err != nil {
		return err
	}
	low, high := units.LeakCM3Min(typed, dropSizes().Min), units.LeakCM3Min(typed, dropSizes().Max)
	if amount.Unit != units.CM3Min || amount.Value < low*(1-rounding) || amount.Value > high*(1+rounding) {
		return message.Fail("sheet.two_leaks", quote(from.header))
	}
	if typed.Unit != units.DropsMin {
		amount.Value = low
	}
	r.set(judgedSlot, strconv.FormatFloat(amount.Value, 'g', -1, 64))
	return nil
}

var dropSizes = sync.OnceValue(func() plant.Number {
	sizes, _ := valueOf(KindPlants, "drop_cm3").(plant.Number)
	return sizes
})

// rate reads text from column c, with the unit in the row's own unit column if
// there is one. An error comes with the column to blame.
func (r *reader) rate(l line, c column, text string) (units.Quantity, *column, *message.Error) {
	beside := r.layout.leakUnit
	if beside == nil || isBlank(l.cell(beside.index)) {
		amount, err := c.quantity(text, r.habits)
		return amount, &c, err
	}
	unitText := l.cell(beside.index)
	unit, _ := units.ParseUnit(unitText)
	if _, ok := c.convert(unit); !ok {
		return units.Quantity{}, beside, c.refuseUnit("sheet.wrong_unit", unitText)
	}
	if c.unit.Value != 0 && c.unit != unit {
		return units.Quantity{}, beside, message.Fail("sheet.two_units", quote(unitText), message.Text("other", c.header))
	}
	c.unit = unit
	amount, err := c.quantity(text, r.habits)
	if err == nil && amount.Unit != unit.Unit {
		err = message.Fail("sheet.two_units", quote(unitText), message.Text("other", text))
	}
	return amount, &c, err
}
