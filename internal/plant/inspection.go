package plant

import "salnik/internal/units"

// LeakState is what an inspector saw at the gland.
type LeakState string

// The states of a gland, mildest first.
const (
	Dry      LeakState = "dry"
	Damp     LeakState = "damp"
	Dripping LeakState = "dripping"
	Jet      LeakState = "jet"
	Steaming LeakState = "steaming"
)

// LeakStates lists the states, mildest first.
var LeakStates = []LeakState{Dry, Damp, Dripping, Jet, Steaming}

// BlowsOut reports whether the leak is one to keep clear of.
func (s LeakState) BlowsOut() bool { return s == Jet || s == Steaming }

var (
	leakStates = options("state", LeakStates)
	leakUnits  = options("unit", []units.Unit{units.CM3Min, units.DropsMin, units.LitresHour})
)

// Inspection is one look at a gland.
type Inspection struct {
	State LeakState
	// Leak and LeakUnit are the rate as it was typed.
	Leak     *float64
	LeakUnit units.Unit
	// NoTravel is set when the follower has bottomed out.
	NoTravel bool

	// LeakCM3Min is the rate that the rules judge. Drops are converted with the
	// plant's drop size on the day of entry, so a new setting rewrites no record.
	LeakCM3Min *float64
}

// Kind is KindInspection.
func (*Inspection) Kind() RecordKind { return KindInspection }

// TimeField names when the gland was inspected.
func (*Inspection) TimeField() string { return "inspected_at" }

// Fields lists what is entered for an inspection.
func (i *Inspection) Fields() []Field {
	return []Field{
		{Name: "state", Value: Choice{Ptr: (*string)(&i.State), Options: leakStates}},
		{Name: "leak", Value: Number{Ptr: &i.Leak, Min: 0, Max: 1e6}},
		{Name: "leak_unit", Value: Choice{Ptr: (*string)(&i.LeakUnit), Options: leakUnits}},
		{Name: "no_travel", Value: Flag{Ptr: &i.NoTravel}},
	}
}

func (i *Inspection) complete(p *Plant) {
	if i.State == "" && i.Leak != nil {
		i.State = Dripping
		if *i.Leak == 0 {
			i.State = Dry
		}
	}
	// Logs put a zero beside "dry" or "damp" where there was nothing to measure.
	if i.Leak != nil && *i.Leak == 0 && (i.State == Dry || i.State == Damp) {
		i.Leak = nil
	}
	if i.Leak == nil {
		i.LeakUnit, i.LeakCM3Min = units.None, nil
		return
	}
	i.LeakCM3Min = new(units.LeakCM3Min(i.LeakUnit.Of(*i.Leak), *p.DropCM3))
}

func (i *Inspection) validate(*Valve) Problems {
	switch {
	case i.State == "":
		return Refuse("state", "invalid.state_or_rate")
	case i.Leak != nil && i.State == Dry:
		return Refuse("leak", "invalid.dry_with_rate")
	case i.Leak != nil && i.LeakUnit == units.None:
		return Refuse("leak_unit", "invalid.required")
	}
	return nil
}
