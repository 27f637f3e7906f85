package sheet

import (
	"maps"
	"slices"

	"salnik/internal/message"
	"salnik/internal/plant"
)

// Topic is which choice answers a Question.
type Topic string

// The topics of questions.
const (
	AskKind      Topic = "kind"
	AskField     Topic = "field"
	AskUnit      Topic = "unit"
	AskDateOrder Topic = "date_order"
	AskMark      Topic = "mark"
	AskEpoch     Topic = "epoch"
	AskCell      Topic = "cell"
)

// Question is a doubt that one choice would settle. Until then, each of its
// lines is among the file's Problems too.
type Question struct {
	Topic Topic
	// Column is a Column.Index, or -1 for the whole file. Field is that column's.
	Column int
	Field  string
	// Lines are the rows, or the header, that wait for the answer.
	Lines []int
	// Message is the problem with the first of them.
	Message message.Message
	// Options is empty where the answer has to be typed.
	Options []Option
	// Suggested is the nearest of the options, if one is near.
	Suggested string
}

// Answer notes value, which is one of q's options or a typed text, as the answer to q.
func (s *TableChoices) Answer(q Question, value string) {
	switch q.Topic {
	case AskKind:
		s.Kind = value
	case AskDateOrder:
		s.DateOrder = value
	case AskMark:
		s.Mark = value
	case AskEpoch:
		s.Epoch = value
	case AskField, AskUnit:
		c := s.Columns[q.Column]
		if q.Topic == AskField {
			c.Field = value
		} else {
			c.Unit = value
		}
		columns := map[int]ColumnChoice{}
		maps.Copy(columns, s.Columns)
		columns[q.Column] = c
		s.Columns = columns
	case AskCell:
		for _, line := range q.Lines {
			s.Cells = append(s.Cells, CellChoice{Line: line, Field: q.Field, Text: value})
		}
	}
}

// topics gives the choice that settles each problem. Any other problem of a
// row's cell is settled by typing that cell again.
var topics = map[string]Topic{
	"sheet.several_kinds": AskKind, "sheet.no_kind": AskKind, "sheet.misspelt_time": AskKind,
	"sheet.no_time_column": AskKind, "sheet.seat_or_gland": AskKind,
	"sheet.duplicate_column": AskField, "sheet.nominal_or_measured": AskField, "sheet.seat_or_counter": AskField,
	"sheet.no_unit": AskUnit, "sheet.date_order": AskDateOrder, "sheet.thousands": AskMark, "sheet.serial_date": AskEpoch,
}

// maxQuestions is more than anyone would answer on a page.
const maxQuestions = 200

type questionKey struct {
	topic  Topic
	column int
	text   string
}

// ask adds the question, if any, that would settle err. c is nil for the whole header.
func (f *File) ask(line int, c *column, text string, err *message.Error) {
	key := questionKey{topic: topics[err.ID], column: -1}
	switch {
	case key.topic != "":
	case c == nil:
		return
	case line == f.header.line:
		key.topic = AskUnit
	default:
		key.topic, key.text = AskCell, text
	}
	if key.topic == AskField || key.topic == AskUnit || key.topic == AskCell {
		key.column = c.index
	}
	// Rows that lack a tag or a date do not all lack the same one.
	if i, ok := f.asked[key]; ok && (key.topic != AskCell || !isBlank(text)) {
		f.Questions[i].Lines = append(f.Questions[i].Lines, line)
		return
	}
	if len(f.Questions) >= maxQuestions && key.topic == AskCell {
		return
	}
	q := Question{Topic: key.topic, Column: key.column, Lines: []int{line}, Message: err.Message}
	if c != nil {
		q.Field = c.field
	}
	q.Options = f.options(q)
	if choice, ok := valueOf(f.Kind, q.Field).(plant.Choice); ok && q.Topic == AskCell {
		q.Suggested = nearestOption(choice.Options, text)
	}
	if f.asked == nil {
		f.asked = map[questionKey]int{}
	}
	f.asked[key] = len(f.Questions)
	f.Questions = append(f.Questions, q)
}

func (f *File) options(q Question) []Option {
	switch q.Topic {
	case AskKind:
		return KindOptions()
	case AskField:
		return slices.Concat([]Option{{Ignore, message.New("sheet.answer.ignore")}}, FieldOptions(f.Kind))
	case AskUnit:
		return UnitOptions(f.Kind, q.Field)
	case AskDateOrder:
		return answers(DayFirst, MonthFirst)
	case AskMark:
		return answers(DecimalMark, ThousandsMark)
	case AskEpoch:
		return answers(Epoch1900, Epoch1904)
	case AskCell:
	}
	return valueOptions(valueOf(f.Kind, q.Field))
}
