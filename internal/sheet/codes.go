package sheet

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"salnik/internal/message"
	"salnik/internal/plant"
)

// optionWords gives, for each group of options, the code for each phrase.
var optionWords = sync.OnceValue(func() map[string]map[string]string {
	groups := map[string]map[string]string{}
	for _, o := range allOptions() {
		groups[o.Group] = map[string]string{}
		for _, code := range o.Codes {
			for _, text := range optionSpellings(o, code) {
				groups[o.Group][phrase(text)] = code
			}
		}
	}
	return groups
})

func allOptions() []plant.Options {
	var all []plant.Options
	for _, kind := range kinds {
		for _, f := range FieldsOf(kind) {
			switch v := f.Value.(type) {
			case plant.Choice:
				all = append(all, v.Options)
			case plant.Choices:
				all = append(all, v.Options)
			}
		}
	}
	return all
}

func optionSpellings(o plant.Options, code string) []string {
	return slices.Concat([]string{code}, labels(o.Label(code)), split(optionSynonyms[o.Label(code).ID]))
}

func readOption(o plant.Options, text string) (string, *message.Error) {
	if code, ok := optionWords()[o.Group][phrase(text)]; ok {
		return code, nil
	}
	items := make([]message.Message, len(o.Codes))
	for i, code := range o.Codes {
		items[i] = o.Label(code)
	}
	if nearest := nearestOption(o, text); nearest != "" {
		return "", message.Fail("sheet.misspelt_choice", quote(text), message.List("nearest", o.Label(nearest)), message.List("options", items...))
	}
	return "", message.Fail("invalid.choice", quote(text), message.List("options", items...))
}

// readOptions reads a list. Its items may be parted by spaces alone, so the
// longest run of words that names an option is taken first.
func readOptions(o plant.Options, text string) (string, *message.Error) {
	const longestName = 5
	if isAmong(text, noWords) {
		return "", nil
	}
	var codes []string
	rest := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;/+|", r) })
	for len(rest) > 0 {
		taken := min(len(rest), longestName)
		for ; taken > 0; taken-- {
			if code, ok := optionWords()[o.Group][phrase(strings.Join(rest[:taken], " "))]; ok {
				codes = append(codes, code)
				break
			}
		}
		if taken == 0 && !isAmong(rest[0], []string{"и", "and"}) {
			return readOption(o, text)
		}
		rest = rest[max(taken, 1):]
	}
	if len(codes) == 0 {
		return readOption(o, text)
	}
	return strings.Join(codes, " "), nil
}

// nearestOption returns the only option that is a slip or two away from text, or nothing.
func nearestOption(o plant.Options, text string) string {
	typed := []rune(phrase(text))
	// «не сухо» is close to «сухо» and means the opposite, and «сухо?» is no slip.
	if len(typed) > 64 || doubting.MatchString(text) {
		return ""
	}
	nearest, least := "", min(2, len(typed)/3)+1
	for spelling, code := range optionWords()[o.Group] {
		switch distance := EditDistance(typed, []rune(spelling)); {
		case distance < least:
			nearest, least = code, distance
		case distance == least && code != nearest:
			nearest = ""
		}
	}
	return nearest
}

var doubting = regexp.MustCompile(`(?i)\?|(^|\s)(не|not?\s|un)`)
