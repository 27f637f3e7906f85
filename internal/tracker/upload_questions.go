package tracker

import (
	"slices"
	"strconv"
	"strings"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/sheet"
)

// mostQuestions are asked at a time.
const mostQuestions = 100

// UploadQuestion is a doubt about a table's cells, or about how they fit the register.
type UploadQuestion struct {
	sheet.Question
	File, Header string
	// Rows is how many wait for the answer. Lines lists them all only for a question about cells.
	Rows int
	// Typed is set if the answer need not be one of the Options.
	Typed bool
	// Rivals are two rows that disagree. Each of the Options keeps one.
	Rivals []RowPlace
}

// RowPlace is where a row is.
type RowPlace struct {
	File string
	Line int
}

// rivalry is a row's disagreement with an earlier row about the same valve.
type rivalry struct {
	earlier sourceRow
	changes []plant.Change
}

// questions puts first those that settle a whole column.
func (im *importer) questions() (questions []UploadQuestion, more bool) {
	var ofCells []UploadQuestion
	for _, s := range im.sources {
		for _, q := range s.Questions {
			asked := UploadQuestion{Question: q, File: s.Name, Rows: len(q.Lines)}
			if at := slices.IndexFunc(s.Columns, func(c sheet.Column) bool { return c.Index == q.Column }); at >= 0 {
				asked.Header = s.Columns[at].Header
			}
			if q.Topic == sheet.AskCell {
				asked.Typed = len(q.Options) == 0
				ofCells = append(ofCells, asked)
			} else if len(q.Options) > 0 {
				asked.Lines = q.Lines[:1]
				questions = append(questions, asked)
			}
		}
		// While a register is unread, its valves only seem to be unknown.
		if !slices.ContainsFunc(im.sources, (*source).isUnread) {
			ofCells = append(ofCells, s.registerQuestions()...)
		}
	}
	questions = append(questions, ofCells...)
	return firstOf(questions, mostQuestions), len(questions) > mostQuestions
}

// registerQuestions asks about unknown tags, series with two glands, and tags given twice.
func (s *source) registerQuestions() (questions []UploadQuestion) {
	type plantAndTag struct{ plant, tag string }
	unknown := map[plantAndTag]int{}
	for _, p := range byLine(s.refused) {
		row, found := s.rowAt(p.Line)
		if !found {
			continue
		}
		q := UploadQuestion{
			Question: sheet.Question{Topic: sheet.AskCell, Field: p.Field, Lines: []int{p.Line}, Message: p.Message},
			File:     s.Name, Header: p.Column, Rows: 1,
		}
		for _, fix := range s.fixes[p.Line] {
			q.Field, q.Options = fix.Field, append(q.Options, sheet.Option{Value: fix.Text, Label: fix.Label})
		}
		switch p.Message.ID {
		case "import.unknown_valve":
			key := plantAndTag{row.Plant, row.Tag}
			if at, asked := unknown[key]; asked {
				questions[at].Lines, questions[at].Rows = append(questions[at].Lines, p.Line), questions[at].Rows+1
				continue
			}
			if q.Typed = true; len(questions) <= mostQuestions {
				unknown[key] = len(questions)
			}
		case "invalid.series_ambiguous":
			q.Header = row.Tag
		case "import.tag_twice":
			q.Header, q.Options = row.Tag, nil
			q.offerRivals(row, s.rivalries[p.Line])
		default:
			continue
		}
		if len(questions) <= mostQuestions {
			questions = append(questions, q)
		}
	}
	return questions
}

func (q *UploadQuestion) offerRivals(row sourceRow, with rivalry) {
	var values [2][]string
	for _, c := range with.changes {
		for i, value := range []string{c.Before, c.After} {
			if value == "" {
				value = "—"
			}
			values[i] = append(values[i], value)
		}
	}
	for i, rival := range []sourceRow{with.earlier, row} {
		label := message.New("import.keep_row", rival.place(), message.Text("values", strings.Join(values[i], "; ")))
		q.Options = append(q.Options, sheet.Option{Value: strconv.Itoa(i), Label: label})
		q.Rivals = append(q.Rivals, RowPlace{rival.file.Name, rival.Line})
	}
}
