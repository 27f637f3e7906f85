package plant

import (
	"salnik/internal/message"
	"salnik/internal/units"
)

// Removal is why a set was taken out.
type Removal string

// The reasons for removing a set.
const (
	RemovedLeaking    Removal = "leak"
	RemovedDamaged    Removal = "damage"
	RemovedAtLife     Removal = "life"
	RemovedUnsuitable Removal = "unsuitable"
	RemovedAtOverhaul Removal = "overhaul"
	RemovedOtherwise  Removal = "other"
)

var removals = options("removal", []Removal{
	RemovedLeaking, RemovedDamaged, RemovedAtLife, RemovedUnsuitable, RemovedAtOverhaul, RemovedOtherwise,
})

// GlandSet is a set of packing installed in a seal, or a gasket.
type GlandSet struct {
	Material Material
	Grade    Grade
	// Rings counts every ring, the closing ones too (RD 5.1.6).
	Rings, ClosingRings *int
	PackHeightMM        *float64
	DensityGCM3         *float64
	// Partial is set when only the top rings were replaced.
	Partial bool
	// Removal is why the set before this one was taken out.
	Removal Removal
	// TorqueNM is what the nuts were tightened to at assembly.
	TorqueNM *float64

	Supplier, Batch string
	// The supplier's own figures override the standards'.
	SupplierTorqueNM      *float64
	LifeYears             *float64
	LifeHours, LifeCycles *int

	// From the batch's certificate.
	CarbonPct, SulphurPct, ChloridePPM *float64
}

// Kind is KindSet.
func (*GlandSet) Kind() RecordKind { return KindSet }

// TimeField names when the set was installed.
func (*GlandSet) TimeField() string { return "installed_at" }

// Fields lists what is entered for a set.
func (s *GlandSet) Fields() []Field {
	return []Field{
		{Name: "material", Required: true, Value: Choice{Ptr: (*string)(&s.Material), Options: materials}},
		{Name: "grade", Value: Choice{Ptr: (*string)(&s.Grade), Options: grades}},
		{Name: "rings", Value: Count{Ptr: &s.Rings, Min: 1, Max: 50}},
		{Name: "closing_rings", Value: Count{Ptr: &s.ClosingRings, Min: 0, Max: 50}},
		{Name: "pack_height_mm", Value: Number{Ptr: &s.PackHeightMM, Unit: units.MM, Min: 1, Max: 1000}},
		{Name: "density_g_cm3", Value: Number{Ptr: &s.DensityGCM3, Unit: units.GramsCM3, Min: 0.1, Max: 5}},
		{Name: "partial", Value: Flag{Ptr: &s.Partial}},
		torqueField("torque_nm", &s.TorqueNM),
		{Name: "removal_reason", Value: Choice{Ptr: (*string)(&s.Removal), Options: removals}},
		{Name: "supplier", Value: Text{Ptr: &s.Supplier, Max: 200}},
		{Name: "batch", Value: Text{Ptr: &s.Batch, Max: 100}},
		torqueField("supplier_torque_nm", &s.SupplierTorqueNM),
		{Name: "life_years", Value: Number{Ptr: &s.LifeYears, Unit: units.Years, Min: 0.1, Max: 50}},
		{Name: "life_hours", Value: Count{Ptr: &s.LifeHours, Unit: units.Hours, Min: 1, Max: 1e6}},
		{Name: "life_cycles", Value: Count{Ptr: &s.LifeCycles, Min: 1, Max: 1e8}},
		{Name: "carbon_pct", Value: Number{Ptr: &s.CarbonPct, Unit: units.Percent, Min: 0, Max: 100}},
		{Name: "sulphur_pct", Value: Number{Ptr: &s.SulphurPct, Unit: units.Percent, Min: 0, Max: 100}},
		{Name: "chloride_ppm", Value: Number{Ptr: &s.ChloridePPM, Unit: units.PPM, Min: 0, Max: 1e6}},
	}
}

func torqueField(name string, ptr **float64) Field {
	return Field{Name: name, Value: Number{Ptr: ptr, Unit: units.NM, Min: 0.1, Max: 20000}}
}

func (*GlandSet) complete(*Plant) {}

func (s *GlandSet) validate(*Valve) Problems {
	var problems Problems
	if s.Grade != "" && !s.Grade.IsOf(s.Material) {
		problems.Add("grade", message.New("invalid.grade",
			message.List("grade", s.Grade.Label()), message.List("material", s.Material.Label())))
	}
	if s.Rings != nil && s.ClosingRings != nil && *s.ClosingRings > *s.Rings {
		problems.Add("closing_rings", message.New("invalid.closing_rings", message.Count("rings", *s.Rings)))
	}
	return problems
}
