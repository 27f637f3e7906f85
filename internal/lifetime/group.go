package lifetime

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"salnik/internal/plant"
	"salnik/internal/units"
)

// PressureBand is a range of working pressure in MPa, which includes its lower
// end. It is empty if the pressure is unknown.
type PressureBand string

// The bands. They part where RD 153 5.1.6 adds a ring.
const (
	Under6MPa    PressureBand = "under_6_3"
	From6To9MPa  PressureBand = "from_6_3"
	From9To14MPa PressureBand = "from_9"
	From14MPa    PressureBand = "from_14"
)

// PressureBands lists the bands, lowest first.
var PressureBands = []PressureBand{Under6MPa, From6To9MPa, From9To14MPa, From14MPa}

// BandOf takes the pressure to 0.1 MPa, as the rules do.
func BandOf(workingMPa *float64) PressureBand {
	if workingMPa == nil {
		return ""
	}
	for i, upper := range []float64{6.3, 9, 14} {
		if units.Below(units.AsPrinted(*workingMPa), upper) {
			return PressureBands[i]
		}
	}
	return From14MPa
}

// Factor is what spells are grouped by.
type Factor string

// The factors.
const (
	ByMaterial Factor = "material"
	BySupplier Factor = "supplier"
	ByBatch    Factor = "batch"
	BySeries   Factor = "series"
	ByMedium   Factor = "medium"
	ByPressure Factor = "pressure"
	ByRingSize Factor = "ring_size"
)

// Factors lists those that lives are compared by.
var Factors = []Factor{ByMaterial, BySupplier, ByBatch, BySeries, ByMedium, ByPressure}

// Name is the spell's group: a code for a material, medium or band, and else
// text to show. It is empty if unknown. A batch is named with its supplier,
// since two suppliers may use one number.
func (f Factor) Name(s *Spell) string {
	switch f {
	case ByMaterial:
		return string(s.Material)
	case BySupplier:
		return s.Supplier
	case ByBatch:
		if s.Batch != "" && s.Supplier != "" {
			return s.Supplier + " / " + s.Batch
		}
		return s.Batch
	case BySeries:
		return s.Series
	case ByMedium:
		return string(s.Medium)
	case ByPressure:
		return string(s.PressureBand)
	case ByRingSize:
		if s.RingOuterMM > 0 {
			return millimetres(s.RingOuterMM) + "×" + millimetres(s.RingInnerMM)
		}
	}
	return ""
}

// CanName reports whether a group may have this name. Only codes are limited.
func (f Factor) CanName(name string) bool {
	switch {
	case name == "":
		return true
	case f == ByMaterial:
		return slices.Contains(plant.Materials, plant.Material(name))
	case f == ByMedium:
		return slices.Contains(plant.Media, plant.Medium(name))
	case f == ByPressure:
		return slices.Contains(PressureBands, PressureBand(name))
	default:
		return f != ""
	}
}

func millimetres(mm float64) string {
	return strconv.FormatFloat(units.Significant(mm, 6), 'f', -1, 64)
}

// Holds reports whether s is in the group of this name, for the list behind a
// figure. Names match as tags do, whatever their case or alphabet.
func (f Factor) Holds(name string, s *Spell) bool { return plant.Key(f.Name(s)) == plant.Key(name) }

// Member is Holds for many spells: it judges each spelling once.
func (f Factor) Member(name string) func(*Spell) bool {
	judged := map[string]bool{}
	return func(s *Spell) bool {
		spelling := f.Name(s)
		holds, ok := judged[spelling]
		if !ok {
			holds = f.Holds(name, s)
			judged[spelling] = holds
		}
		return holds
	}
}

// group is the spells of one name, by their indexes.
type group struct {
	name    string
	members []int
}

// split returns the groups in order of name, the unknown one first.
func (f Factor) split(spells []*Spell) []*group {
	bySpelling, byKey := map[string]*group{}, map[string]*group{}
	for i := range spells {
		name := f.Name(spells[i])
		g := bySpelling[name]
		if g == nil {
			key := plant.Key(name)
			g = cmp.Or(byKey[key], &group{name: name})
			g.name, byKey[key], bySpelling[name] = min(g.name, name), g, g
		}
		g.members = append(g.members, i)
	}
	return slices.SortedFunc(maps.Values(byKey), func(a, b *group) int { return cmp.Compare(a.name, b.name) })
}
