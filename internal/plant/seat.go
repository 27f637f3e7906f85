package plant

// SeatData is part of a valve.
type SeatData struct{}

// Fields lists what is entered for it.
func (*SeatData) Fields() []Field { return nil }

func (*SeatData) validate(*Valve) Problems { return nil }
