package assess

// Drive is whether the valve will turn.
type Drive struct{}

func drive(*review) {}
