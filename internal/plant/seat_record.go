package plant

import "salnik/internal/units"

// SeatTest is a test of how much a closed valve lets through.
type SeatTest struct {
	LeakCM3Min *float64
}

// Kind is KindSeatTest.
func (*SeatTest) Kind() RecordKind { return KindSeatTest }

// TimeField names when the seat was tested.
func (*SeatTest) TimeField() string { return "tested_at" }

// Fields lists what is entered for a test.
func (s *SeatTest) Fields() []Field {
	return []Field{{Name: "seat_leak_cm3_min", Required: true, Value: Number{Ptr: &s.LeakCM3Min, Unit: units.CM3Min, Min: 0, Max: 1e6}}}
}

func (*SeatTest) complete(*Plant) {}

func (*SeatTest) validate(*Valve) Problems { return nil }
