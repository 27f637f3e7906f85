// Package round is the inspector's side of the work: when each valve is due, the
// routes, and what became of each stop of a round. It reads no clock and no database.
package round

import (
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
)

// Cause is why an inspection is due when it is.
type Cause string

// The causes.
const (
	NeverInspected Cause = "never"
	Routine        Cause = "routine"
	AfterLeak      Cause = "leak"
	AfterTightened Cause = "retightened"
	// OtherSeal is a leak or a re-tightening of a seal other than the stem gland.
	OtherSeal Cause = "seal"
)

// Due is when a valve is next inspected.
type Due struct {
	// On is a calendar day, as a plant.Day holds it. It is nil for a valve that
	// was never inspected, which is due at once but has no day to be late for.
	On    *time.Time
	Cause Cause
	// Days is the interval that applies.
	Days int
}

// DaysLate is how many days before today it was due: 0 on the day, and negative before.
func (d Due) DaysLate(today time.Time) int {
	if d.On == nil {
		return 0
	}
	return int((today.Unix() - d.On.Unix()) / (24 * 60 * 60))
}

// Window picks valves by their due dates.
type Window string

// The windows. Each of the last two includes those before it.
const (
	Overdue  Window = "overdue"
	Never    Window = "never"
	DueNow   Window = "now"
	ThisWeek Window = "week"
)

// Windows lists every window.
var Windows = []Window{DueNow, Overdue, Never, ThisWeek}

// Timing is one inspection, with when it was due.
type Timing struct {
	RecordID uuid.UUID
	At       time.Time
	// Due has no day for a valve's first inspection.
	Due Due
	// Late is set if it was made after that day.
	Late bool
}

// NextInspection says when v is next due. It does not ask whether v is retired.
func NextInspection(v *plant.Valve, records []plant.Record, p *plant.Plant) Due {
	return replay(v, records, p, func(Timing) {})
}

// Timings says when each inspection of a history was due, oldest first. It
// judges by the valve's present criticality and the plant's present intervals,
// and leaves out looks at other seals that nothing asked for.
func Timings(v *plant.Valve, records []plant.Record, p *plant.Plant) []Timing {
	timings := make([]Timing, 0, len(records))
	replay(v, records, p, func(t Timing) { timings = append(timings, t) })
	return timings
}

// replay follows each seal by itself, since a dry gland says nothing of a bonnet.
// Only the stem gland is inspected as a routine; another seal has a due date
// while it is watched.
func replay(v *plant.Valve, records []plant.Record, p *plant.Plant, made func(Timing)) Due {
	routine := routineDays(v, p)
	fresh := schedule{routine: routine, short: min(routine, *p.InspectLeakDays), due: Due{Cause: NeverInspected}, watching: Routine}
	seals := map[plant.Seal]*schedule{plant.StemGland: new(fresh)}
	for _, r := range assess.InOrder(records) {
		if r.Void != nil || !v.Seals.Has(r.Seal) {
			continue
		}
		if seals[r.Seal] == nil {
			seals[r.Seal] = new(fresh)
			seals[r.Seal].otherSeal = true
		}
		switch s, day := seals[r.Seal], p.DayOf(r.At); fact := r.Fact.(type) {
		case *plant.Inspection:
			if s.applies() {
				made(Timing{RecordID: r.ID, At: r.At, Due: s.due, Late: s.due.DaysLate(day) > 0})
			}
			s.inspected(day, fact.State)
		case *plant.Tightening:
			if fact.Purpose == plant.Retightening {
				s.retightened(day)
			}
		}
	}
	next := seals[plant.StemGland].due
	for _, s := range seals {
		if s.otherSeal && s.applies() && next.On != nil && s.due.On.Before(*next.On) {
			next = Due{On: s.due.On, Cause: OtherSeal, Days: s.short}
		}
	}
	return next
}

func routineDays(v *plant.Valve, p *plant.Plant) int {
	switch v.Criticality {
	case plant.HighCriticality:
		return *p.InspectHighDays
	case plant.LowCriticality:
		return *p.InspectLowDays
	default:
		return *p.InspectNormalDays
	}
}

// schedule follows one seal's history.
type schedule struct {
	routine, short int
	due            Due
	otherSeal      bool
	// watching is what put the gland on the short interval, or Routine.
	watching Cause
	// firstDry is the day on which it was first found dry since then.
	firstDry time.Time
}

func (s *schedule) applies() bool { return !s.otherSeal || s.watching != Routine }

func (s *schedule) inspected(day time.Time, state plant.LeakState) {
	switch {
	case state != plant.Dry:
		s.watching, s.firstDry = AfterLeak, time.Time{}
	case s.firstDry.IsZero():
		s.firstDry = day
	case day.After(s.firstDry): // two looks on one day do not show that it holds
		s.watching = Routine
	}
	days := s.short
	if s.watching == Routine {
		days = s.routine
	}
	s.due = Due{On: new(day.AddDate(0, 0, days)), Cause: s.watching, Days: days}
}

// retightened can only bring the day nearer: work is not an inspection.
func (s *schedule) retightened(day time.Time) {
	if on := day.AddDate(0, 0, s.short); !s.applies() || s.due.On != nil && on.Before(*s.due.On) {
		s.due = Due{On: &on, Cause: AfterTightened, Days: s.short}
	}
	s.watching, s.firstDry = AfterTightened, time.Time{}
}
