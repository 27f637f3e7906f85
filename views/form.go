package views

import (
	"net/url"
	"slices"
	"strings"

	"github.com/google/uuid"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// TimeLayout is how a datetime-local input writes a time.
const TimeLayout = "2006-01-02T15:04"

// Form is a form as it is shown: fresh, or refused with all that was typed.
type Form struct {
	Fields []plant.Field
	// Typed is what was sent, and nil for a fresh form.
	Typed    url.Values
	Problems plant.Problems
	// Scope starts the ids of labels and hints that are this form's own.
	Scope string

	// ID is that of what the form creates, and Version that of what it changes.
	ID      uuid.UUID
	Version int
	// Stored holds the saved values, to be shown if there is a Conflict with them.
	Stored   map[string]string
	Conflict bool
	// Filled holds the values that come from a catalogue, and were not entered.
	Filled map[string]string
	// RowStem is the stem, if it only says which of a series' two rows is meant.
	RowStem string
}

// Pick returns the named fields, in the order of the names.
func Pick(fields []plant.Field, names ...string) []plant.Field {
	var picked []plant.Field
	for _, name := range names {
		if at := slices.IndexFunc(fields, func(f plant.Field) bool { return f.Name == name }); at >= 0 {
			picked = append(picked, fields[at])
		}
	}
	return picked
}

func (f *Form) field(name string) plant.Field { return Pick(f.Fields, name)[0] }

func (f *Form) has(name string) bool { return len(Pick(f.Fields, name)) > 0 }

// text is what an input holds.
func (f *Form) text(p *Page, field plant.Field) string {
	text, filled := f.Filled[field.Name]
	switch {
	case filled:
	case f.Typed != nil:
		return strings.Join(f.Typed[field.Name], " ")
	default:
		text = field.Value.String()
	}
	if _, number := field.Value.(plant.Number); number && p.Lang == i18n.Russian {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

func (f *Form) chosen(p *Page, field plant.Field, code string) bool {
	return slices.Contains(strings.Fields(f.text(p, field)), code)
}

// problem words what is wrong with an input, if anything is.
func (f *Form) problem(p *Page, name string) string {
	for _, problem := range f.Problems {
		if problem.Field == name {
			return p.Say(problem.Message)
		}
	}
	return ""
}

func (f *Form) label(p *Page, name string) string { return p.Scoped(f.Scope, "field."+name) }

func (f *Form) labelWithUnit(p *Page, name string, unit units.Unit) string {
	if unit == units.None || unit == units.Cycles || unit == units.Hours {
		return f.label(p, name) // these labels name their unit already
	}
	return f.label(p, name) + ",\u00a0" + p.Unit(unit)
}

func (f *Form) hint(p *Page, name string) string {
	if id := strings.TrimPrefix(f.Scope+".hint."+name, "."); i18n.Has(id) {
		return p.T(id)
	}
	return ""
}

// touched reports whether any of these fields holds a value or a problem.
func (f *Form) touched(fields []plant.Field) bool {
	return slices.ContainsFunc(fields, func(field plant.Field) bool { return field.Value.String() != "" || f.Problems.Has(field.Name) })
}

// section is a titled group of a form's fields.
type section struct {
	title string
	names []string
}
