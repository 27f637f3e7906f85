package i18n

import (
	"slices"
	"strings"
	"time"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// Nothing stands where there is no value.
const Nothing = "—"

const (
	// figureDigits are as many as a leak, a force or a pressure is known to.
	figureDigits = 3
	// enteredDigits keep what was typed, and drop the noise of a conversion.
	enteredDigits = 6
)

// Figure writes a measured or computed quantity. It takes more digits if it
// would otherwise look equal to other, which may be nil, and is not.
func (p Printer) Figure(q units.Quantity, other *float64) string {
	if other == nil {
		return p.Rounded(q, figureDigits)
	}
	return p.Rounded(q, units.DigitsApart(q.Value, *other, figureDigits))
}

// Value words a value of field, given as plant.Value.String writes it.
func (p Printer) Value(field plant.Field, text string) string {
	if _, flag := field.Value.(plant.Flag); flag {
		if text == "" {
			return p.T("value.no")
		}
		return p.T("value.yes")
	}
	if text == "" {
		return Nothing
	}
	switch v := field.Value.(type) {
	case plant.Choice:
		return p.Say(v.Label(text))
	case plant.Choices:
		var labels []string
		for code := range strings.FieldsSeq(text) {
			labels = append(labels, p.Say(v.Label(code)))
		}
		return strings.Join(labels, ", ")
	case plant.Day:
		day, _ := time.Parse(time.DateOnly, text)
		return p.Date(day)
	case plant.Number:
		number, _ := units.ParseNumber(text)
		return p.Rounded(v.Unit.Of(number), enteredDigits)
	case plant.Count:
		number, _ := units.ParseNumber(text)
		return p.Quantity(v.Unit.Of(number))
	}
	return text
}

// Headline says what a fact tells in a few words, if it can be said so, and
// returns the fields that have a value and are not in those words.
func (p Printer) Headline(fact plant.Fact) (headline string, details []plant.Field) {
	var said []string
	switch f := fact.(type) {
	case *plant.Inspection:
		headline, said = p.inspection(f), []string{"state", "leak", "leak_unit"}
	case *plant.GlandSet:
		headline, said = p.Say(f.Material.Label()), []string{"material"}
	case *plant.Tightening:
		headline, said = p.T("purpose."+string(f.Purpose)), []string{"purpose"}
	}
	for _, field := range fact.Fields() {
		if field.Value.String() != "" && !slices.Contains(said, field.Name) {
			details = append(details, field)
		}
	}
	return headline, details
}

// inspection keeps the rate as it was typed, and marks a conversion that is rounded.
func (p Printer) inspection(seen *plant.Inspection) string {
	text := p.T("state." + string(seen.State))
	if seen.LeakCM3Min == nil {
		return text
	}
	rate := units.CM3Min.Of(*seen.LeakCM3Min)
	if units.Equal(rate.Value, units.Significant(rate.Value, enteredDigits)) {
		text += ", " + p.Rounded(rate, enteredDigits)
	} else {
		text += ", ≈" + noBreakSpace + p.Figure(rate, nil)
	}
	if seen.Leak != nil && seen.LeakUnit != units.CM3Min {
		text += " (" + p.Quantity(seen.LeakUnit.Of(*seen.Leak)) + ")"
	}
	return text
}

// Wrench writes a torque as it is set on a wrench.
func (p Printer) Wrench(torqueNM float64) string {
	return p.Quantity(units.NM.Of(assess.WrenchNM(torqueNM)))
}

// Nuts says how many nuts take a load's torque, and of what thread.
func (p Printer) Nuts(l *assess.Load) string {
	text := p.T("valve.torque.nuts", message.Count("n", l.Bolts), message.Exact("bolt", l.BoltMM, units.None))
	if l.BoltsAssumed {
		text += " " + p.T("valve.torque.assumed")
	}
	return text
}

// Retightenings says how many of those allowed have been used.
func (p Printer) Retightenings(t assess.Retightenings) string {
	return p.T("valve.used_of", message.Count("used", t.Used), message.Count("allowed", t.Allowed))
}

// Duty is a valve's medium, pressure and temperature, as far as they are known.
func (p Printer) Duty(v *plant.Valve) string {
	var parts []string
	if v.Medium != "" {
		parts = append(parts, p.T("medium."+string(v.Medium)))
	}
	if v.PressureMPa != nil {
		parts = append(parts, p.Figure(units.MPa.Of(*v.PressureMPa), nil))
	}
	if v.TemperatureC != nil {
		parts = append(parts, p.Figure(units.Celsius.Of(*v.TemperatureC), nil))
	}
	return strings.Join(parts, ", ")
}
