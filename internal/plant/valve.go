package plant

import (
	"slices"
	"sync"
	"time"

	"github.com/google/uuid"

	"salnik/internal/units"
)

// ValveKind is the type of a valve.
type ValveKind string

// The types of valve.
const (
	Gate       ValveKind = "gate"
	Globe      ValveKind = "globe"
	Control    ValveKind = "control"
	Throttle   ValveKind = "throttle"
	Safety     ValveKind = "safety"
	NonReturn  ValveKind = "check"
	Ball       ValveKind = "ball"
	Butterfly  ValveKind = "butterfly"
	OtherValve ValveKind = "other"
)

var valveKinds = options("kind", []ValveKind{Gate, Globe, Control, Throttle, Safety, NonReturn, Ball, Butterfly, OtherValve})

// Medium is what flows through a valve.
type Medium string

// The media.
const (
	Water       Medium = "water"
	Steam       Medium = "steam"
	Air         Medium = "air"
	Oil         Medium = "oil"
	FuelOil     Medium = "fuel_oil"
	FuelGas     Medium = "fuel_gas"
	Hydrogen    Medium = "hydrogen"
	Acid        Medium = "acid"
	OtherLiquid Medium = "other_liquid"
	OtherGas    Medium = "other_gas"
)

// Media lists every medium.
var Media = []Medium{Water, Steam, Air, Oil, FuelOil, FuelGas, Hydrogen, Acid, OtherLiquid, OtherGas}

var media = options("medium", Media)

// IsGas reports whether m is a gas or a vapour.
func (m Medium) IsGas() bool {
	return m == Steam || m == Air || m == FuelGas || m == Hydrogen || m == OtherGas
}

// IsSteamOrWater reports whether m is one of the two media that RD 153 covers.
func (m Medium) IsSteamOrWater() bool { return m == Steam || m == Water }

// IsHazardous reports whether m is toxic, explosive or flammable by its nature.
func (m Medium) IsHazardous() bool {
	return m == Oil || m == FuelOil || m == FuelGas || m == Hydrogen || m == Acid
}

// Criticality is how much a leak at a valve matters. It sets how often the valve
// is inspected; an empty one counts as normal.
type Criticality string

// The degrees of criticality.
const (
	HighCriticality   Criticality = "high"
	NormalCriticality Criticality = "normal"
	LowCriticality    Criticality = "low"
)

var criticalities = options("criticality", []Criticality{HighCriticality, NormalCriticality, LowCriticality})

// Valve is a tagged position in a plant. Only the plant and the tag are
// needed; a nil or empty value is one that the plant does not know.
type Valve struct {
	ID      uuid.UUID
	PlantID uuid.UUID
	Version int
	// RetiredAt is when the valve left service for good.
	RetiredAt *time.Time
	// OutOfService is set while it is isolated for the time being.
	OutOfService bool

	Tag, KKS, Name string
	// Unit is the name of the valve's unit, which is created on first use.
	Unit, System string
	// Location tells an inspector where to find it.
	Location    string
	Criticality Criticality
	Kind        ValveKind
	Series      string
	DNMM        *float64

	// PNMPa is the nominal pressure, PressureMPa the working one.
	PNMPa, PressureMPa *float64
	TemperatureC       *float64
	Medium             Medium
	// Hazardous puts any medium into tightness class 1.
	Hazardous bool
	// LeakOff is an organised leak-off from the gland.
	LeakOff       bool
	ViscosityUPaS *float64
	// LeakLimitCM3Min is the limit in the valve's own specification (ТУ).
	LeakLimitCM3Min *float64

	// The dimensions as entered. Gland adds those of the catalogue.
	StemMM, ChamberMM, ChamberDepthMM *float64
	BoltMM                            *float64
	BoltCount                         *int

	Seals SealData
	Seat  SeatData
	Drive DriveData
}

// Fields lists what is entered for a valve.
func (v *Valve) Fields() []Field {
	return slices.Concat(v.OwnFields(), v.Seals.Fields(), v.Seat.Fields(), v.Drive.Fields())
}

// boundValve is a valve with its fields listed.
type boundValve struct {
	Valve
	fields []Field
}

var boundValves = sync.Pool{New: func() any {
	b := &boundValve{}
	b.fields = b.Fields()
	return b
}}

