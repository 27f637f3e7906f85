package units

import "math"

// slack is far below any instrument's resolution and far above float64's
// error, so 36 − 35.84 equals 0.16.
const slack = 1e-9

// Above reports whether value is past an upper limit. The limit itself passes.
func Above(value, limit float64) bool { return value-limit > slack*math.Abs(limit) }

// Below reports whether value is past a lower limit. The limit itself passes.
func Below(value, limit float64) bool { return limit-value > slack*math.Abs(limit) }

// Equal reports whether a and b differ by rounding error at most.
func Equal(a, b float64) bool { return !Above(a, b) && !Below(a, b) }

// AsPrinted rounds a working pressure to 0.1 MPa, the step in which the
// standards print their thresholds: 255 kgf/cm² is their 25.0 MPa.
func AsPrinted(pressureMPa float64) float64 { return math.Round(pressureMPa*10*(1+slack)) / 10 }
