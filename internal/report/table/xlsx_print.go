package table

import (
	"fmt"
	"math"
	"strings"

	"github.com/xuri/excelize/v2"

	"salnik/internal/report/pdf"
)

// pagesWide is how many pages the columns are printed across. They shrink to
// half their size to stay on one; if they need several anyway, they shrink less.
func pagesWide(columns []Column) int {
	const onOnePage, onEachOfSeveral = 260, 160
	var width float64
	for _, c := range columns {
		width += c.sheetWidth()
	}
	if width <= onOnePage {
		return 1
	}
	return int(math.Ceil(width / onEachOfSeveral))
}

// setUpPrint comes before the stream, which copies these settings as it starts.
// Every page repeats the header, and so many leading columns.
func (b *book) setUpPrint(sheet string, doc Document, columns []Column, headerRow, leading int) {
	const a4, maxFooter = 9, 220
	orientation, across := "portrait", pagesWide(columns)
	if doc.Landscape {
		orientation = "landscape"
	}
	b.check(b.file.SetSheetProps(sheet, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	b.check(b.file.SetPageLayout(sheet, &excelize.PageLayoutOptions{Size: new(a4), Orientation: &orientation, FitToWidth: &across, FitToHeight: new(0)}))
	b.check(b.file.SetPageMargins(sheet, &excelize.PageLayoutMarginsOptions{
		Left: new(0.7), Right: new(0.45), Top: new(0.5), Bottom: new(0.7), Header: new(0.3), Footer: new(0.3),
	}))
	// In a footer an ampersand starts a code.
	escaped := strings.ReplaceAll(pdf.Clean(doc.Footer), "&", "&&")
	if footer := []rune(escaped); len(footer) > maxFooter {
		escaped = strings.TrimRight(string(footer[:maxFooter]), "&")
	}
	b.check(b.file.SetHeaderFooter(sheet, &excelize.HeaderFooterOptions{OddFooter: "&L&8 " + escaped + "&R&8&P / &N"}))
	repeated := fmt.Sprintf("'%s'!$%d:$%d", sheet, headerRow, headerRow)
	if across > 1 && leading > 0 {
		last, err := excelize.ColumnNumberToName(leading)
		b.check(err)
		repeated = fmt.Sprintf("'%s'!$A:$%s,%s", sheet, last, repeated)
	}
	b.check(b.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", Scope: sheet, RefersTo: repeated}))
}
