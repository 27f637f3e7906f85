package pdf

import (
	"fmt"

	"github.com/boombuler/barcode/qr"
)

// Title sets the document's name.
func (d *Doc) Title(text string) { d.Write(text, Style{Size: 15, Bold: true}) }

// Heading starts a section, and never ends a page.
func (d *Doc) Heading(text string) {
	const firstLines = 18
	style := Style{Size: 10.5, Bold: true}
	d.Space(2)
	d.Need(style.Height(text, d.Width) + firstLines)
	d.Write(text, style)
}

// Paragraph sets body text.
func (d *Doc) Paragraph(text string) { d.Write(text, Style{}) }

// Write sets a paragraph, over as many pages as it takes. It skips an empty one.
func (d *Doc) Write(text string, s Style) { d.Item("", text, s) }

// Item sets a paragraph with a marker, such as its number, hanging to its left.
func (d *Doc) Item(marker, text string, s Style) {
	if text == "" {
		return
	}
	indent := 0.0
	if marker != "" {
		indent = max(6, s.Width(marker)+1.5)
	}
	lines := s.wrap(text, d.Width-indent)
	d.Need(float64(min(len(lines), 3)) * s.LineHeight())
	if marker != "" {
		d.TextAt(d.Left, d.Y, indent, marker, s)
	}
	for i := range lines {
		d.Need(s.LineHeight())
		d.Y += d.setLines(d.Left+indent, d.Y, d.Width-indent, lines[i:i+1], s)
	}
	d.Y++
}

// Notice sets bold text in a heavy frame, for what must not be missed.
func (d *Doc) Notice(text string) {
	d.Space(0.5)
	d.grid([]float64{d.Width}, 0.6, nil, [][]Cell{{{Text: text, Style: Style{Bold: true}}}}, 0)
	d.Y += 2
}

// Pair is a name and its value.
type Pair struct {
	Key, Value string
	// Formula sets subscripts in both.
	Formula bool
	Bold    bool
}

// Pairs sets names beside their values. It skips a pair with no value.
func (d *Doc) Pairs(pairs ...Pair) {
	var rows [][]Cell
	var keys float64
	for _, p := range pairs {
		if p.Value != "" {
			key := Cell{Text: p.Key, Style: Style{Muted: true, Formula: p.Formula}}
			rows = append(rows, []Cell{key, {Text: p.Value, Style: Style{Formula: p.Formula, Bold: p.Bold}}})
			keys = max(keys, key.Width(p.Key))
		}
	}
	keys = min(keys+2*padX+1, d.Width*0.45)
	d.Left -= padX
	d.grid([]float64{keys, d.Width - keys + 2*padX}, 0, nil, rows, 0)
	d.Left += padX
	d.Y++
}

// Signatures sets a line for each role, with a captioned blank for each caption
// (position, signature, name, date). The block stays on one page.
func (d *Doc) Signatures(roles []string, captions ...string) {
	const gap, rowHeight, lineAt = 4.0, 10.5, 7.0
	roleWidth := min(d.Width*0.3, 65)
	blank := (d.Width - roleWidth) / float64(max(len(captions), 1))
	d.Need(float64(len(roles)) * rowHeight)
	for _, role := range roles {
		height := Style{}.Height(role, roleWidth)
		extra := max(height-lineAt-1, 0)
		d.Need(rowHeight + extra)
		y := d.Y + lineAt + extra
		d.TextAt(d.Left, y+1-height, roleWidth, role, Style{})
		for i, caption := range captions {
			x := d.Left + roleWidth + float64(i)*blank + gap
			d.Pen(hairline, 0)
			d.Draw.Line(x, y, x+blank-gap, y)
			d.TextAt(x, y+0.2, blank-gap, caption, Style{Size: 6.5, Muted: true, Align: Centre})
		}
		d.Y += rowHeight + extra
	}
}

// QR draws a code of this side, in vectors. Keep a seventh of the side clear
// around it. Content too long for a code makes Bytes fail.
func (d *Doc) QR(x, y, side float64, content string) {
	code, err := qr.Encode(content, qr.M, qr.Auto)
	if err != nil {
		d.Draw.SetError(fmt.Errorf("QR code: %w", err))
		return
	}
	modules := code.Bounds().Dx()
	step := side / float64(modules)
	dark := func(column, row int) bool {
		red, _, _, _ := code.At(column, row).RGBA()
		return red == 0
	}
	// One path, so that no viewer shows seams between the rows.
	d.Pen(hairline, 0)
	for row := range modules {
		for column := 0; column < modules; column++ {
			start := column
			for column < modules && dark(column, row) {
				column++
			}
			if column > start {
				left, right, top := x+float64(start)*step, x+float64(column)*step, y+float64(row)*step
				d.Draw.MoveTo(left, top)
				d.Draw.LineTo(right, top)
				d.Draw.LineTo(right, top+step)
				d.Draw.LineTo(left, top+step)
				d.Draw.ClosePath()
			}
		}
	}
	d.Draw.DrawPath("F")
}
