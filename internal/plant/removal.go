package plant

// Removal is why a set was taken out.
type Removal string

// The reasons for removing a set.
const (
	RemovedLeaking    Removal = "leak"
	RemovedDamaged    Removal = "damage"
	RemovedAtLife     Removal = "life"
	RemovedUnsuitable Removal = "unsuitable"
	RemovedAtOverhaul Removal = "overhaul"
	RemovedOtherwise  Removal = "other"
)

var removals = options("removal", []Removal{
	RemovedLeaking, RemovedDamaged, RemovedAtLife, RemovedUnsuitable, RemovedAtOverhaul, RemovedOtherwise,
})
