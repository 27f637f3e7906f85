package sheet

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// codePages starts with the usual one.
var codePages = []*charmap.Charmap{charmap.Windows1251, charmap.CodePage866, charmap.KOI8R, charmap.MacintoshCyrillic}

// Scores are natural logarithms of likelihood, relative to a random letter.
const (
	// usualOdds is the head start of Windows-1251.
	usualOdds = 6
	// sureOdds is the lead that the best reading needs over any other.
	sureOdds = 4

	knownWordScore = 8
	oddCaseScore   = -5
	oddSignScore   = -8
)

// letterPercent is how often each letter from а to я occurs in Russian, roughly.
var letterPercent = [32]float64{
	8, 1.6, 4.5, 1.7, 3, 8.5, 0.9, 1.6, 7.4, 1.2, 3.5, 4.4, 3.2, 6.7, 11, 2.8,
	4.7, 5.5, 6.3, 2.6, 0.3, 1, 0.5, 1.4, 0.7, 0.4, 0.1, 1.9, 1.7, 0.3, 0.6, 2,
}

// usualSigns are those beyond ASCII that a plant's tables hold.
const usualSigns = "ёЁ№°«»“”„’–—…·µ±\u00a0"

// codePage finds the single-byte encoding in which data reads most like
// Russian. It is not sure when two readings are about as good, or none is good.
func codePage(data []byte) (page *charmap.Charmap, sure bool) {
	words := sampleWords(data)
	if isWestern(words) {
		return nil, false
	}
	type reading struct {
		page  *charmap.Charmap
		text  string
		score float64
	}
	var readings []reading
	for _, page := range codePages {
		r := reading{page: page}
		r.text, _ = page.NewDecoder().String(strings.Join(words, " "))
		if slices.ContainsFunc(readings, func(other reading) bool { return other.text == r.text }) {
			continue
		}
		for word := range strings.SplitSeq(r.text, " ") {
			r.score += wordScore(word)
		}
		readings = append(readings, r)
	}
	readings[0].score += usualOdds
	best := readings[0]
	for _, r := range readings {
		if r.score > best.score {
			best = r
		}
	}
	rival := func(r reading) bool { return r.page != best.page && best.score-r.score < sureOdds }
	gibberish := best.score < -1.5*float64(utf8.RuneCountInString(best.text))
	return best.page, !gibberish && !slices.ContainsFunc(readings, rival)
}

// sampleWords returns the first different words that have a byte beyond ASCII.
// A word counts once, so a tag on every line is no more evidence than on one.
func sampleWords(data []byte) []string {
	const mostWords, mostBytes = 2000, 64
	var words []string
	seen := map[string]bool{}
	start, high := 0, false
	for i := 0; i <= len(data) && len(words) < mostWords; i++ {
		if i < len(data) && (data[i] >= utf8.RuneSelf || data[i] == '-' || isASCIILetter(data[i]) || isDigit(data[i])) {
			high = high || data[i] >= utf8.RuneSelf
			continue
		}
		if high {
			word := digits.ReplaceAllString(string(data[start:min(i, start+mostBytes)]), "0")
			if !seen[word] {
				seen[word] = true
				words = append(words, word)
			}
		}
		start, high = i+1, false
	}
	return words
}

var (
	digits = regexp.MustCompile(`\d+`)
	// tagLike is the start of a tag, which is written with a capital.
	tagLike = regexp.MustCompile(`^\pL{1,4}-?\d`)
)

// isWestern reports whether the letters beyond ASCII mostly stand alone inside
// Latin words, as accents do. Read as Cyrillic, "Süd" would become "Sьd".
func isWestern(words []string) bool {
	accented := 0
	for _, word := range words {
		latin, high := 0, 0
		for _, b := range []byte(word) {
			if isASCIILetter(b) {
				latin++
			} else if b >= 0xc0 {
				high++
			}
		}
		if high > 0 && latin > high {
			accented++
		}
	}
	return accented*2 > len(words)
}

func wordScore(word string) float64 {
	score := 0.0
	if utf8.RuneCountInString(word) > 2 && vocabulary()[phrase(word)] {
		score += knownWordScore
	}
	if first, _ := utf8.DecodeRuneInString(word); unicode.IsLower(first) && tagLike.MatchString(word) {
		score += oddCaseScore
	}
	previous := ' '
	for _, r := range word {
		switch lower := unicode.ToLower(r); {
		case lower >= 'а' && lower <= 'я':
			score += math.Log(letterPercent[lower-'а'] / 100 * float64(len(letterPercent)))
		case strings.ContainsRune(usualSigns, r):
			score--
		case r >= utf8.RuneSelf:
			score += oddSignScore
		}
		if unicode.IsLower(previous) && unicode.IsUpper(r) {
			score += oddCaseScore
		}
		previous = r
	}
	return score
}

// vocabulary holds the words of every header and option that is understood.
var vocabulary = sync.OnceValue(func() map[string]bool {
	known := map[string]bool{phrase("ТЭЦ"): true, phrase("ГРЭС"): true}
	add := func(key string) {
		for word := range strings.FieldsSeq(key) {
			known[word] = true
		}
	}
	for key := range headings() {
		add(key)
	}
	for _, codes := range optionWords() {
		for key := range codes {
			add(key)
		}
	}
	return known
})

func isASCIILetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }

func isDigit(b byte) bool { return b >= '0' && b <= '9' }
