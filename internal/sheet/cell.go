package sheet

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// read returns a cell as the text that the column's field takes in Set.
func (c *column) read(text string, h habits) (string, *message.Error) {
	text, err := cleanCell(text)
	if _, isText := c.value.(plant.Text); err != nil || !isText && isBlank(text) || text == "" {
		return "", err
	}
	switch v := c.value.(type) {
	case plant.Number, plant.Count:
		var amount units.Quantity
		amount, err = c.quantity(text, h)
		text = units.Plain(amount.Value)
	case plant.Flag:
		text, err = readFlag(text)
	case plant.Choice:
		text, err = readOption(v.Options, text)
	case plant.Choices:
		text, err = readOptions(v.Options, text)
	}
	// Row.Apply cannot report what Set refuses, such as 2.5 rings, so try it now.
	if err == nil {
		err = c.value.Set(text)
	}
	return c.value.String(), err
}

var blanks = split("н/д|н.д.|н.д|н/а|нет данных|не указано|не указан|неизвестно|n/a|n.a.|null|nan|\\n")

// isBlank reports whether a cell is empty or says that there is no value.
func isBlank(cell string) bool {
	if strings.Trim(cell, "-–—−") == "" || cell == "NA" {
		return true
	}
	return slices.ContainsFunc(blanks, func(blank string) bool { return strings.EqualFold(cell, blank) })
}

var formulaError = regexp.MustCompile(`^#(##+|N/A|Н/Д|[A-ZА-Я/0]+[!?])$`)

// guarded is a text behind the apostrophe that keeps it from being a formula or a number.
var guarded = regexp.MustCompile(`^'(\d[\d .,:/-]*$|'*[-=+@])`)

// cleanCell undoes what spreadsheets do to keep a cell as text, and returns
// nothing for a blank one.
func cleanCell(text string) (string, *message.Error) {
	switch {
	case len(text) > 2 && strings.HasPrefix(text, `="`) && strings.HasSuffix(text, `"`):
		text = trim(text[2 : len(text)-1])
	case text != "" && text[0] == '\'' && guarded.MatchString(text):
		// Behind an apostrophe even a dash is text.
		return norm.NFC.String(text[1:]), nil
	}
	switch {
	case isBlank(text):
		return "", nil
	case text == uncomputed:
		return "", message.Fail("sheet.uncomputed")
	case text[0] == '#' && formulaError.MatchString(text):
		return "", message.Fail("sheet.formula_error", quote(text))
	case strings.ContainsRune(text, utf8.RuneError) || isGarbled(text):
		return "", message.Fail("sheet.garbled", quote(text))
	}
	return norm.NFC.String(text), nil
}

// misreadUTF8 is two Russian letters of UTF-8 that were opened as Windows-1251
// or Windows-1252 and saved again.
var misreadUTF8 = regexp.MustCompile(`([РС][Ѐ-Џѐ-џҐґ\x{a1}-\x{aa}\x{ac}-\x{ba}\x{bc}-\x{bf}‚ƒ„…†‡€‰‹‘’•™›]){2}|([ÐÑ][^\x00-\x7f]){2}`)

func isGarbled(text string) bool {
	return strings.ContainsAny(text, "РСÐÑ") && misreadUTF8.MatchString(text)
}

var (
	yesWords = split("yes|y|true|1|+|да|д|истина|есть")
	noWords  = split("no|n|false|0|нет|н|ложь|none|отсутствует|отсутствуют")
)

func isAmong(text string, list []string) bool {
	key := plant.Key(text)
	return slices.ContainsFunc(list, func(word string) bool { return plant.Key(word) == key })
}

func readFlag(text string) (string, *message.Error) {
	switch {
	case isAmong(text, yesWords):
		return "yes", nil
	case isAmong(text, noWords):
		return "no", nil
	}
	return "", message.Fail("invalid.flag", quote(text))
}
