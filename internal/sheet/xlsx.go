package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"salnik/internal/message"
)

// The limits for a workbook. MaxRows holds for all its sheets together.
const (
	MaxUnpackedBytes = 1 << 30
	MaxSheets        = 200
)

const (
	zipMark = "PK\x03\x04"
	// compoundMark begins both an old workbook and an encrypted new one.
	compoundMark = "\xd0\xcf\x11\xe0"
)

// otherFormat recognises the spreadsheets that are neither text nor a zip archive.
func otherFormat(data []byte) *message.Error {
	head := bytes.ToLower(bytes.TrimLeft(data[:min(len(data), 1024)], byteOrderMark+" \r\n\t"))
	compound := bytes.HasPrefix(data, []byte(compoundMark))
	switch {
	case compound && bytes.Contains(data, []byte(strings.Join(strings.Split("EncryptedPackage", ""), "\x00"))):
		return message.Fail("sheet.password")
	case compound, markup.Match(head):
		return message.Fail("sheet.xls")
	}
	return nil
}

// markup is how accounting systems' ".xls" files begin, which are HTML or XML.
var markup = regexp.MustCompile(`^<(\?xml|!doctype|html|table)`)

// workbook is an open XLSX file.
type workbook struct {
	// parts are the archive's files, by their names in lower case.
	parts   map[string]*zip.File
	epoch   string
	strings []string
	styles  []cellStyle
	display display
	// rows and bytes count what has been read so far.
	rows, bytes int
}

// hold counts an item that is kept in memory. The archive's sizes do not bound
// those, as one long shared string may stand in every cell.
func (b *workbook) hold(size int) error {
	const overhead = 16
	if b.bytes += size + overhead; b.bytes > MaxUnpackedBytes {
		return tooMuchUnpacked()
	}
	return nil
}

func readWorkbook(name string, data []byte, choices Choices) (files []*File, refusal *message.Error) {
	// excelize is given the file's number formats, and a damaged one can make it panic.
	defer func() {
		if cause := recover(); cause != nil {
			files, refusal = nil, damaged(fmt.Errorf("%v", cause))
		}
	}()
	book, refusal := openWorkbook(data)
	if refusal != nil {
		return nil, refusal
	}
	book.display = newDisplay()
	defer book.display.file.Close()
	sheets, err := book.sheets()
	if err != nil {
		return nil, damaged(err)
	}
	byChoice := false
	for _, s := range sheets {
		f := &File{Name: name + ": " + s.Name}
		files = append(files, f)
		switch own := choices.Sheets[f.Name]; {
		case own.Skip:
			f.Skipped, byChoice = message.New("sheet.skipped.chosen"), true
		case s.State != "" && s.State != "visible" && own.Kind == "":
			f.Skipped = message.New("sheet.skipped.hidden")
		default:
			g, err := book.grid(s)
			if err != nil {
				return nil, damaged(err)
			}
			f.readGrid([]grid{g}, choices)
			f.passOver(s.Name, g, own)
		}
	}
	if len(Taken(files)) == 0 && !byChoice {
		whole := &File{Name: name}
		whole.refuse(0, "", message.Fail("sheet.no_tables"))
		files = append(files, whole)
	}
	return files, nil
}

var instructions = regexp.MustCompile(`(?i)инструкц|пояснен|примечан|справка|легенда|обозначения|содержание|титул|read ?me|instruction|notes|legend|help|cover`)

// passOver skips a sheet that holds no table. One with two known columns is a
// table that needs mending, and so keeps its problems.
func (f *File) passOver(sheet string, g grid, own TableChoices) {
	const tagAlone = 4
	score := 0
	if f.header != nil {
		score = f.header.score()
	}
	switch {
	case !g.isFilled():
		f.Skipped = message.New("sheet.skipped.empty")
	case len(f.Rows) == 0 && len(f.Problems) == 0:
		f.Skipped = message.New("sheet.skipped.no_rows")
	case own.Kind != "" || len(f.Mapping.Columns) > 0:
		return
	case f.header != nil && score < tagAlone, score <= tagAlone+1 && instructions.MatchString(sheet):
		f.Skipped = message.New("sheet.skipped.no_table")
	default:
		return
	}
	f.Rows, f.Problems, f.Questions, f.Ignored, f.Notes = nil, nil, nil, nil, nil
}

