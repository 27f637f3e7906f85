package assess

import "math"

// Drops is the most drops a minute, to a tenth, that stay within the limit.
func (l Limit) Drops(dropCM3 float64) float64 { return math.Floor(*l.CM3Min/dropCM3*10+1e-6) / 10 }
