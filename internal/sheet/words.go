package sheet

import (
	"slices"
	"strings"
	"unicode"

	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/plant"
)

// sameWords gives, for a word of a header or an option, its abbreviations and
// other forms.
var sameWords = func() map[string]string {
	index := map[string]string{}
	for word, forms := range map[string]string{
		"номер":           "№ ном",
		"технологический": "тех техн технол технологич",
		"число":           "количество колво кол",
		"диаметр":         "диам ø ⌀",
		"фактический":     "факт фактич измеренный изм замеренный",
		"внутренний":      "внутр вн",
		"наружный":        "наруж наружн нар внешний",
		"рабочее":         "раб рабочая",
		"условный":        "усл условное",
		"температура":     "темп",
		"давление":        "давл",
		"штока":           "шток шпинделя",
		"грундбуксы":      "грундбукса",
		"протечки":        "протечка утечка утечки",
		"болтов":          "шпилек",
		"болта":           "шпильки",
		"diameter":        "dia diam",
		"number":          "no",
		"sulphur":         "sulfur",
		"organised":       "organized",
	} {
		for form := range strings.FieldsSeq(forms) {
			index[plant.Key(form)] = plant.Key(word)
		}
	}
	return index
}()

// words splits text into words and numbers in the form of plant.Key. Signs that
// change the sense, as in "dry?" or "Chloride, %", count as words.
func words(text string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range strings.ReplaceAll(plant.Key(text), plant.Key("кол-во"), plant.Key("колво")) {
		switch {
		case strings.ContainsRune("%?<>№⌀", r):
			spaced.WriteString(" " + string(r) + " ")
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			spaced.WriteByte(' ')
		case unicode.IsDigit(r) != unicode.IsDigit(previous):
			spaced.WriteString(" " + string(r))
		default:
			spaced.WriteRune(r)
		}
		previous = r
	}
	return strings.Fields(spaced.String())
}

// phrase is the form in which headers and options are matched: it ignores case,
// punctuation, the order of words and the usual abbreviations.
func phrase(text string) string {
	all := words(text)
	for i, word := range all {
		if full, ok := sameWords[word]; ok {
			all[i] = full
		}
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

// joined is text with nothing between its words, to match "InspectedAt".
func joined(text string) string { return strings.Join(words(text), "") }

// uncounted is a name that stands with no number before it. A unit's has plural
// forms, and takes the one for many.
func uncounted(id string) message.Message { return message.New(id, message.Count("count", 5)) }

// labels words m in every language, also without a remark in brackets.
func labels(m message.Message) []string {
	if !i18n.Has(m.ID) {
		return nil
	}
	var all []string
	for _, lang := range i18n.Langs {
		label := i18n.For(lang).Say(uncounted(m.ID))
		short, _, _ := strings.Cut(label, " (")
		all = append(all, label, short)
	}
	return all
}

// split parts a list of synonyms.
func split(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return r == '|' })
}

// EditDistance counts the letters to add, drop or change to turn a into b.
func EditDistance(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			change := diagonal
			if a[i] != b[j] {
				change++
			}
			diagonal = row[j+1]
			row[j+1] = min(change, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
