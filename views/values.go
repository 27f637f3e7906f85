package views

import (
	"slices"
	"strings"
	"time"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/units"
)

const nothing = "—"

func fieldUnit(field plant.Field) units.Unit {
	switch v := field.Value.(type) {
	case plant.Number:
		return v.Unit
	case plant.Count:
		return v.Unit
	}
	return units.None
}

// value words a value of field, given as plant.Value.String writes it.
func (p *Page) value(field plant.Field, text string) string {
	if _, flag := field.Value.(plant.Flag); flag {
		if text == "" {
			return p.T("value.no")
		}
		return p.T("value.yes")
	}
	if text == "" {
		return nothing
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
	case plant.Number, plant.Count:
		number, _ := units.ParseNumber(text)
		return p.Rounded(fieldUnit(field).Of(number), 6)
	}
	return text
}

// entered returns the fields that have a value, less the named ones.
func entered(fields []plant.Field, except ...string) []plant.Field {
	return slices.DeleteFunc(slices.Clone(fields), func(f plant.Field) bool {
		return f.Value.String() == "" || slices.Contains(except, f.Name)
	})
}

// headline says what a record tells in a few words, and details the rest.
func (p *Page) headline(r *plant.Record) (headline string, details []plant.Field) {
	fields := r.Fact.Fields()
	switch fact := r.Fact.(type) {
	case *plant.Inspection:
		headline = p.seen(fact.State, fact.LeakCM3Min)
		if fact.Leak != nil && fact.LeakUnit != units.CM3Min {
			headline += " (" + p.Quantity(fact.LeakUnit.Of(*fact.Leak)) + ")"
		}
		return headline, entered(fields, "state", "leak", "leak_unit")
	case *plant.GlandSet:
		return p.Say(fact.Material.Label()), entered(fields, "material")
	case *plant.Tightening:
		return p.T("purpose." + string(fact.Purpose)), entered(fields, "purpose")
	}
	return "", entered(fields)
}

// recordTitle names a record's kind and, unless it is the stem gland, its seal.
func (p *Page) recordTitle(r *plant.Record) string {
	kind := "record." + string(r.Fact.Kind())
	if r.Seal == plant.StemGland {
		return p.T(kind)
	}
	return joined(p.Scoped("seal", kind), p.Say(r.Seal.Label()))
}

// inline words fields on one line.
func (p *Page) inline(fields []plant.Field) string {
	parts := make([]string, len(fields))
	for i, f := range fields {
		parts[i] = p.Say(f.Label())
		if _, flag := f.Value.(plant.Flag); !flag {
			parts[i] += ": " + p.value(f, f.Value.String())
		}
	}
	return strings.Join(parts, " · ")
}

func (p *Page) seen(state plant.LeakState, leakCM3Min *float64) string {
	text := p.T("state." + string(state))
	if leakCM3Min != nil {
		text += ", " + p.Rounded(units.CM3Min.Of(*leakCM3Min), 4)
	}
	return text
}

func (p *Page) author(stamp plant.Stamp) string {
	switch {
	case stamp.UserID != nil:
		return stamp.UserName
	case p.Demo:
		return p.T("record.by_demo")
	default:
		return p.T("record.by_command")
	}
}

func (p *Page) stamp(stamp plant.Stamp, zone *time.Location) string {
	return p.author(stamp) + ", " + p.DateTime(stamp.At.In(zone))
}

// limit is a leak limit in a word or a figure.
func (p *Page) limit(l assess.Limit) string {
	switch l.Kind {
	case assess.Class1:
		return p.T("limit.class1")
	case assess.OutOfScope:
		return p.T("limit.none")
	case assess.LimitBlank:
		return p.T("valve.cannot_assess")
	default:
		return p.Rounded(units.CM3Min.Of(*l.CM3Min), 4)
	}
}

func (p *Page) wrench(torqueNM float64) string {
	return p.Quantity(units.NM.Of(assess.WrenchNM(torqueNM)))
}

func (p *Page) retightenings(t assess.Retightenings) string {
	return p.T("valve.used_of", message.Count("used", t.Used), message.Count("allowed", t.Allowed))
}

// duty is a valve's medium, pressure and temperature, as far as they are known.
func (p *Page) duty(v *plant.Valve) string {
	var parts []string
	if v.Medium != "" {
		parts = append(parts, p.T("medium."+string(v.Medium)))
	}
	if v.PressureMPa != nil {
		parts = append(parts, p.Rounded(units.MPa.Of(*v.PressureMPa), 3))
	}
	if v.TemperatureC != nil {
		parts = append(parts, p.Rounded(units.Celsius.Of(*v.TemperatureC), 3))
	}
	return strings.Join(parts, ", ")
}

// joined parts the texts that are not empty with dots.
func joined(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), " · ")
}
