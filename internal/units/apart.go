package units

// DigitsApart is the fewest significant digits, and no fewer than least, with
// which a value that differs from its limit does not look equal to it.
func DigitsApart(value, limit float64, least int) int {
	digits := least
	for !Equal(value, limit) && Significant(value, digits) == Significant(limit, digits) {
		digits++
	}
	return digits
}
