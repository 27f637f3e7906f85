package round

import (
	"slices"
	"strconv"
	"strings"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// Key is the digit that stands for a state or a skip on paper. Digits are the
// same keys in the Russian and the Latin layout.
type Key struct {
	Digit, Result string
	Label         message.Message
}

// Keys lists the states and then the skips.
func Keys() []Key {
	var keys []Key
	add := func(group, result string) {
		keys = append(keys, Key{Digit: strconv.Itoa(len(keys) + 1), Result: result, Label: message.New(group + result)})
	}
	for _, state := range plant.LeakStates {
		add("state.", string(state))
	}
	for _, skip := range Skips {
		add("skip.", string(skip))
	}
	return keys
}

// Row is a line of a paper sheet, as it was typed in.
type Row struct{ Key, Drops, CM3Min, Note string }

// IsBlank reports whether nothing was typed.
func (r Row) IsBlank() bool { return strings.TrimSpace(r.Key+r.Drops+r.CM3Min+r.Note) == "" }

// Read puts into e what the row says. A rate with no key is a drip.
func (r Row) Read(e *Entry) plant.Problems {
	e.Note = strings.TrimSpace(r.Note)
	seen, rate := plant.Inspection{LeakUnit: units.DropsMin}, r.Drops
	if strings.TrimSpace(r.CM3Min) != "" {
		if strings.TrimSpace(r.Drops) != "" {
			return plant.Refuse("leak", "paper.two_rates")
		}
		seen.LeakUnit, rate = units.CM3Min, r.CM3Min
	}
	if err := (plant.Number{Ptr: &seen.Leak}).Set(rate); err != nil {
		return plant.Problems{{Field: "leak", Message: err.Message}}
	}
	digit, keys := strings.TrimSpace(r.Key), Keys()
	if digit == "" {
		return e.SetResult("", seen)
	}
	if at := slices.IndexFunc(keys, func(k Key) bool { return k.Digit == digit }); at >= 0 {
		return e.SetResult(keys[at].Result, seen)
	}
	return plant.Refuse("state", "paper.bad_key", message.Text("text", digit), message.Count("max", len(keys)))
}
