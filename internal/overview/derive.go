package overview

import (
	"math"
	"slices"
	"time"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/round"
)

// Derive returns the facts of v, from the records that are not void and had
// happened by now and by its retirement. A later record changes few of them and
// moves none, and the inspections come last.
func Derive(v *plant.Valve, records []plant.Record, p *plant.Plant, now time.Time) []Fact {
	retired := !v.InService(now)
	if retired {
		now = *v.RetiredAt
	}
	history := slices.DeleteFunc(assess.Chronological(records), func(r plant.Record) bool { return r.Void != nil || r.At.After(now) })
	w := &walk{valve: v, plant: p, facts: make([]Fact, 0, len(history)+4), lasting: map[thread]int{}, worked: map[plant.Seal]bool{}}
	w.limit, _ = assess.LeakLimit(v)
	if !slices.ContainsFunc(history, func(r plant.Record) bool { return r.Seal == plant.StemGland && r.Fact.Kind() == plant.KindSet }) {
		w.begin(Fact{Kind: KindPacking, Class: NoPacking})
		w.facts[0].Began = Always
	}
	for i := range history {
		w.step(history[:i+1])
	}
	if retired {
		w.retire(now)
	}
	for _, t := range round.Timings(v, history, p) {
		if t.Due.On != nil {
			w.facts = append(w.facts, Inspected(Clock(p, t.At), int64(max(t.Due.DaysLate(p.DayOf(t.At)), 0))))
		}
	}
	return w.facts
}

// thread is a run of facts of which at most one is unfinished.
type thread struct {
	kind Kind
	seal plant.Seal
}

// walk follows a valve through its records.
type walk struct {
	valve *plant.Valve
	plant *plant.Plant
	limit assess.Limit
	// at is the time of the record in hand.
	at    time.Time
	facts []Fact
	// lasting holds the places in facts of those that are unfinished.
	lasting map[thread]int
	// worked says whether a seal has been worked on since its leak was found.
	worked map[plant.Seal]bool
	leaks  int
}

// advance never goes back, as a clock does when summer time ends.
func (w *walk) advance(to time.Time) { w.at = later(w.at, Clock(w.plant, to)) }

func (w *walk) begin(f Fact) {
	f.Began, f.Ended = w.at, w.at
	if f.Kind.Lasts() {
		f.Ended = Ongoing
	}
	w.lasting[thread{f.Kind, f.Seal}] = len(w.facts)
	w.facts = append(w.facts, f)
}

// current returns the unfinished fact of a thread, or nil. It is valid until the next begin.
func (w *walk) current(kind Kind, seal plant.Seal) *Fact {
	if i, ok := w.lasting[thread{kind, seal}]; ok {
		return &w.facts[i]
	}
	return nil
}

func (w *walk) end(kind Kind, seal plant.Seal) {
	if f := w.current(kind, seal); f != nil && kind.Lasts() {
		f.Ended = w.at
	}
	delete(w.lasting, thread{kind, seal})
}

// step takes the last record of a history.
func (w *walk) step(history []plant.Record) {
	r := history[len(history)-1]
	w.advance(r.At)
	switch fact := r.Fact.(type) {
	case *plant.Inspection:
		w.inspect(r.Seal, fact, history)
	case *plant.Tightening:
		w.work(r.Seal)
		if fact.Purpose == plant.Retightening {
			w.settle(r.Seal, NotCured)
			if w.current(KindLeak, r.Seal) != nil {
				w.begin(Fact{Kind: KindRetightening, Class: Unchecked, Seal: r.Seal})
			}
		}
	case *plant.GlandSet:
		w.work(r.Seal)
		w.settle(r.Seal, NotCured)
		if r.Seal == plant.StemGland {
			w.pack(packingClass(fact.Material))
		}
	case *plant.Measurement:
		// Wear is mostly found when the gland is opened to mend the leak.
		if leak := w.current(KindLeak, r.Seal); leak != nil && w.cause(history) == WornParts {
			leak.Class = WornParts
		}
	}
}

func (w *walk) inspect(seal plant.Seal, seen *plant.Inspection, history []plant.Record) {
	if w.current(KindWatched, plant.StemGland) == nil {
		w.begin(Fact{Kind: KindWatched})
	}
	w.end(KindLoss, seal)
	if w.valve.Medium == plant.Water && seen.LeakCM3Min != nil && *seen.LeakCM3Min > 0 {
		w.begin(Fact{Kind: KindLoss, Seal: seal, Amount: int64(math.Round(*seen.LeakCM3Min * mm3PerCM3))})
	}
	open := w.current(KindLeak, seal) != nil
	switch leaks := assess.NeedsAction(w.valve, seal, seen, w.limit); {
	case leaks && open:
		w.settle(seal, NotCured)
	case leaks:
		w.begin(Fact{Kind: KindLeak, Class: w.cause(history), Seal: seal})
		w.worked[seal] = false
		if w.leaks++; w.leaks == 1 {
			w.begin(Fact{Kind: KindLeaking})
		}
	case open:
		w.settle(seal, Cured)
		w.closeLeak(seal)
	}
}

func (w *walk) closeLeak(seal plant.Seal) {
	leak := w.current(KindLeak, seal)
	leak.Ending = WithoutWork
	if w.worked[seal] {
		leak.Ending = AfterWork
		took := minutes(leak.Began, w.at)
		w.begin(Fact{Kind: KindFix, Class: bandOf(took), Seal: seal, Amount: took})
	}
	w.end(KindLeak, seal)
	if w.leaks--; w.leaks == 0 {
		w.end(KindLeaking, plant.StemGland)
	}
}

// work leaves the seal's rate unknown until it is measured again.
func (w *walk) work(seal plant.Seal) {
	w.worked[seal] = true
	w.end(KindLoss, seal)
}

// settle gives its outcome to a re-tightening that still awaits one.
func (w *walk) settle(seal plant.Seal, outcome Class) {
	if f := w.current(KindRetightening, seal); f != nil {
		f.Class = outcome
		w.end(KindRetightening, seal)
	}
}

func (w *walk) pack(class Class) {
	if f := w.current(KindPacking, plant.StemGland); f == nil || f.Class != class {
		w.end(KindPacking, plant.StemGland)
		w.begin(Fact{Kind: KindPacking, Class: class})
	}
}

func packingClass(m plant.Material) Class {
	switch {
	case m.IsTRG():
		return TRG
	case assess.Packing(m).IsAsbestos():
		return Asbestos
	default:
		return OtherPacking
	}
}

func (w *walk) retire(at time.Time) {
	w.advance(at)
	for t, i := range w.lasting {
		if t.kind == KindLeak {
			w.facts[i].Ending = WithValve
		}
		w.end(t.kind, t.seal)
	}
}
