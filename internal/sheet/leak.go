package sheet

import (
	"salnik/internal/message"
	"salnik/internal/units"
)

// leak fills both the rate and its unit, from whichever column has the rate.
func (r *reader) leak(l line, row *Row) {
	rate, unit := &row.values[r.layout.slots[leakField]], &row.values[r.layout.slots[leakUnitField]]
	for _, c := range r.layout.leaks {
		text, err := cleanCell(l.cell(c.index))
		if err == nil && text == "" {
			continue
		}
		if err == nil && row.leak != nil {
			err = message.Fail("sheet.two_leaks", quote(row.leak.header))
		}
		row.leak = c
		var amount units.Quantity
		if err == nil {
			amount, c, err = r.rate(l, *c, text)
		}
		if err != nil {
			r.refuse(l, c, err)
			*rate, *unit = unread, unread
			return
		}
		*rate, *unit = units.Plain(amount.Value), string(amount.Unit)
	}
}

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
