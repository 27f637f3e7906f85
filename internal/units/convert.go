package units

// In converts q to another unit of the same quantity. A pressure is taken as a
// working one. Drops have no fixed size, and so convert to nothing else.
func (q Quantity) In(unit Unit) (float64, bool) {
	switch [2]Unit{q.Unit, unit} {
	case [2]Unit{unit, unit}, [2]Unit{Cycles, None}:
		return q.Value, true
	case [2]Unit{KgfCM2, MPa}:
		return WorkingMPa(q.Value), true
	case [2]Unit{Bar, MPa}:
		return q.Value / 10, true
	case [2]Unit{LitresHour, CM3Min}:
		return LeakCM3Min(q, 0), true
	case [2]Unit{KN, N}:
		return q.Value * 1000, true
	case [2]Unit{Micrometre, MM}, [2]Unit{N, KN}:
		return q.Value / 1000, true
	case [2]Unit{Percent, PPM}:
		return q.Value * 1e4, true
	case [2]Unit{PPM, Percent}:
		return q.Value / 1e4, true
	}
	return 0, false
}

// AsNominalMPa converts q as a nominal pressure, where a bar and a kgf/cm² are
// the same.
func (q Quantity) AsNominalMPa() (float64, bool) {
	if q.Unit == KgfCM2 || q.Unit == Bar {
		return NominalMPa(q.Value), true
	}
	return q.In(MPa)
}

// WorkingMPa converts a working pressure from kgf/cm².
func WorkingMPa(kgfCM2 float64) float64 { return kgfCM2 * 0.0980665 }

// NominalMPa converts a nominal pressure (Ру) from kgf/cm². It is a class
// rather than a measurement, so it is divided by ten.
func NominalMPa(kgfCM2 float64) float64 { return NominalClass(kgfCM2 / 10) }

// NominalClass gives the class Ру 64 its present name, PN 6.3.
func NominalClass(pnMPa float64) float64 {
	if Equal(pnMPa, 6.4) {
		return 6.3
	}
	return pnMPa
}

// LeakCM3Min converts a leak rate in CM3Min, LitresHour or DropsMin.
func LeakCM3Min(rate Quantity, dropCM3 float64) float64 {
	switch rate.Unit {
	case LitresHour:
		return rate.Value * 1000 / 60
	case DropsMin:
		return rate.Value * dropCM3
	default:
		return rate.Value
	}
}
