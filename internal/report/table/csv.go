package table

import (
	"encoding/csv"
	"io"
	"regexp"
	"strconv"
	"strings"
)

// CSVContentType is the media type of a CSV file.
const CSVContentType = "text/csv; charset=utf-8"

// NewCSV starts a file as Excel with Russian settings expects it: with a byte
// order mark, semicolons and CRLF.
func NewCSV(w io.Writer) (*csv.Writer, error) {
	out := csv.NewWriter(w)
	out.Comma, out.UseCRLF = ';', true
	_, err := io.WriteString(w, "\uFEFF")
	return out, err
}

// CSVNumber writes all the digits of a number, with a decimal comma.
func CSVNumber(value float64) string {
	return strings.Replace(strconv.FormatFloat(value, 'f', -1, 64), ".", ",", 1)
}

// Guard keeps a spreadsheet from running a text of a CSV file as a formula, by
// an apostrophe that the import takes off again. A text that already looks
// guarded gets one more, and so keeps its own.
func Guard(text string) string {
	if rest := strings.TrimLeft(text, "'"); rest != "" && strings.ContainsRune("=+-@", rune(rest[0])) {
		return "'" + text
	}
	return text
}

var (
	// numberLike is what Excel turns into a number, a date or a time.
	numberLike = regexp.MustCompile(`^\d[\d .,:/-]*([eEеЕ][-+]?\d+)?$`)
	// wholeNumber is the part of that which it still shows as it was written.
	wholeNumber = regexp.MustCompile(`^(0|[1-9]\d{0,10})$`)
)

// CSV writes the list for Excel with Russian settings, whatever its language.
func (l List) CSV(w io.Writer) error {
	out, err := NewCSV(w)
	if err != nil {
		return err
	}
	var line []string
	add := func(row []Cell) error {
		line = line[:0]
		for _, c := range row {
			line = append(line, c.csv())
		}
		return out.Write(line)
	}
	if err := add(l.header()); err != nil {
		return err
	}
	if err := l.Rows(add); err != nil {
		return err
	}
	out.Flush()
	return out.Error()
}

func (c Cell) csv() string {
	// Excel refuses a longer string in a formula.
	const maxConstant = 255
	switch {
	case c.kind == date:
		return c.at.Format("02.01.2006")
	case c.kind == dateTime:
		return c.at.Format("02.01.2006 15:04")
	case c.isNumber():
		return CSVNumber(c.number)
	case c.text != "" && len(c.text) <= maxConstant && numberLike.MatchString(c.text) && !wholeNumber.MatchString(c.text):
		// Only so does Excel show the tags 00123 and 1-2 as they are, and not as
		// 123 and 1 February. There is nothing but digits in it to run.
		return `="` + c.text + `"`
	default:
		return Guard(c.text)
	}
}
