package plant

import (
	"slices"
	"strings"

	"salnik/internal/message"
)

// OfSeal reports whether records of this kind belong to one seal, rather than
// to the whole valve.
func (k RecordKind) OfSeal() bool {
	return k == KindSet || k == KindInspection || k == KindTightening || k == KindMeasurement
}

// sharedFields are the stem gland's fields that another seal's records have too.
var sharedFields = func() map[Seal][]string {
	const (
		all = "material supplier batch life_years carbon_pct sulphur_pct chloride_ppm grade torque_nm " +
			"state leak leak_unit purpose cracked replaced removal_reason "
		rings = "rings closing_rings pack_height_mm density_g_cm3 as_built "
	)
	return map[Seal][]string{
		BonnetSeal: strings.Fields(all + rings + "supplier_torque_nm"),
		PistonSeal: strings.Fields(all + rings),
		GasketSeal: strings.Fields(all + "supplier_torque_nm"),
	}
}()

// takes reports whether a record of this seal has the field. One that only
// another seal has is named after that seal.
func (s Seal) takes(field string) bool {
	if prefix, _, _ := strings.Cut(field, "_"); slices.Contains(OtherSeals, Seal(prefix)) {
		return Seal(prefix) == s
	}
	return s == StemGland || slices.Contains(sharedFields[s], field)
}

// FieldsOf narrows a fact's fields, and their options, to those of this seal.
func (s Seal) FieldsOf(fact Fact) []Field {
	fields := slices.DeleteFunc(fact.Fields(), func(f Field) bool { return !s.takes(f.Name) })
	for i, f := range fields {
		switch value := f.Value.(type) {
		case Choice:
			if value.Group == materials.Group {
				fields[i].Value = Choice{Ptr: value.Ptr, Options: s.MaterialOptions()}
			}
		case Choices:
			if value.Group == Parts.Group {
				fields[i].Value = Choices{Ptr: value.Ptr, Options: s.Parts()}
			}
		}
	}
	return fields
}

// validateSeal refuses a seal that the valve lacks, and values that belong to another.
func (r *Record) validateSeal(v *Valve, ofFact []Field) Problems {
	seal := func() message.Arg { return message.List("seal", r.Seal.Label()) }
	if !v.Seals.Has(r.Seal) {
		return Refuse("seal", "invalid.no_such_seal", seal())
	}
	var problems Problems
	for _, f := range ofFact {
		if !r.Seal.takes(f.Name) && f.Value.String() != "" {
			problems.Add(f.Name, message.New("invalid.other_seal", seal()))
		}
	}
	// Only a set's materials and a measurement's parts differ from seal to seal.
	if kind := r.Fact.Kind(); kind != KindSet && kind != KindMeasurement {
		return problems
	}
	for _, wrong := range Check(r.Seal.FieldsOf(r.Fact)) {
		problems.Add(wrong.Field, message.New("invalid.other_seal", seal()))
	}
	return problems
}
