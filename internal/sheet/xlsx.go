package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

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
	*excelize.File

	// parts are the archive's files, by their names in lower case.
	parts   map[string]*zip.File
	epoch   string
	formats map[int]numberFormat
	// rows and bytes count what the sheets read so far hold.
	rows, bytes int
}

func readWorkbook(name string, data []byte, choices Choices) (files []*File, err *message.Error) {
	// excelize indexes by numbers in the file, and a damaged one makes it panic.
	defer func() {
		if cause := recover(); cause != nil {
			files, err = nil, damaged(fmt.Errorf("%v", cause))
		}
	}()
	book, err := openWorkbook(data)
	if err != nil {
		return nil, err
	}
	defer book.Close()
	sheets, err := book.sheets()
	if err != nil {
		return nil, err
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
				return nil, err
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
func (f *File) passOver(sheet string, g grid, own SheetChoices) {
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

func damaged(err error) *message.Error {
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
	book := &workbook{parts: map[string]*zip.File{}, formats: map[int]numberFormat{}, epoch: Epoch1900}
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
	if book.File, err = excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: MaxUnpackedBytes}); err != nil {
		return nil, damaged(err)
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

type partLink struct {
	ID     string `xml:"Id,attr"`
	Target string `xml:"Target,attr"`
}

// sheets lists the sheets with their parts, which excelize does not tell, and notes the epoch.
func (b *workbook) sheets() ([]worksheet, *message.Error) {
	var list struct {
		Settings struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []worksheet `xml:"sheets>sheet"`
	}
	var links struct {
		All []partLink `xml:"Relationship"`
	}
	if err := b.decode("xl/workbook.xml", func(d *xml.Decoder) error { return d.Decode(&list) }); err != nil {
		return nil, damaged(err)
	}
	if err := b.decode("xl/_rels/workbook.xml.rels", func(d *xml.Decoder) error { return d.Decode(&links) }); err != nil {
		return nil, damaged(err)
	}
	if len(list.Sheets) > MaxSheets {
		return nil, message.Fail("sheet.too_many_sheets", message.Count("max", MaxSheets))
	}
	if list.Settings.Date1904 {
		b.epoch = Epoch1904
	}
	for i, s := range list.Sheets {
		if at := slices.IndexFunc(links.All, func(l partLink) bool { return l.ID == s.Link }); at >= 0 {
			target, absolute := strings.CutPrefix(strings.ToLower(links.All[at].Target), "/")
			if !absolute {
				target = path.Join("xl", target)
			}
			list.Sheets[i].part = target
		}
	}
	return list.Sheets, nil
}

func (b *workbook) decode(name string, read func(*xml.Decoder) error) error {
	part := b.parts[name]
	if part == nil {
		return fmt.Errorf("%s: %w", name, io.ErrUnexpectedEOF)
	}
	r, err := part.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	return read(xml.NewDecoder(r))
}
