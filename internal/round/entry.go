package round

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// Record is e as a record of its valve. That of a skip has no Fact.
func (e *Entry) Record() plant.Record {
	r := plant.Record{ID: e.ID, ValveID: e.ValveID, At: e.At, Note: e.Note, Entered: e.Entered}
	if e.Inspection != nil {
		r.Fact = e.Inspection
	}
	return r
}

func (e *Entry) outweighs(other *Entry) bool {
	switch {
	case e.Inspection != nil && other.Inspection != nil:
		return assess.Chronological([]plant.Record{other.Record(), e.Record()})[1].ID == e.ID
	case e.Inspection == nil && other.Inspection == nil:
		return !e.At.Before(other.At)
	default:
		return e.Inspection != nil
	}
}

// Check finds what is impossible about e, and settles a time that is a little
// ahead of now. A skip's time and note are held to a record's rules.
func (e *Entry) Check(v *plant.Valve, p *plant.Plant, now time.Time) plant.Problems {
	r := e.Record()
	switch {
	case (e.Inspection == nil) == (e.Skip == ""), e.Skip != "" && !slices.Contains(Skips, e.Skip):
		return plant.Refuse("", "round.state_or_skip")
	case e.Skip != "":
		r.Fact = &plant.Inspection{State: plant.Dry}
	}
	problems := r.Prepare(v, p, now)
	e.At = r.At
	return problems
}

// SetResult makes e a skip if result is a reason for one, and otherwise the
// inspection seen, in that state.
func (e *Entry) SetResult(result string, seen plant.Inspection) plant.Problems {
	if !slices.Contains(Skips, Skip(result)) {
		seen.State = plant.LeakState(result)
		e.Inspection, e.Skip = &seen, ""
		return nil
	}
	e.Inspection, e.Skip = nil, Skip(result)
	if seen.Leak != nil || seen.NoTravel {
		return plant.Refuse("leak", "round.skip_with_rate")
	}
	return nil
}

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
