package sheet

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

// numberFormat is what a cell's format makes of its number.
type numberFormat int

const (
	asGeneral numberFormat = iota
	asStyled
	asPercent
	asDate
)

// textFormat is the built-in format that keeps a cell as it was typed.
const textFormat = 49

// cellStyle is as much of a cell's style as changes its meaning.
type cellStyle struct {
	ID int `xml:"numFmtId,attr"`
	// Quoted is set for a text that was typed behind an apostrophe.
	Quoted bool `xml:"quotePrefix,attr"`
	// code is empty for a built-in format.
	code   string
	format numberFormat
}

func (b *workbook) readStyles(part string) error {
	var list struct {
		Formats []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Styles []cellStyle `xml:"cellXfs>xf"`
	}
	if err := decodePart(b, part, &list); err != nil {
		return err
	}
	codes := map[int]string{}
	for _, format := range list.Formats {
		codes[format.ID] = format.Code
	}
	formats := memo[int, numberFormat]{}
	for i, s := range list.Styles {
		list.Styles[i].code = codes[s.ID]
		list.Styles[i].format = formats.get(s.ID, func() numberFormat { return formatOf(s.ID, codes[s.ID]) })
	}
	b.styles = list.Styles
	return nil
}

// literals are the parts of a number format that only decorate.
var literals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)

// formatOf tells built-in formats by their numbers in ECMA-376 part 1, 18.8.30.
func formatOf(id int, code string) numberFormat {
	if code != "" {
		id = 1
	}
	switch bare := strings.ToLower(literals.ReplaceAllString(code, "")); {
	case id == 0, id == textFormat, strings.EqualFold(code, "general"), code == "@":
		return asGeneral
	case id == 9, id == 10, strings.Contains(bare, "%"):
		return asPercent
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 45 && id <= 47, id >= 50 && id <= 58, strings.ContainsAny(bare, "ymdhs"):
		return asDate
	}
	return asStyled
}

// display shows values as their formats do, which makes 00123 of a tag that is
// stored as 123. excelize formats only its own cells, so it is lent one.
type display struct {
	file   *excelize.File
	styles memo[cellStyle, int]
	shown  memo[styledValue, string]
}

type styledValue struct {
	style    cellStyle
	value    string
	isNumber bool
}

func newDisplay() display {
	return display{file: excelize.NewFile(), styles: memo[cellStyle, int]{}, shown: memo[styledValue, string]{}}
}

// show gives the bare value where the format hides it or cannot be applied.
func (d display) show(v styledValue) string {
	const sheet, cell = "Sheet1", "A1"
	return d.shown.get(v, func() string {
		set := d.file.SetCellStr
		if v.isNumber {
			set = d.file.SetCellDefault
		}
		if set(sheet, cell, v.value) != nil || d.file.SetCellStyle(sheet, cell, cell, d.style(v.style)) != nil {
			return v.value
		}
		shown, _ := d.file.GetCellValue(sheet, cell)
		return cmp.Or(trim(withoutSeparators.Replace(shown)), v.value)
	})
}

func (d display) style(s cellStyle) int {
	// Excel allows some 250 formats, and each new one here costs a search of the others.
	const most = 1000
	if len(d.styles) >= most {
		return d.styles[s]
	}
	return d.styles.get(s, func() int {
		style := excelize.Style{NumFmt: s.ID}
		if s.code != "" {
			style = excelize.Style{CustomNumFmt: &s.code}
		}
		id, _ := d.file.NewStyle(&style)
		return id
	})
}