// WithFields returns v as f leaves its fields, which f must not keep. Listing
// them takes longer than anything else that an import does with a valve, so the
// list is lent.
func (v *Valve) WithFields(f func([]Field)) Valve {
	b, _ := boundValves.Get().(*boundValve)
	defer boundValves.Put(b)
	b.Valve = *v
	f(b.fields)
	return b.Valve
}

// OwnFields are those of the valve's position, duty and gland. The ranges refuse only what cannot
// be, such as a pressure typed in kgf/cm² for MPa on a power valve.
func (v *Valve) OwnFields() []Field {
	return []Field{
		{Name: "tag", Required: true, Value: Text{Ptr: &v.Tag, Max: 64}},
		{Name: "kks", Value: Text{Ptr: &v.KKS, Max: 32}},
		{Name: "name", Value: Text{Ptr: &v.Name, Max: 500}},
		{Name: "unit", Value: Text{Ptr: &v.Unit, Max: 100}},
		{Name: "system", Value: Text{Ptr: &v.System, Max: 200}},
		{Name: "kind", Value: Choice{Ptr: (*string)(&v.Kind), Options: valveKinds}},
		{Name: "series", Value: Text{Ptr: &v.Series, Max: 100}},
		{Name: "dn_mm", Value: Number{Ptr: &v.DNMM, Unit: units.MM, Min: 1, Max: 4000}},
		{Name: "pn_mpa", Value: Number{Ptr: &v.PNMPa, Unit: units.MPa, Min: 0.01, Max: 100}},
		{Name: "pressure_mpa", Value: Number{Ptr: &v.PressureMPa, Unit: units.MPa, Min: 0, Max: 100}},
		{Name: "temperature_c", Value: Number{Ptr: &v.TemperatureC, Unit: units.Celsius, Min: -200, Max: 900}},
		{Name: "medium", Value: Choice{Ptr: (*string)(&v.Medium), Options: media}},
		{Name: "hazardous", Value: Flag{Ptr: &v.Hazardous}},
		{Name: "leak_off", Value: Flag{Ptr: &v.LeakOff}},
		{Name: "viscosity_upa_s", Value: Number{Ptr: &v.ViscosityUPaS, Unit: units.MicroPaS, Min: 1, Max: 1e9}},
		{Name: "leak_limit_cm3_min", Value: Number{Ptr: &v.LeakLimitCM3Min, Unit: units.CM3Min, Min: 0, Max: 1e4}},
		{Name: "stem_mm", Value: Number{Ptr: &v.StemMM, Unit: units.MM, Min: 1, Max: 500}},
		{Name: "chamber_mm", Value: Number{Ptr: &v.ChamberMM, Unit: units.MM, Min: 1, Max: 600}},
		{Name: "chamber_depth_mm", Value: Number{Ptr: &v.ChamberDepthMM, Unit: units.MM, Min: 1, Max: 1000}},
		{Name: "bolt_mm", Value: Number{Ptr: &v.BoltMM, Unit: units.MM, Min: 3, Max: 100}},
		{Name: "bolt_count", Value: Count{Ptr: &v.BoltCount, Min: 1, Max: 24}},
		{Name: "location", Value: Text{Ptr: &v.Location, Max: 200}},
		{Name: "criticality", Value: Choice{Ptr: (*string)(&v.Criticality), Options: criticalities}},
		{Name: "out_of_service", Value: Flag{Ptr: &v.OutOfService}},
	}
}

// Validate finds what is impossible about v.
func (v *Valve) Validate() Problems {
	var problems Problems
	v.WithFields(func(fields []Field) { problems = Check(fields) })
	if Key(v.Tag) == "" {
		problems.Merge(Refuse("tag", "invalid.required"))
	}
	if !problems.Has("stem_mm") && !problems.Has("chamber_mm") {
		problems.Merge(v.validateGland())
	}
	if len(problems) == 0 {
		problems = slices.Concat(v.Seals.validate(), v.Drive.Contradictions(v.PressureMPa))
	}
	return problems
}

// InService reports whether v had not been retired by then.
func (v *Valve) InService(at time.Time) bool { return v.RetiredAt == nil || v.RetiredAt.After(at) }

// IsHazardous reports whether v's medium is hazardous by its nature, or is marked so.
func (v *Valve) IsHazardous() bool { return v.Hazardous || v.Medium.IsHazardous() }
