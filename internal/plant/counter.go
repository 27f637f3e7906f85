package plant

import "salnik/internal/units"

// CounterReading is a valve's running totals, as its counters show them.
type CounterReading struct {
	Hours  *float64
	Cycles *int
}

// Kind is KindCounter.
func (*CounterReading) Kind() RecordKind { return KindCounter }

// TimeField names when the counters were read.
func (*CounterReading) TimeField() string { return "read_at" }

// Fields lists what is entered for a reading.
func (c *CounterReading) Fields() []Field {
	return []Field{
		{Name: "hours", Value: Number{Ptr: &c.Hours, Unit: units.Hours, Min: 0, Max: 1e6}},
		{Name: "cycles", Value: Count{Ptr: &c.Cycles, Min: 0, Max: 1e9}},
	}
}

func (*CounterReading) complete(*Plant) {}

func (c *CounterReading) validate(*Valve) Problems {
	if c.Hours == nil && c.Cycles == nil {
		return Refuse("hours", "invalid.hours_or_cycles")
	}
	return nil
}
