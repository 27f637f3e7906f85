package plant

// DriveData is part of a valve.
type DriveData struct{}

// Fields lists what is entered for it.
func (*DriveData) Fields() []Field { return nil }

func (*DriveData) validate(*Valve) Problems { return nil }
