// Package pdf sets documents on A4: text that wraps, tables that run over
// pages, signature lines and QR codes. No text can make it fail. Lengths are
// millimetres from the top left corner of the page.
package pdf

import (
	"bytes"
	"fmt"
	"time"

	"codeberg.org/go-pdf/fpdf"
)

// ContentType is a PDF's media type.
const ContentType = "application/pdf"

// The left margin leaves room for a binder.
const (
	marginLeft, marginRight = 18.0, 12.0
	marginTop, marginBottom = 12.0, 16.0
)

const (
	mutedGrey = 85
	shadeGrey = 235
	hairline  = 0.15
)

// Options describe a document.
type Options struct {
	// Title goes in the file's properties; Doc.Title prints one.
	Title     string
	Landscape bool
	// Footer stands at the foot of every page, beside the page number.
	Footer string
	// Bare leaves out the footer and page numbers, as for labels.
	Bare bool
	// Made is the file's date.
	Made time.Time
}

// Doc is a document being written, from the top down.
type Doc struct {
	// Draw has the drawing primitives. Set text with TextAt and never with
	// Draw, which fails on a character that the font lacks.
	Draw *fpdf.Fpdf
	// Y is the cursor: where the next block starts.
	Y float64
	// Left and Width bound the blocks. Narrow them to set text beside a drawing.
	Left, Width float64

	bare  bool
	parts []part
}

// part is a run of pages with a footer and page numbers of its own.
type part struct {
	first  int
	footer string
}

// New starts a document on its first page.
func New(o Options) *Doc {
	orientation := "P"
	if o.Landscape {
		orientation = "L"
	}
	f := fpdf.New(orientation, "mm", "A4", "")
	// fpdf writes into a font's bytes as it subsets them, so each document has a copy.
	f.AddUTF8FontFromBytes(family, "", bytes.Clone(regularTTF))
	f.AddUTF8FontFromBytes(family, "B", bytes.Clone(boldTTF))
	f.SetFont(family, "", BodySize)
	f.SetAutoPageBreak(false, 0)
	f.SetTitle(Clean(o.Title), true)
	f.SetCreator("Salnik", true)
	f.SetCreationDate(o.Made)
	f.SetModificationDate(o.Made)
	f.SetCatalogSort(true)
	width, _ := f.GetPageSize()
	d := &Doc{Draw: f, Left: marginLeft, Width: width - marginLeft - marginRight, bare: o.Bare, parts: []part{{first: 1, footer: o.Footer}}}
	d.NewPage()
	return d
}

// NewPage goes to the top of a new page.
func (d *Doc) NewPage() {
	d.Draw.AddPage()
	d.Y = marginTop
}

// NewPart starts a paper that is handed out apart: on a page of its own, unless
// this one is still empty, with its own footer and page numbers.
func (d *Doc) NewPart(footer string) {
	if d.Y > marginTop {
		d.NewPage()
	}
	d.parts = append(d.parts, part{first: d.Draw.PageNo(), footer: footer})
}

// Room is the height left on this page.
func (d *Doc) Room() float64 {
	_, height := d.Draw.GetPageSize()
	return height - marginBottom - d.Y
}

// pageRoom is the height that an empty page has.
func (d *Doc) pageRoom() float64 { return d.Room() + d.Y - marginTop }

// Need goes to a new page unless this one has so much room, or is empty.
func (d *Doc) Need(height float64) {
	if height > d.Room() && d.Y > marginTop {
		d.NewPage()
	}
}

// Space leaves a gap, except at the top of a page.
func (d *Doc) Space(height float64) {
	if d.Y > marginTop {
		d.Y += height
	}
}

// Pen sets black lines of this width, and a fill from 0 (black) to 255 (white).
func (d *Doc) Pen(width float64, fill int) {
	d.Draw.SetDrawColor(0, 0, 0)
	d.Draw.SetLineWidth(width)
	d.Draw.SetFillColor(fill, fill, fill)
}

// Bytes numbers the pages and returns the file. Call it once.
func (d *Doc) Bytes() ([]byte, error) {
	if !d.bare {
		d.setFooters()
	}
	var file bytes.Buffer
	if err := d.Draw.Output(&file); err != nil {
		return nil, fmt.Errorf("writing a PDF: %w", err)
	}
	return file.Bytes(), nil
}

func (d *Doc) setFooters() {
	const numberWidth = 20
	pageWidth, pageHeight := d.Draw.GetPageSize()
	width, y := pageWidth-marginLeft-marginRight, pageHeight-marginBottom+3
	style := Style{Size: 7, Muted: true}
	for i, p := range d.parts {
		end := d.Draw.PageCount() + 1
		if i+1 < len(d.parts) {
			end = d.parts[i+1].first
		}
		footer := style.Shorten(p.footer, width-numberWidth, 2)
		for page := p.first; page < end; page++ {
			d.Draw.SetPage(page)
			d.Pen(hairline, 0)
			d.TextAt(marginLeft, y, width-numberWidth, footer, style)
			d.TextAt(marginLeft, y, width, fmt.Sprintf("%d / %d", page-p.first+1, end-p.first), Style{Size: 7, Muted: true, Align: Right})
		}
	}
}
