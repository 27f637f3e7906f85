package sheet

// EditDistance counts the slips of the pen between two texts.
func EditDistance(a, b []rune) int { return editDistance(a, b) }
