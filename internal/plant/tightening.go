package plant

import "salnik/internal/units"

// Purpose is why a gland was tightened.
type Purpose string

// Only a Retightening counts towards the number that RD 8.3 allows.
const (
	Retightening Purpose = "retightening"
	Settling     Purpose = "settling"
	LoadCheck    Purpose = "check"
)

var purposes = options("purpose", []Purpose{Retightening, Settling, LoadCheck})

// Tightening is a tightening of the gland's nuts after assembly.
type Tightening struct {
	Purpose  Purpose
	TorqueNM *float64
	// NoTravel is set when the follower has bottomed out.
	NoTravel bool
	// HandwheelForceN is what it then took to move the stem, with no pressure.
	HandwheelForceN *float64
}

// Kind is KindTightening.
func (*Tightening) Kind() RecordKind { return KindTightening }

// TimeField names when the gland was tightened.
func (*Tightening) TimeField() string { return "tightened_at" }

// Fields lists what is entered for a tightening.
func (t *Tightening) Fields() []Field {
	return []Field{
		{Name: "purpose", Required: true, Value: Choice{Ptr: (*string)(&t.Purpose), Options: purposes}},
		torqueField("torque_nm", &t.TorqueNM),
		{Name: "no_travel", Value: Flag{Ptr: &t.NoTravel}},
		{Name: "handwheel_force_n", Value: Number{Ptr: &t.HandwheelForceN, Unit: units.N, Min: 1, Max: 10000}},
	}
}

func (t *Tightening) complete(*Plant) {
	if t.Purpose == "" {
		t.Purpose = Retightening
	}
}

func (*Tightening) validate(*Valve) Problems { return nil }
