package units

// The units of abrasive wear.
const (
	MetresSecond  Unit = "m_s"
	MetresSecond2 Unit = "m_s2"
	KgM3          Unit = "kg_m3"
)
