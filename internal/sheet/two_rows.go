package sheet

import (
	"cmp"
	"slices"
	"strings"

	"salnik/internal/plant"
	"salnik/internal/units"
)

// withSecondRow returns h joined with the line above or below it, where the two
// say more together: «Диаметр, мм» over «штока» and «камеры».
func (h *header) withSecondRow(g grid) *header {
	best := h
	if above := len(h.furniture) - 2; above >= 0 {
		if two := joinRows(h.line, h.furniture); two.rank() > best.rank() {
			best = two
		}
	}
	for l := range g.lines {
		if l.number <= h.line {
			continue
		}
		if l.err == nil && h.continuesIn(l) {
			two := joinRows(l.number, append(slices.Clip(h.furniture), l.ownCells()))
			if two.rank() > best.rank() || best == h && l.cell(h.keyIndex()) != "" {
				best = two
			}
		}
		break
	}
	return best
}

// keyIndex is the column that names the valve, or 0.
func (h *header) keyIndex() int {
	if tag := h.index(tagField); tag >= 0 {
		return tag
	}
	return max(0, h.index(kksField))
}

// continuesIn reports whether l may be the header's second row: it names no
// valve, and is more than a line of units or the header again.
func (h *header) continuesIn(l line) bool {
	key := h.keyIndex()
	if tag := l.cell(key); tag != "" && tag != h.cells[key] && parseHeading(h.cells[key]+" "+tag).field == "" {
		return false
	}
	return !h.repeats(l.cells) && slices.ContainsFunc(l.cells, func(cell string) bool {
		_, isUnit := units.ParseUnit(cell)
		return !isUnit && !isBlank(cell)
	})
}

// rank orders headers by their score, and then by the units that they give.
func (h *header) rank() int {
	rank := h.score() * maxCells
	for _, c := range h.headings {
		if c.unit.Value != 0 {
			rank++
		}
	}
	return rank
}

// joinRows makes a header of the last two of lines. A merged cell is saved in
// its first column only, so an upper cell reaches right over filled lower ones.
func joinRows(number int, lines [][]string) *header {
	upper, lower := line{cells: lines[len(lines)-2]}, line{cells: lines[len(lines)-1]}
	h := &header{line: number, furniture: slices.Clip(lines)}
	group := ""
	for i := range max(len(upper.cells), len(lower.cells)) {
		top, bottom := upper.cell(i), lower.cell(i)
		text := cmp.Or(top, bottom)
		if bottom == "" || bottom == top {
			group = ""
		} else if group = cmp.Or(top, group); group != "" {
			text = joinCells(group, bottom)
		}
		h.cells, h.headings = append(h.cells, text), append(h.headings, parseHeading(text))
	}
	return h
}

func joinCells(top, bottom string) string {
	if _, ok := units.ParseUnit(bottom); ok {
		return top + ", " + bottom
	}
	name, unit := splitUnit(top)
	part, ownUnit := splitUnit(bottom)
	if unit = cmp.Or(ownUnit, unit); unit != "" {
		unit = ", " + unit
	}
	whole := name + " " + part + unit
	if parseHeading(whole).field != "" || parseHeading(bottom).field == "" {
		return whole
	}
	// The upper cell only groups the columns, and its unit is for those that take it.
	if own := parseHeading(bottom); own.unitText == "" && takesUnit(own.field, parseHeading(part+unit).unit) {
		return part + unit
	}
	return bottom
}

func takesUnit(field string, unit units.Quantity) bool {
	return unit.Unit != units.None && slices.ContainsFunc(kinds, func(kind plant.RecordKind) bool {
		_, ok := (&column{heading: heading{field: field}, value: valueOf(kind, field)}).convert(unit)
		return ok
	})
}

// splitUnit parts «Диаметр, мм» into its name and a known unit, if it ends in one.
func splitUnit(text string) (name, unit string) {
	if i := strings.LastIndexAny(text, ",(["); i > 0 {
		unit = strings.Trim(text[i:], " \u00a0\n,()[]")
		if _, ok := units.ParseUnit(unit); ok {
			return trim(text[:i]), unit
		}
	}
	return text, ""
}