// damaged blames the workbook for err, unless that is a limit with its own words.
func damaged(err error) *message.Error {
	if limit, ok := errors.AsType[*message.Error](err); ok {
		return limit
	}
	return message.Fail("sheet.damaged", message.Text("cause", quote(err.Error()).Text))
}

func tooMuchUnpacked() *message.Error {
	return message.Fail("sheet.unpacks_too_large", message.Count("max", MaxUnpackedBytes>>20))
}

// openWorkbook goes by the archive's directory before it unpacks anything.
// Package zip fails a part that is longer than the directory says.
func openWorkbook(data []byte) (*workbook, *message.Error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	book := &workbook{parts: map[string]*zip.File{}, epoch: Epoch1900}
	room := uint64(MaxUnpackedBytes)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return nil, tooMuchUnpacked()
		}
		room -= part.UncompressedSize64
		book.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	switch {
	case book.parts["xl/workbook.xml"] != nil:
	case book.parts["xl/workbook.bin"] != nil:
		return nil, message.Fail("sheet.xls")
	case book.parts["content.xml"] != nil:
		return nil, message.Fail("sheet.ods")
	default:
		return nil, message.Fail("sheet.archive")
	}
	return book, nil
}

// worksheet is a sheet as the workbook lists it.
type worksheet struct {
	Name  string `xml:"name,attr"`
	State string `xml:"state,attr"`
	Link  string `xml:"id,attr"`
	part  string
}

// partLink is the workbook's link to another part.
type partLink struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

func (l partLink) part() string {
	if target, absolute := strings.CutPrefix(strings.ToLower(l.Target), "/"); absolute {
		return target
	}
	return path.Join("xl", strings.ToLower(l.Target))
}

// sheets lists the sheets, and reads what they share: the epoch, the styles and the strings.
func (b *workbook) sheets() ([]worksheet, error) {
	var list struct {
		Settings struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []worksheet `xml:"sheets>sheet"`
	}
	var links struct {
		All []partLink `xml:"Relationship"`
	}
	if err := cmp.Or(decodePart(b, "xl/workbook.xml", &list), decodePart(b, "xl/_rels/workbook.xml.rels", &links)); err != nil {
		return nil, err
	}
	if len(list.Sheets) > MaxSheets {
		return nil, message.Fail("sheet.too_many_sheets", message.Count("max", MaxSheets))
	}
	if list.Settings.Date1904 {
		b.epoch = Epoch1904
	}
	find := func(is func(partLink) bool) string {
		if i := slices.IndexFunc(links.All, is); i >= 0 {
			return links.All[i].part()
		}
		return ""
	}
	for i, s := range list.Sheets {
		list.Sheets[i].part = find(func(l partLink) bool { return l.ID == s.Link })
	}
	if part := find(func(l partLink) bool { return path.Base(l.Type) == "styles" }); part != "" {
		if err := b.readStyles(part); err != nil {
			return nil, err
		}
	}
	// Some programs link to the strings even when there are none.
	if part := find(func(l partLink) bool { return path.Base(l.Type) == "sharedStrings" }); b.parts[part] != nil {
		return list.Sheets, b.scan(part, b.readString)
	}
	return list.Sheets, nil
}

func (b *workbook) readString(d *xml.Decoder, e xml.StartElement) error {
	if e.Name.Local != "si" {
		return nil
	}
	c, err := readContent(d)
	b.strings = append(b.strings, c.value)
	return cmp.Or(err, b.hold(len(c.value)))
}
