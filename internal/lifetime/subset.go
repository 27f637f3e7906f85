package lifetime

import "time"

// Subset is the spells behind one of the counts. The empty one is all of them.
type Subset string

// The subsets.
const (
	AllSets     Subset = ""
	FailedSets  Subset = "failed"
	RunningSets Subset = "running"
	// RemovedSets left service without having failed.
	RemovedSets Subset = "removed"
	SeenSets    Subset = "seen"
	UnseenSets  Subset = "unseen"
	LeakedSets  Subset = "leaked"
	// ExpiringSets are running, and their calendar life is over by a date.
	ExpiringSets Subset = "expiring"
)

// Subsets lists all but AllSets.
var Subsets = []Subset{FailedSets, RunningSets, RemovedSets, SeenSets, UnseenSets, LeakedSets, ExpiringSets}

// Holds reports whether s is in the subset. Only ExpiringSets reads until.
func (sub Subset) Holds(s *Spell, until time.Time) bool {
	switch sub {
	case FailedSets:
		return s.Outcome == Failure
	case RunningSets:
		return s.Ended == nil
	case RemovedSets:
		return s.Ended != nil && s.Outcome != Failure
	case SeenSets:
		return s.seen()
	case UnseenSets:
		return !s.seen()
	case LeakedSets:
		return s.LeakFound != nil
	case ExpiringSets:
		return s.Ended == nil && s.LifeEnds != nil && !s.LifeEnds.After(until)
	default:
		return true
	}
}

// seen reports whether anything is known of the set's tightness since it went in.
func (s *Spell) seen() bool {
	return s.LeakFound != nil || (s.LastAcceptable != nil && s.LastAcceptable.After(s.Installed))
}

// ToWallClock replaces the spell's moments with what a zone's clocks showed, as
// if in UTC. Days then end at one moment at every plant, and a change of the
// clocks adds nothing to an age.
func (s *Spell) ToWallClock(zone *time.Location) {
	wall := func(at time.Time) time.Time {
		_, seconds := at.In(zone).Zone()
		return at.Add(time.Duration(seconds) * time.Second)
	}
	s.Installed = wall(s.Installed)
	for _, at := range []**time.Time{&s.Ended, &s.LastAcceptable, &s.LeakFound, &s.LifeEnds} {
		if *at != nil {
			*at = new(wall(**at))
		}
	}
}
