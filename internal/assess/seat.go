package assess

// Seat is the state of the seat.
type Seat struct{}

func seat(*review) {}
