package plant

import (
	"slices"
	"strings"

	"salnik/internal/message"
	"salnik/internal/units"
)

// Material is what a gland is packed with.
type Material string

// The packing materials.
const (
	TRGRings          Material = "trg_rings"
	TRGBraided        Material = "trg_braided"
	TRGBraidedPressed Material = "trg_braided_pressed"
	AGI               Material = "agi"
	AFT               Material = "aft"
	AF1               Material = "af1"
	FUM               Material = "fum"
	PTFE              Material = "ptfe"
	PFS               Material = "pfs"
)

// Materials lists every packing material. Gaskets have their own: see Seal.Materials.
var Materials = []Material{TRGRings, TRGBraided, TRGBraidedPressed, AGI, AFT, AF1, FUM, PTFE, PFS}

var materials = options("material", slices.Concat(Materials, gasketsOnly))

// IsTRG reports whether m is expanded graphite.
func (m Material) IsTRG() bool { return m == TRGRings || m == TRGBraided || m == TRGBraidedPressed }

// Label is the material's name for people.
func (m Material) Label() message.Message { return materials.Label(string(m)) }

// Grade is a sub-grade of NPAA 007 App. А. Its code starts with its material's.
type Grade string

// The sub-grades whose ratings differ from their material's.
const (
	PTFESpecial Grade = "ptfe_ost"
	PTFEF4K20   Grade = "ptfe_f4k20"
	PTFEF4K15M5 Grade = "ptfe_f4k15m5"
	FUMV        Grade = "fum_v"
	FUMO        Grade = "fum_o"
)

var grades = options("grade", []Grade{PTFESpecial, PTFEF4K20, PTFEF4K15M5, FUMV, FUMO})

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
	if s.Grade != "" && !strings.HasPrefix(string(s.Grade), string(s.Material)+"_") {
		problems.Add("grade", message.New("invalid.grade",
			message.List("grade", grades.Label(string(s.Grade))), message.List("material", s.Material.Label())))
	}
	if s.Rings != nil && s.ClosingRings != nil && *s.ClosingRings > *s.Rings {
		problems.Add("closing_rings", message.New("invalid.closing_rings", message.Count("rings", *s.Rings)))
	}
	return problems
}
