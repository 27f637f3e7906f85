package ckba121

// The factors of 3.10–3.12 allow for friction in the keys. Those that take a
// force depend on its sign before the factor is applied.

func (k Keys) fitted() bool { return k == CouplingKey || k == StemKey }

// x is for pushing the stem down.
func (k Keys) x() float64 {
	if k == StemKey {
		return 1.1
	}
	return 1
}

// x2 is for pulling the stem up against the back seat.
func (k Keys) x2() float64 {
	if k.fitted() {
		return 1.1
	}
	return 1
}

// x1 is for the disc nearing the seat.
func (k Keys) x1(q float64) float64 {
	if q > 0 && k.fitted() {
		return 0.9
	}
	return k.x()
}

// x1Opening is x′₁, for the disc leaving the seat.
func (k Keys) x1Opening(q float64) float64 {
	switch {
	case q > 0:
		return k.x2()
	case k == StemKey:
		return 0.9
	default:
		return 1
	}
}

// x3Opening is x′₃, for the end of opening. The stem moves up as it does for
// x′₁, but the table counts this force the other way.
func (k Keys) x3Opening(q float64) float64 {
	if q <= 0 {
		return k.x2()
	}
	return k.x1Opening(-q)
}
