package sheet

import (
	"slices"

	"salnik/internal/plant"
	"salnik/internal/units"
)

// The columns that need more than their field's declaration says.
const (
	plantField      = "plant"
	tagField        = "tag"
	kksField        = "kks"
	nominalField    = "pn_mpa"
	boltField       = "bolt_mm"
	leakField       = "leak"
	leakUnitField   = "leak_unit"
	seatLeakField   = "seat_leak_cm3_min"
	seatCyclesField = "seat_cycles"
	// dateField is a time column that names no kind of record, and clockField
	// the time of day in a column of its own.
	dateField    = "date"
	clockField   = "time"
	nameField    = "name"
	zoneField    = "time_zone"
	reasonsField = "import_problem"
	// RetiredField is the column of a register that says when a valve left service.
	RetiredField = "retired_at"
)

// KindPlants is the Kind of a file of plants and their settings. It is no kind
// of record, so it has no NewFact. A row has its Plant and no Tag, and applies
// to Plant.Fields.
const KindPlants plant.RecordKind = "plants"

func isRecord(kind plant.RecordKind) bool { return kind != register && kind != KindPlants }

// register is the kind of a file of valves.
const register plant.RecordKind = ""

var kinds = slices.Concat([]plant.RecordKind{register}, plant.RecordKinds, []plant.RecordKind{KindPlants})

// FieldsOf returns the blank fields of what a row in a file of this kind gives.
func FieldsOf(kind plant.RecordKind) []plant.Field {
	if fact := kind.NewFact(); fact != nil {
		return (&plant.Record{Fact: fact}).Fields()
	}
	if kind == KindPlants {
		return new(plant.Plant).Fields()
	}
	return new(plant.Valve).Fields()
}

// valueOf returns a new value of kind's field, or nil if it has no such field.
func valueOf(kind plant.RecordKind, name string) plant.Value {
	for _, f := range FieldsOf(kind) {
		if f.Name == name {
			return f.Value
		}
	}
	return nil
}

// unitOf returns the unit that value is stored in, and whether it is a number.
func unitOf(value plant.Value) (unit units.Unit, numeric bool) {
	switch v := value.(type) {
	case plant.Number:
		return v.Unit, true
	case plant.Count:
		return v.Unit, true
	}
	return units.None, false
}
