package rd153

// The limits of table 6.1 that do not depend on a part's size. Those on
// diameters are ISO 286 grades.
const (
	MaxCoatingLostPct     = 5
	MaxStemRoughnessUM    = 0.32
	MaxBendWorkingMM      = 0.1
	MaxBendTotalMM        = 0.5
	MaxChamberRoughnessUM = 20
)

// MaxClearanceMM is the widest gap, a side, between the stem and the follower
// or the spacer ring: 0.02·S (5.1.4).
func MaxClearanceMM(sealWidthMM float64) float64 { return 0.02 * sealWidthMM }
