package plant

// SeatTest is a test of how much a closed valve lets through.
type SeatTest struct {
	LeakCM3Min *float64
	// Cycles are those run since the seat was new or restored. Without them, the
	// counter readings tell.
	Cycles *int
	// Restored marks the test that follows lapping or renewal, where the count restarts.
	Restored bool
}

// Kind is KindSeatTest.
func (*SeatTest) Kind() RecordKind { return KindSeatTest }

// TimeField names when the seat was tested.
func (*SeatTest) TimeField() string { return "tested_at" }

// Fields lists what is entered for a test.
func (s *SeatTest) Fields() []Field {
	return []Field{
		{Name: "seat_leak_cm3_min", Required: true, Value: SeatLeak(&s.LeakCM3Min)},
		{Name: "seat_cycles", Value: Count{Ptr: &s.Cycles, Min: 0, Max: 1e9}},
		{Name: "seat_restored", Value: Flag{Ptr: &s.Restored}},
	}
}

func (*SeatTest) complete(*Plant) {}

func (s *SeatTest) validate(*Valve) Problems {
	if s.Restored && s.Cycles != nil && *s.Cycles > 0 {
		return Refuse("seat_cycles", "invalid.seat_restored")
	}
	return nil
}
