package calc

import (
	"slices"

	"salnik/internal/plant"
)

// required is an input that must be entered.
func required(name string, value plant.Value) plant.Field {
	return plant.Field{Name: name, Required: true, Value: value}
}

// optional is one that may be left out.
func optional(name string, value plant.Value) plant.Field {
	return plant.Field{Name: name, Value: value}
}

// plantDefaults holds the settings to use where none are entered.
var plantDefaults = plant.NewPlant("")

// declared holds the fields of a valve, a set and a plant. An input that means
// the same as one of them takes its unit and range from here.
var declared = slices.Concat(new(plant.Valve).Fields(), new(plant.GlandSet).Fields(), new(plant.Plant).Fields())

func valueOf(fields []plant.Field, name string) plant.Value {
	return fields[slices.IndexFunc(fields, func(f plant.Field) bool { return f.Name == name })].Value
}

// asOnValve is one of v's own fields.
func asOnValve(v *plant.Valve, name string) plant.Value { return valueOf(v.OwnFields(), name) }

// numberLike is the declared number of this name, kept at ptr.
func numberLike(name string, ptr **float64) plant.Number {
	number, _ := valueOf(declared, name).(plant.Number)
	number.Ptr = ptr
	return number
}

// countLike is the declared count of this name, kept at ptr.
func countLike(name string, ptr **int) plant.Count {
	count, _ := valueOf(declared, name).(plant.Count)
	count.Ptr = ptr
	return count
}

// choiceLike is the declared choice of this name, kept at ptr.
func choiceLike(name string, ptr *string) plant.Choice {
	choice, _ := valueOf(declared, name).(plant.Choice)
	choice.Ptr = ptr
	return choice
}

// packingChoice offers the materials that a gland may be packed with, and so no gasket's.
func packingChoice(ptr *plant.Material) plant.Choice {
	return plant.Choice{Ptr: (*string)(ptr), Options: plant.StemGland.MaterialOptions()}
}

// steamOrWater offers the two media that RD 153 covers.
func steamOrWater(ptr *plant.Medium) plant.Choice {
	return plant.Choice{Ptr: (*string)(ptr), Options: plant.Options{Group: "medium", Codes: []string{string(plant.Water), string(plant.Steam)}}}
}
