package sheet

import (
	"maps"
	"slices"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// Option is one thing that may be chosen.
type Option struct {
	Value string
	Label message.Message
}

// KindCode is the value of Mapping.Kind for a File's Kind.
func KindCode(kind plant.RecordKind) string {
	if kind == register {
		return "valves"
	}
	return string(kind)
}

// KindOf is the reverse of KindCode.
func KindOf(code string) (plant.RecordKind, bool) {
	i := slices.IndexFunc(kinds, func(kind plant.RecordKind) bool { return KindCode(kind) == code })
	return kinds[max(i, 0)], i >= 0
}

// KindOptions lists the kinds of file.
func KindOptions() []Option {
	options := make([]Option, len(kinds))
	for i, kind := range kinds {
		options[i] = Option{KindCode(kind), KindLabel(kind)}
	}
	return options
}

// FieldOptions lists what a column may hold in a file of this kind.
func FieldOptions(kind plant.RecordKind) []Option {
	names := []string{plantField}
	if isRecord(kind) {
		names = append(names, tagField, kind.NewFact().TimeField(), clockField)
	}
	for _, f := range FieldsOf(kind) {
		if kind != KindPlants || f.Name != nameField {
			names = append(names, f.Name)
		}
	}
	if kind == register {
		names = append(names, RetiredField)
	}
	options := make([]Option, len(names))
	for i, name := range names {
		options[i] = Option{name, FieldLabel(name)}
	}
	return options
}

// FieldLabel is the name for people of a Column's Field.
func FieldLabel(field string) message.Message {
	if field == clockField || field == dateField || field == RetiredField {
		return message.New("sheet.field." + field)
	}
	return plant.Label(field)
}

// answers are options that belong to no field.
func answers(values ...string) []Option {
	options := make([]Option, len(values))
	for i, value := range values {
		options[i] = Option{value, message.New("sheet.answer." + value)}
	}
	return options
}

// valueOptions lists what a cell may hold, or nothing if it has to be typed.
func valueOptions(value plant.Value) (options []Option) {
	switch v := value.(type) {
	case plant.Flag:
		return answers("yes", "no")
	case plant.Choice:
		for _, code := range v.Codes {
			options = append(options, Option{code, uncounted(v.Label(code).ID)})
		}
	}
	return options
}

// scaledUnits may be chosen besides those that have a code in package units.
var scaledUnits = map[string]units.Quantity{
	"kpa":    units.MPa.Of(0.001),
	"cm":     units.MM.Of(10),
	"kgf":    units.N.Of(9.80665),
	"kgf_m":  units.NM.Of(9.80665),
	"l_min":  units.CM3Min.Of(1000),
	"mpa_s":  units.MicroPaS.Of(1000),
	"pa_s":   units.MicroPaS.Of(1e6),
	"kg_m_3": units.GramsCM3.Of(1e-3),
}

func unitByCode(code string) units.Quantity {
	if unit, ok := scaledUnits[code]; ok {
		return unit
	}
	return units.Unit(code).Of(1)
}

func unitCode(unit units.Quantity) string {
	for code, scaled := range scaledUnits {
		if scaled == unit {
			return code
		}
	}
	return string(unit.Unit)
}

func unitLabel(code string) message.Message {
	if _, ok := scaledUnits[code]; ok {
		return message.New("sheet.unit." + code)
	}
	return uncounted("unit." + code)
}

// UnitOptions lists the units in which a column may give field, or none if it has no unit.
func UnitOptions(kind plant.RecordKind, field string) []Option {
	c := column{heading: heading{field: field}, value: valueOf(kind, field)}
	var codes []string
	for _, unit := range c.usualUnits() {
		if unit == units.None {
			return nil
		}
		if codes = append(codes, string(unit)); unit == units.PPM {
			codes = append(codes, string(units.Percent))
		}
	}
	for _, code := range slices.Sorted(maps.Keys(scaledUnits)) {
		if _, ok := c.convert(scaledUnits[code]); ok {
			codes = append(codes, code)
		}
	}
	options := make([]Option, len(codes))
	for i, code := range codes {
		options[i] = Option{code, unitLabel(code)}
	}
	return options
}
