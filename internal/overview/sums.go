package overview

import (
	"math"
	"slices"
	"time"
)

// Key names a running sum.
type Key struct {
	Month Month
	Kind  Kind
	Class Class
}

// Sum is what the facts of a kind and class add to a month. A lasting fact
// touches only the months of its beginning and its end, so no sum changes by
// time alone.
type Sum struct {
	Begun, Ended int64
	// Amount is that of the facts begun, less that of those ended.
	Amount int64
	// Lag is each of those amounts times the minutes of the month that had gone
	// by. It is kept for losses: see Sums.Litres.
	Lag int64
}

// Sums are running sums. What is added can be taken away exactly.
type Sums map[Key]Sum

// Add counts the facts in, or with a sign of -1 out again. A sum that comes to nothing is dropped.
func (s Sums) Add(facts []Fact, sign int64) {
	for _, f := range facts {
		s.post(f, f.Began, Sum{Begun: sign, Amount: sign * f.Amount})
		if f.Kind.Lasts() && !f.Ended.Equal(Ongoing) {
			s.post(f, f.Ended, Sum{Ended: sign, Amount: -sign * f.Amount})
		}
	}
}

func (s Sums) post(f Fact, at time.Time, change Sum) {
	key := Key{MonthOf(at), f.Kind, f.Class}
	sum := s[key]
	sum.Begun, sum.Ended, sum.Amount = sum.Begun+change.Begun, sum.Ended+change.Ended, sum.Amount+change.Amount
	if f.Kind == KindLoss {
		sum.Lag += change.Amount * minutes(key.Month.Begins(), at)
	}
	if s[key] = sum; sum == (Sum{}) {
		delete(s, key)
	}
}

// Count is how many facts a pick means. Sums know no ages and no overlaps, so
// it is not for a band of the backlog or for a loss.
func (s Sums) Count(p Pick) int {
	d, classes := definitions[p.Figure], p.classes()
	var n int64
	for key, sum := range s {
		switch {
		case key.Kind != d.kind || key.Month > p.Last || classes != nil && !slices.Contains(classes, key.Class):
		case d.timing == lastingAtEnd:
			n += sum.Begun - sum.Ended
		case key.Month < p.First:
		case d.timing == endedWithin:
			n += sum.Ended
		default:
			n += sum.Begun
		}
	}
	return int(n)
}

// MeanFixDays is the mean time of the period's fixes, if there were any.
func (s Sums) MeanFixDays(p Period) (float64, bool) {
	var fixes, took int64
	for key, sum := range s {
		if key.Kind == KindFix && key.Month >= p.First && key.Month <= p.Last {
			fixes, took = fixes+sum.Begun, took+sum.Amount
		}
	}
	if fixes == 0 {
		return 0, false
	}
	return float64(took) / float64(fixes) / minutesPerDay, true
}

// Litres is the measured loss of water. A month's is its closing rate over its
// whole length, less each change of rate over the time before that change.
func (s Sums) Litres(p Period, now time.Time) float64 {
	var rate int64
	for key, sum := range s {
		if key.Kind == KindLoss && key.Month < p.First {
			rate += sum.Amount
		}
	}
	var mm3 float64
	for _, m := range p.Months() {
		sum := s[Key{Month: m, Kind: KindLoss}]
		rate += sum.Amount
		mm3 += max(0, float64(rate)*float64(minutes(m.Begins(), m.Only().Until(now)))-float64(sum.Lag))
	}
	return mm3 / mm3PerLitre
}

// Ratio is a figure that is a part of another.
type Ratio struct{ Part, Whole Pick }

// LeakingShare is the valves that leak among those ever inspected.
func LeakingShare(p Period) Ratio { return Ratio{Leaking.Over(p), Watched.Over(p)} }

// CureShare is the re-tightenings that cured among those whose outcome is known.
func CureShare(p Period) Ratio {
	return Ratio{Retightened.Over(p).Of(Cured), Retightened.Over(p).Of(Checked)}
}

// OnTimeShare is the inspections made by their due dates.
func OnTimeShare(p Period) Ratio { return Ratio{Inspections.Over(p).Of(OnTime), Inspections.Over(p)} }

// TRGShare is the stem glands that hold TRG among those whose packing is recorded.
func TRGShare(p Period) Ratio { return Ratio{Packed.Over(p).Of(TRG), Packed.Over(p).Of(Recorded)} }

// Share is a ratio counted.
type Share struct{ Part, Whole int }

// Share counts a ratio.
func (s Sums) Share(r Ratio) Share { return Share{s.Count(r.Part), s.Count(r.Whole)} }

// Percent needs a Whole above zero.
func (s Share) Percent() float64 { return 100 * float64(s.Part) / float64(s.Whole) }

// Baseline is the month whose end the period's end is compared with: the one
// before the period or, if no valve had been inspected by then, the first by
// which one had. It reports false if that is the last month.
func (s Sums) Baseline(p Period) (Month, bool) {
	for m := p.First - 1; m < p.Last; m++ {
		if s.Count(Watched.Over(m.Only())) > 0 {
			return m, true
		}
	}
	return p.First - 1, false
}

// Trend is how a share has moved.
type Trend string

// The trends.
const (
	Fell Trend = "fell"
	Rose Trend = "rose"
	// Steady is a change that chance would explain.
	Steady Trend = "steady"
	TooFew Trend = "too_few"
)

// Compare is the pooled two-proportion z-test at 5%, which needs an expected
// count of 5 in each of its four cells.
func Compare(before, after Share) Trend {
	const critical, leastExpected = 1.959964, 5
	all, parts := before.Whole+after.Whole, before.Part+after.Part
	if all == 0 || min(before.Whole, after.Whole)*min(parts, all-parts) < leastExpected*all {
		return TooFew
	}
	pooled := float64(parts) / float64(all)
	switch z := (after.Percent() - before.Percent()) / 100 / math.Sqrt(pooled*(1-pooled)*(1/float64(before.Whole)+1/float64(after.Whole))); {
	case z <= -critical:
		return Fell
	case z >= critical:
		return Rose
	default:
		return Steady
	}
}
