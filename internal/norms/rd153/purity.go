package rd153

import "salnik/internal/units"

// Purity is the make-up of TRG: a certificate's figures, or a row of table 4.2.
type Purity struct{ CarbonPct, SulphurPct, ChloridePPM float64 }

// The rows of table 4.2. CriticalPurity is for the most critical seals of
// nuclear high-pressure valves, and for valves shipped packed under warranty.
var (
	GeneralPurity  = Purity{99.5, 0.070, 30}
	CriticalPurity = Purity{99.85, 0.045, 20}
)

// Against says which of a certificate's figures meet a row of table 4.2.
func (p Purity) Against(row Purity) (carbon, sulphur, chloride bool) {
	return !units.Below(p.CarbonPct, row.CarbonPct), !units.Above(p.SulphurPct, row.SulphurPct), !units.Above(p.ChloridePPM, row.ChloridePPM)
}

// Meets reports whether all three do.
func (p Purity) Meets(row Purity) bool {
	carbon, sulphur, chloride := p.Against(row)
	return carbon && sulphur && chloride
}
