// Package plant holds what Salnik stores, as plain types: plants, valves, the
// records of what happened to them, and users. It knows what input is
// impossible; whether a possible fact is acceptable is package assess's job.
package plant

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"salnik/internal/message"
	"salnik/internal/units"
)

// Field is one value that people enter. Its name is at once the form's input,
// the import column, the database column and, after "field.", its label, so a
// field is declared once and every way in checks it alike.
type Field struct {
	Name     string
	Required bool
	Value    Value
}

// Label is the field's name for people.
func (f Field) Label() message.Message { return Label(f.Name) }

// Label is the name for people of the field called name.
func Label(name string) message.Message { return message.New("field." + name) }

// Value points into the struct that a Field belongs to. It is a Text, Number,
// Count, Day, Flag, Choice or Choices.
type Value interface {
	// Set reads the value as a form sends it. An empty text clears it.
	Set(text string) *message.Error
	// String is the text that Set reads back, and empty for no value.
	String() string
	check() *message.Error
}

// Text is free text of at most Max characters.
type Text struct {
	Ptr       *string
	Max       int
	Multiline bool
}

// Set stores text without its outer spaces.
func (t Text) Set(text string) *message.Error {
	// Pasted text brings invisible marks, which could pass for a name by themselves.
	if Key(text) == "" {
		text = ""
	}
	*t.Ptr = strings.ReplaceAll(strings.TrimSpace(text), "\r\n", "\n")
	if !t.Multiline {
		*t.Ptr = strings.Join(strings.Fields(*t.Ptr), " ")
	}
	return nil
}

func (t Text) String() string { return *t.Ptr }

func (t Text) check() *message.Error {
	unprintable := func(r rune) bool { return unicode.IsControl(r) && !unicode.IsSpace(r) }
	switch {
	case !utf8.ValidString(*t.Ptr) || strings.ContainsFunc(*t.Ptr, unprintable):
		return message.Fail("invalid.characters")
	case utf8.RuneCountInString(*t.Ptr) > t.Max:
		return message.Fail("invalid.too_long", message.Count("max", t.Max))
	}
	return nil
}

// Number is an optional quantity from Min to Max.
type Number struct {
	Ptr      **float64
	Unit     units.Unit
	Min, Max float64
}

// Set reads a number with a decimal point or comma.
func (n Number) Set(text string) *message.Error {
	*n.Ptr = nil
	if strings.TrimSpace(text) == "" {
		return nil
	}
	value, ok := units.ParseNumber(text)
	if !ok {
		return message.Fail("invalid.number", message.Text("text", text))
	}
	*n.Ptr = &value
	return nil
}

func (n Number) String() string {
	if *n.Ptr == nil {
		return ""
	}
	return units.Plain(**n.Ptr)
}

func (n Number) check() *message.Error {
	if *n.Ptr == nil {
		return nil
	}
	return checkRange(**n.Ptr, n.Min, n.Max, n.Unit)
}

// Count is an optional whole number from Min to Max.
type Count struct {
	Ptr      **int
	Unit     units.Unit
	Min, Max int
}

// markedThousands matches "12,000", which would otherwise pass for 12.
var markedThousands = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)

// Set reads a whole number.
func (c Count) Set(text string) *message.Error {
	*c.Ptr = nil
	if strings.TrimSpace(text) == "" {
		return nil
	}
	if markedThousands.MatchString(strings.TrimSpace(text)) {
		return message.Fail("invalid.thousands", message.Text("text", text))
	}
	value, ok := units.ParseNumber(text)
	if !ok || value != math.Trunc(value) {
		return message.Fail("invalid.whole_number", message.Text("text", text))
	}
	if err := checkRange(value, float64(c.Min), float64(c.Max), c.Unit); err != nil {
		return err
	}
	*c.Ptr = new(int(value))
	return nil
}

func (c Count) String() string {
	if *c.Ptr == nil {
		return ""
	}
	return strconv.Itoa(**c.Ptr)
}

func (c Count) check() *message.Error {
	if *c.Ptr == nil {
		return nil
	}
	return checkRange(float64(**c.Ptr), float64(c.Min), float64(c.Max), c.Unit)
}

func checkRange(value, low, high float64, unit units.Unit) *message.Error {
	if value >= low && value <= high {
		return nil
	}
	return message.Fail("invalid.range", message.Exact("value", value, units.None),
		message.Exact("min", low, units.None), message.Exact("max", high, unit))
}

// Flag is yes or no.
type Flag struct{ Ptr *bool }

// Set reads "yes", or "no" or nothing.
func (f Flag) Set(text string) *message.Error {
	*f.Ptr = text == "yes"
	if !*f.Ptr && text != "no" && text != "" {
		return message.Fail("invalid.flag", message.Text("text", text))
	}
	return nil
}

func (f Flag) String() string {
	if *f.Ptr {
		return "yes"
	}
	return ""
}

func (Flag) check() *message.Error { return nil }

// Options are the codes that a Choice or Choices allows.
type Options struct {
	// Group, a dot and a code make the id of that code's label.
	Group string
	Codes []string
}

func options[T ~string](group string, codes []T) Options {
	o := Options{Group: group, Codes: make([]string, len(codes))}
	for i, code := range codes {
		o.Codes[i] = string(code)
	}
	return o
}

// Label is the code's name for people.
func (o Options) Label(code string) message.Message { return message.New(o.Group + "." + code) }

// Refuse says that text is none of the options, and lists them.
func (o Options) Refuse(text string) *message.Error {
	return message.Fail("invalid.choice", message.Text("text", text), message.Text("options", strings.Join(o.Codes, ", ")))
}

// Choice is one of the options, or empty for unknown.
type Choice struct {
	Ptr *string
	Options
}

// Set stores a code.
func (c Choice) Set(text string) *message.Error {
	*c.Ptr = text
	return nil
}

func (c Choice) String() string { return *c.Ptr }

func (c Choice) check() *message.Error {
	if *c.Ptr != "" && !slices.Contains(c.Codes, *c.Ptr) {
		return c.Refuse(*c.Ptr)
	}
	return nil
}

// Choices is any number of the options.
type Choices struct {
	Ptr *[]string
	Options
}

// Set reads codes parted by spaces.
func (c Choices) Set(text string) *message.Error {
	*c.Ptr = slices.Compact(slices.Sorted(strings.FieldsSeq(text)))
	return nil
}

func (c Choices) String() string { return strings.Join(*c.Ptr, " ") }

func (c Choices) check() *message.Error {
	for _, code := range *c.Ptr {
		if !slices.Contains(c.Codes, code) {
			return c.Refuse(code)
		}
	}
	return nil
}

// SameValues reports whether two structs of one type hold the same values.
func SameValues(a, b []Field) bool {
	return slices.EqualFunc(a, b, func(x, y Field) bool {
		return x.Name == y.Name && x.Value.String() == y.Value.String()
	})
}
