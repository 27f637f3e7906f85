package table

import (
	"salnik/internal/i18n"
	"salnik/internal/report/pdf"
)

// PDF writes the document for print.
func (doc Document) PDF(p i18n.Printer) ([]byte, error) {
	d := pdf.New(pdf.Options{Title: doc.Title, Landscape: doc.Landscape, Footer: doc.Footer, Made: doc.Made})
	d.Title(doc.Title)
	pairs := make([]pdf.Pair, len(doc.Facts))
	for i, f := range doc.Facts {
		pairs[i] = pdf.Pair{Key: f.Name, Value: f.Value}
	}
	d.Pairs(pairs...)
	if doc.Notice != "" {
		d.Notice(doc.Notice)
	}
	for _, paragraph := range doc.Intro {
		d.Paragraph(paragraph)
	}
	for _, t := range doc.Tables {
		t.Set(d, p)
	}
	for _, paragraph := range doc.Notes {
		d.Write(paragraph, pdf.Style{Size: pdf.SmallSize})
	}
	d.Signatures(doc.Signers, SignatureCaptions(p)...)
	return d.Bytes()
}

// Set puts the table, under its title, into a PDF that is being written.
func (t Table) Set(d *pdf.Doc, p i18n.Printer) {
	if t.Title != "" {
		d.Heading(t.Title)
	}
	out := pdf.Table{Columns: make([]pdf.Column, len(t.Columns))}
	for i, c := range t.Columns {
		out.Columns[i] = pdf.Column{Title: c.Title, Width: c.width()}
	}
	for _, row := range t.Rows {
		cells := make([]pdf.Cell, len(t.Columns))
		for i, c := range row[:min(len(row), len(cells))] {
			cells[i] = pdf.Cell{Text: c.In(p), Style: pdf.Style{Bold: c.bold}}
			if c.kind == number {
				out.Columns[i].Align = pdf.Right
			}
		}
		out.Rows = append(out.Rows, cells)
	}
	if len(t.Rows) == 0 && t.Empty != "" {
		out.Rows = [][]pdf.Cell{pdf.Row(t.Empty)}
	}
	d.Table(out)
}
