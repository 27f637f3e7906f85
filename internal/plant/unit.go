package plant

import "github.com/google/uuid"

// Unit is a generating unit or a shop of a plant.
type Unit struct {
	ID      uuid.UUID
	PlantID uuid.UUID
	Version int
	Name    string
}

// Fields lists what is entered for a unit.
func (u *Unit) Fields() []Field {
	return []Field{{Name: "name", Required: true, Value: Text{Ptr: &u.Name, Max: 100}}}
}

// UnitKey tells a unit by its plant and the Key of its name.
type UnitKey struct {
	PlantID uuid.UUID
	Name    string
}

// UnitKey is the key of v's unit. Its Name is empty if v has none.
func (v *Valve) UnitKey() UnitKey { return UnitKey{v.PlantID, Key(v.Unit)} }

// IndexUnits returns the units by their keys.
func IndexUnits(all []Unit) map[UnitKey]Unit {
	index := make(map[UnitKey]Unit, len(all))
	for _, u := range all {
		index[UnitKey{u.PlantID, Key(u.Name)}] = u
	}
	return index
}
