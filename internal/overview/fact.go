// Package overview is what the dashboard counts. It turns one valve's history
// into facts, facts into monthly sums, and sums into figures. Whether a gland
// leaks is for package assess to say, and whether an inspection was late for
// package round. It reads no clock and no database.
//
// Its times are those on the plant's own clock, held as if in UTC, so that a
// month means the same at plants in different zones.
package overview

import (
	"time"

	"salnik/internal/plant"
)

// Kind is what a fact tells of.
type Kind string

// The kinds of fact that last for a time.
const (
	// KindWatched runs from a valve's first inspection until it is retired.
	KindWatched Kind = "watched"
	// KindLeak runs from the inspection that found a seal's leak in need of action
	// to the first that did not. Its class is the likely cause.
	KindLeak Kind = "leak"
	// KindLeaking lasts while a valve has an open leak at any seal.
	KindLeaking Kind = "leaking"
	// KindPacking lasts while the stem gland holds one class of material.
	KindPacking Kind = "packing"
	// KindLoss lasts while a measured rate of water stands. Its amount is in mm³/min.
	KindLoss Kind = "loss"
)

// The kinds of fact that happen at a moment.
const (
	// KindFix is the inspection that closed a leak after work. Its amount is the
	// minutes since the leak was found, and its class the band of that.
	KindFix Kind = "fix"
	// KindRetightening is one made on an open leak. Its class is the outcome.
	KindRetightening Kind = "retightening"
	// KindInspection is one that had a due date. Its amount is the days late.
	KindInspection Kind = "inspection"
)

// Lasts reports whether facts of this kind have an end apart from their beginning.
func (k Kind) Lasts() bool { return k != KindFix && k != KindRetightening && k != KindInspection }

// Class divides the facts of a kind.
type Class string

// The classes of a re-tightening, an inspection and a packing.
const (
	Cured     Class = "cured"
	NotCured  Class = "not_cured"
	Unchecked Class = "unchecked"

	OnTime Class = "on_time"
	Late   Class = "late"

	TRG          Class = "trg"
	Asbestos     Class = "asbestos"
	OtherPacking Class = "other"
	// NoPacking is a valve with no set in its records.
	NoPacking Class = "unrecorded"
)

// Ending is how a leak was closed.
type Ending string

// The endings. An open leak has none.
const (
	AfterWork   Ending = "fixed"
	WithoutWork Ending = "stopped"
	WithValve   Ending = "retired"
)

// Fact is one thing that the dashboard counts. It holds no age, so a stored one
// stays true until its valve, records or plant change.
type Fact struct {
	Kind  Kind
	Class Class
	Seal  plant.Seal
	// Ended is Ongoing while the fact lasts, and Began for one of a moment.
	Began, Ended time.Time
	Amount       int64
	Ending       Ending
}

// Ongoing is the end of what has not ended, and Always the beginning of what has no date.
var (
	Ongoing = time.Date(9999, 1, 1, 0, 0, 0, 0, time.UTC)
	Always  = time.Date(1900, 1, 1, 0, 0, 0, 0, time.UTC)
)

const (
	minutesPerDay = 24 * 60
	mm3PerCM3     = 1e3
	mm3PerLitre   = 1e6
)

// Clock is the minute that the plant's clock shows at a moment.
func Clock(p *plant.Plant, at time.Time) time.Time {
	t := at.In(p.Zone())
	return time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), 0, 0, time.UTC)
}

// minutes does not go through a time.Duration, which holds only 292 years.
func minutes(from, to time.Time) int64 { return (to.Unix() - from.Unix()) / 60 }

// Inspected is the fact of an inspection made so many days after it was due.
func Inspected(at time.Time, daysLate int64) Fact {
	f := Fact{Kind: KindInspection, Class: OnTime, Began: at, Ended: at, Amount: daysLate}
	if daysLate > 0 {
		f.Class = Late
	}
	return f
}

// Found is when the leak that a fix closed was found.
func (f Fact) Found() time.Time { return time.Unix(f.Began.Unix()-f.Amount*60, 0).UTC() }

// FixDays is how long a fix took.
func (f Fact) FixDays() float64 { return float64(f.Amount) / minutesPerDay }

// AgeDays is how long the fact had lasted at the period's end.
func (f Fact) AgeDays(p Period, now time.Time) float64 {
	return float64(minutes(f.Began, earlier(f.Ended, p.Until(now)))) / minutesPerDay
}

// RateCM3Min is the rate of a loss.
func (f Fact) RateCM3Min() float64 { return float64(f.Amount) / mm3PerCM3 }

// Litres is how much of a loss ran out within the period.
func (f Fact) Litres(p Period, now time.Time) float64 {
	lasted := minutes(later(f.Began, p.First.Begins()), earlier(f.Ended, p.Until(now)))
	return float64(f.Amount) * float64(max(lasted, 0)) / mm3PerLitre
}

func earlier(a, b time.Time) time.Time {
	if b.Before(a) {
		return b
	}
	return a
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}
