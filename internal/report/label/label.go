// Package label sets valves' QR labels on A4 adhesive sheets. Lengths are millimetres.
package label

import (
	"strings"

	"salnik/internal/plant"
	"salnik/internal/report/pdf"
)

// The size of a sheet.
const (
	SheetWidth  = 210.0
	SheetHeight = 297.0
)

// Format is a kind of sheet. Its labels stand in the middle of the page.
type Format struct {
	Code          string
	Width, Height float64
	Columns, Rows int
	// Gap is between columns.
	Gap float64
}

// Formats lists the sheets, the commonest first.
var Formats = []Format{
	{Code: "70x37", Width: 70, Height: 37, Columns: 3, Rows: 8},
	{Code: "63x38", Width: 63.5, Height: 38.1, Columns: 3, Rows: 7, Gap: 2.54},
	{Code: "105x74", Width: 105, Height: 74, Columns: 2, Rows: 4},
}

// PerSheet is how many labels a sheet has.
func (f Format) PerSheet() int { return f.Columns * f.Rows }

// Corner is the top left of a sheet's label, counting from 0 along the rows.
func (f Format) Corner(index int) (x, y float64) {
	pitch := f.Width + f.Gap
	left, top := (SheetWidth-float64(f.Columns)*pitch+f.Gap)/2, (SheetHeight-float64(f.Rows)*f.Height)/2
	return left + float64(index%f.Columns)*pitch, top + float64(index/f.Columns)*f.Height
}

// Run is one printing of labels.
type Run struct {
	Format Format
	// Start is the first free position of the first sheet, counting from 1.
	Start int
	// BaseURL is the server's address, with no slash at its end.
	BaseURL string
	Valves  []plant.Valve
}

// Sheets is how many the run takes.
func (r Run) Sheets() int {
	return (r.Start - 1 + len(r.Valves) + r.Format.PerSheet() - 1) / r.Format.PerSheet()
}

// PDF sets the sheets.
func (r Run) PDF(options pdf.Options) ([]byte, error) {
	options.Bare = true
	d := pdf.New(options)
	for i := range r.Valves {
		index := (r.Start - 1 + i) % r.Format.PerSheet()
		if index == 0 && i > 0 {
			d.NewPage()
		}
		r.set(d, index, &r.Valves[i])
	}
	return d.Bytes()
}

// edge keeps print off the rim of the page, which printers cannot reach.
const edge = 4.5

func (r Run) set(d *pdf.Doc, index int, v *plant.Valve) {
	f := r.Format
	x, y := f.Corner(index)
	side := f.Width * 0.37
	// The shortest address makes a code of 33 modules, so this is four at least.
	quiet := side / 8
	left, top := x+max(edge, quiet), y+(f.Height-side)/2
	d.QR(left, top, side, r.BaseURL+plant.LabelPath+v.ID.String())

	left += side + quiet
	width, zoom := x+f.Width-edge-left, max(1, f.Width/70)
	blocks := fitText(v, width, f.Height-2*edge, zoom)
	top = y + (f.Height-height(blocks, width))/2
	for _, b := range blocks {
		top += d.TextAt(left, top, width, b.text, b.style) + blockGap
	}
}

type block struct {
	text  string
	style pdf.Style
}

const blockGap = 0.5

func height(blocks []block, width float64) float64 {
	sum := -blockGap
	for _, b := range blocks {
		sum += b.style.Height(b.text, width) + blockGap
	}
	return sum
}

// fitText never cuts the tag or the KKS code, since a part of one may name
// another valve: it makes them smaller. The name takes the room that is left.
func fitText(v *plant.Valve, width, room, zoom float64) []block {
	small := pdf.Style{Size: 7 * zoom}
	blocks := []block{shrunk(v.Tag, pdf.Style{Size: 18 * zoom, Bold: true}, 9*zoom, width, room*0.45)}
	var below []block
	if v.KKS != "" {
		below = append(below, shrunk(v.KKS, pdf.Style{Size: 8 * zoom, Bold: true}, 6*zoom, width, room*0.25))
	}
	if v.Unit != "" {
		below = append(below, block{small.Shorten(oneLine(v.Unit), width, 1), small})
	}
	free := room - height(blocks, width) - height(below, width) - 2*blockGap
	if lines := int(free / small.LineHeight()); lines > 0 && v.Name != "" {
		blocks = append(blocks, block{small.Shorten(oneLine(v.Name), width, lines), small})
	}
	return append(blocks, below...)
}

// shrunk reduces the type until text fits one line; from the size wrapAt down,
// it wraps, and shrinks only as far as the room demands.
func shrunk(text string, style pdf.Style, wrapAt, width, room float64) block {
	const step, smallest = 0.5, 3
	text = oneLine(text)
	for style.Size > smallest && (style.Size > wrapAt && style.Width(text) > width || style.Height(text, width) > room) {
		style.Size -= step
	}
	return block{text, style}
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
