package views

import (
	"slices"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/sheet"
	"salnik/internal/tracker"
)

// UploadField is the input that carries an upload's files.
const UploadField = "files"

// ImportURL is the address of a past import.
func ImportURL(id uuid.UUID) string { return "/imports/" + id.String() }

// UploadURL is the address of files on their way to being imported.
func UploadURL(id uuid.UUID) string { return "/imports/uploads/" + id.String() }

// UploadInput names the input for a question, a sheet, or a sheet's column.
func UploadInput(what string, indexes ...int) string {
	for _, i := range indexes {
		what += "-" + strconv.Itoa(i)
	}
	return what
}

// UploadView is an upload, and which of its rows to show.
type UploadView struct {
	*tracker.Upload
	// Fate is empty for the rows that most need attention.
	Fate       tracker.Fate
	PageNumber int
	Places     tracker.Places
}

// plant is the one that rows with none go to.
func (v UploadView) plant() string {
	if names := v.plantOptions(); v.Plant == "" && len(names) == 1 {
		return names[0]
	}
	return v.Plant
}

func (v UploadView) plantOptions() (names []string) {
	for _, p := range slices.Concat(v.Places.Plants, v.Preview.NewPlants) {
		names = append(names, p.Name)
	}
	return names
}

// hasRows reports whether the preview has rows, or warnings, to list.
func (v UploadView) hasRows() bool {
	return v.Preview.WarningCount > 0 || slices.ContainsFunc(tracker.Fates, func(f tracker.Fate) bool { return v.Preview.Count(f) > 0 })
}

// answered reports whether there is anything to take back.
func (v UploadView) answered() bool {
	return len(v.Choices.Sheets) > 0 || v.Plant != "" || v.TimeZone != "" ||
		v.Preview != nil && slices.ContainsFunc(v.Preview.Sheets, func(s tracker.PreviewSheet) bool { return s.Remembered })
}

// sheetAnswers words what was said about a table and does not show in its columns.
func (v UploadView) sheetAnswers(p *Page, name string) (texts []string) {
	said := v.Choices.Sheets[name]
	for _, answer := range []string{said.DateOrder, said.Mark, said.Epoch} {
		if answer != "" {
			texts = append(texts, p.T("sheet.answer."+answer))
		}
	}
	if len(said.Cells) > 0 {
		texts = append(texts, p.T("import.sheet.cells", message.Count("n", len(said.Cells))))
	}
	if len(said.SkipLines) > 0 {
		texts = append(texts, p.T("import.sheet.lines", message.Count("n", len(said.SkipLines))))
	}
	return texts
}

func (p *Page) importCounts(files ...plant.ImportedFile) string {
	var all plant.ImportedFile
	for _, f := range files {
		all.New, all.Changed, all.Unchanged, all.Wrong = all.New+f.New, all.Changed+f.Changed, all.Unchanged+f.Unchanged, all.Wrong+f.Wrong
	}
	var parts []string
	for _, fate := range []tracker.Fate{tracker.FateNew, tracker.FateChanged, tracker.FateUnchanged, tracker.FateWrong} {
		if count := fate.Count(all); count > 0 {
			parts = append(parts, strings.ReplaceAll(p.T("import.fate."+string(fate)), " ", "\u00a0")+":\u00a0"+p.Number(float64(count)))
		}
	}
	return joined(parts...)
}

func (p *Page) importNames(names []string) string {
	const most = 3
	if len(names) > most+1 {
		return p.T("import.and_more", message.Text("names", strings.Join(names[:most], ", ")), message.Count("n", len(names)-most))
	}
	return strings.Join(names, ", ")
}

func importedNames(files []plant.ImportedFile) []string {
	names := make([]string, len(files))
	for i, f := range files {
		names[i] = f.Name
	}
	return names
}

// importChange words a field of a row, and its values before and after.
func (p *Page) importChange(kind plant.RecordKind, c plant.Change) (label, before, after string) {
	fields := append(sheet.FieldsOf(kind), plant.Field{Name: "retired", Value: plant.Flag{}})
	if field := Pick(fields, c.Field); len(field) > 0 {
		return p.Say(field[0].Label()), p.Value(field[0], c.Before), p.Value(field[0], c.After)
	}
	return p.Say(sheet.FieldLabel(c.Field)), c.Before, c.After
}

func (p *Page) leftoverFields(fields []string) string {
	labels := make([]string, len(fields))
	for i, name := range fields {
		labels[i] = p.Say(plant.Label(name))
	}
	return strings.Join(labels, ", ")
}

func (p *Page) rowPlace(file string, line int) string {
	return p.T("import.place", message.Text("file", file), message.Text("line", strconv.Itoa(line)))
}

// question words a problem as a question, where it has such a wording. Its own
// tells how to mend the file.
func (p *Page) question(q tracker.UploadQuestion) string {
	if id := "import.ask." + q.Message.ID; i18n.Has(id) {
		return p.T(id, q.Message.Args...)
	}
	return p.Say(q.Message)
}

// questionPlace says where a question arises.
func (p *Page) questionPlace(q tracker.UploadQuestion) string {
	place := p.rowPlace(q.File, q.Lines[0])
	if q.Rows > 1 {
		place = p.T("import.and_rows", message.Text("place", place), message.Count("count", q.Rows-1))
	}
	return joined(place, q.Header)
}

// ignoredHeaders lists the headers that a table's import passes over.
func ignoredHeaders(s *tracker.PreviewSheet) (headers []string) {
	for _, c := range s.Columns {
		if c.Field == "" && c.Header != "" {
			headers = append(headers, c.Header)
		}
	}
	return headers
}

// withCurrent adds to a column's options the field that it has, if they lack it.
func withCurrent(options []sheet.Option, field string) []sheet.Option {
	if field == "" || slices.ContainsFunc(options, func(o sheet.Option) bool { return o.Value == field }) {
		return options
	}
	return append([]sheet.Option{{Value: field, Label: sheet.FieldLabel(field)}}, options...)
}
