package plant

// SealData is part of a valve.
type SealData struct{}

// Fields lists what is entered for it.
func (*SealData) Fields() []Field { return nil }

func (*SealData) validate(*Valve) Problems { return nil }
