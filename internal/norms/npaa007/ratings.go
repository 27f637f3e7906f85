// Package npaa007 is СТ НПАА 007-2007, on the design of valve glands and on
// packings other than TRG. Clause numbers are that document's.
package npaa007

import "time"

// SettlingTime is how long after assembly a PTFE, ФУМ or ПФС gland is
// tightened again (7.11).
const SettlingTime = 6 * time.Hour

// Rating is a row of App. А.
type Rating struct {
	MaxMPa     float64
	MinC, MaxC float64
	// LifeYears is the life "в составе изделия", that is, once installed.
	LifeYears             float64
	LifeHours, LifeCycles int
}

// The rows of App. А. One that prints no lower temperature takes the standard's own.
var (
	PTFE        = Rating{40, -80, 200, 15, 120000, 11000} // Фторопласт-4, ТУ 6-05-810
	PTFESpecial = Rating{40, -80, 200, 15, 120000, 14000} // Фторопласт-4, ОСТ В 6-05-5022
	PTFEFilled  = Rating{40, -60, 260, 15, 120000, 11000} // Ф4К20, Ф4К15М5
	FUMV        = Rating{20, -60, 150, 15, 120000, 10000}
	FUMO        = Rating{20, -60, 200, 15, 120000, 14000}
	PFS         = Rating{20, MinC, 260, 3, 24000, 11000}
	AF1         = Rating{20, -2, 260, 3, 24000, 7000}
	AFT         = Rating{34, MinC, 250, 3, 24000, 6000}
	AGI         = Rating{25, MinC, 565, 15, 120000, 12000}
	// Graphite's 10 000 hours and 8000 cycles are printed "for reference" and
	// contradict the four-year warranty of RD 153, so they are left out.
	Graphite = Rating{MaxMPa: 40, MinC: -80, MaxC: 350, LifeYears: 5}
)
