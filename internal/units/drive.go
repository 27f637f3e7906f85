package units

// The units of the calculation of operating force.
const (
	Degree Unit = "deg"
	// NMM is a moment in N·mm, and NPerMM a load on each millimetre of a line.
	NMM    Unit = "nmm"
	NPerMM Unit = "n_per_mm"
)
