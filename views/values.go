package views

import (
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/units"
)

const nothing = i18n.Nothing

func fieldUnit(field plant.Field) units.Unit {
	switch v := field.Value.(type) {
	case plant.Number:
		return v.Unit
	case plant.Count:
		return v.Unit
	}
	return units.None
}

// entered returns the fields that have a value, less the named ones.
func entered(fields []plant.Field, except ...string) []plant.Field {
	return slices.DeleteFunc(slices.Clone(fields), func(f plant.Field) bool {
		return f.Value.String() == "" || slices.Contains(except, f.Name)
	})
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
			parts[i] += ": " + p.Value(f, f.Value.String())
		}
	}
	return strings.Join(parts, " · ")
}

// seen is a seal's last inspection, whose rate never looks equal to a limit that it is not at.
func (p *Page) seen(seen *assess.Seen, limitCM3Min *float64) string {
	text := p.T("state." + string(seen.State))
	if seen.LeakCM3Min != nil {
		text += ", " + p.Figure(units.CM3Min.Of(*seen.LeakCM3Min), limitCM3Min)
	}
	return text
}

// limit is the stem gland's leak limit in a word, or in a figure to match that of seen.
func (p *Page) limit(a *assess.Assessment) string {
	switch a.Limit.Kind {
	case assess.Class1:
		return p.T("limit.class1")
	case assess.OutOfScope:
		return p.T("limit.none")
	case assess.LimitBlank:
		return p.T("valve.cannot_assess")
	default:
		var rate *float64
		if a.LastInspection != nil {
			rate = a.LastInspection.LeakCM3Min
		}
		return p.Figure(units.CM3Min.Of(*a.Limit.CM3Min), rate)
	}
}

// unitName names a unit, and its plant if there are several.
func unitName(places tracker.Places, plantID uuid.UUID, unit string) string {
	if len(places.Plants) > 1 {
		return joined(places.Plant(plantID).Name, unit)
	}
	return unit
}

func unitOf(places tracker.Places, v *plant.Valve) string { return unitName(places, v.PlantID, v.Unit) }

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

// joined parts the texts that are not empty with dots.
func joined(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), " · ")
}
