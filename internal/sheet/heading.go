package sheet

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"salnik/internal/plant"
	"salnik/internal/units"
)

// heading is what one cell of the header means. The zero value is nothing known.
type heading struct {
	field string
	// unit is one of the header's unit, and zero if it names none.
	unit units.Quantity
	// unitText is what stands in the unit's place, whether understood or not.
	unitText string
	// chosen is set when a person has said what the column is, or to ignore it.
	chosen bool
}

func (h heading) hasUnknownUnit() bool { return h.unitText != "" && h.unit.Value == 0 }

// spelling is one way to write a heading.
type spelling struct {
	text string
	heading
}

// spellings derives the headers from the fields, so that a new field can be
// imported as soon as it is declared.
func spellings() []spelling {
	var all []spelling
	add := func(field string, texts ...string) {
		for _, text := range slices.Concat(texts, labels(plant.Label(field)), split(headerSynonyms[field])) {
			all = append(all, spelling{text, heading{field: field}})
		}
	}
	for _, field := range []string{plantField, dateField, clockField, RetiredField} {
		add(field, append(labels(FieldLabel(field)), field)...)
	}
	add(reasonsField, labels(reasonsHeader())...)
	for _, kind := range kinds {
		if isRecord(kind) {
			add(kind.NewFact().TimeField(), kind.NewFact().TimeField())
		}
		for _, f := range FieldsOf(kind) {
			unit, _ := unitOf(f.Value)
			base, named := strings.CutSuffix(f.Name, "_"+string(unit))
			add(f.Name, base)
			if named {
				all = append(all, spelling{f.Name, heading{field: f.Name, unit: unit.Of(1), unitText: string(unit)}})
			}
		}
	}
	for _, unit := range leakUnits() {
		all = append(all, spelling{leakField + "_" + unit, heading{field: leakField, unit: units.Unit(unit).Of(1), unitText: unit}})
	}
	return all
}

var leakUnits = sync.OnceValue(func() []string {
	choice, _ := valueOf(plant.KindInspection, leakUnitField).(plant.Choice)
	return choice.Codes
})

var headings = sync.OnceValue(func() map[string]heading {
	index := map[string]heading{}
	for _, s := range spellings() {
		index[phrase(s.text)] = s.heading
		index[joined(s.text)] = s.heading
	}
	return index
})

// parseHeading reads a field's name, and its unit if one follows.
func parseHeading(text string) heading {
	const longest = 200
	if text == "" || len(text) > longest {
		return heading{}
	}
	if h := parseName(text); h.field != "" {
		return h
	}
	var unknownUnit heading
	for i, r := range text {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			continue
		}
		tail := strings.Trim(text[i:], " \u00a0\n,;_()[]")
		unit, known := units.ParseUnit(strings.TrimPrefix(strings.TrimPrefix(tail, "в "), "in "))
		if !known && !strings.ContainsRune(",([°_", r) {
			continue
		}
		h := parseName(text[:i])
		if h.field == "" || h.unitText != "" {
			continue
		}
		h.unit, h.unitText = unit, tail
		if known {
			return h
		}
		unknownUnit = h
	}
	return unknownUnit
}

// parseName reads one name of a field, or two side by side: «Условный проход Ду».
func parseName(text string) heading {
	if h, ok := headings()[phrase(text)]; ok {
		return h
	}
	for i, r := range text {
		if r != ' ' && r != '/' && r != '\n' {
			continue
		}
		if h, ok := headings()[phrase(text[:i])]; ok && h == headings()[phrase(text[i:])] {
			return h
		}
	}
	return heading{}
}
