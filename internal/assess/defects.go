package assess

import (
	"reflect"
	"slices"
	"strings"
	"time"

	"salnik/internal/plant"
)

// Defect is a spell during which a seal needed work for one cause. A leak that
// is seen again, or grows worse, stays one defect until something ends it.
type Defect struct {
	Seal plant.Seal
	// At is when it was found, and Found the record that showed it: nil if time
	// alone did, as when a set's life ran out.
	At    time.Time
	Found *plant.Record
	// First is what was found then, and Last what was found most recently, at LastAt.
	First, Last []Finding
	LastAt      time.Time
	// Ended is the record after which it no longer stood; nil while it stands.
	Ended *plant.Record
	// Check is the seal's first inspection from then on, or the seat's test.
	Check       *plant.Record
	CheckFailed bool

	cause string
}

// leakNames are the ends of the codes that all mean one leak, on any seal.
var leakNames = []string{"class1", "steaming", "jet", "unmeasured", "no_norm", "over_norm", "leak", "retightenings_used", "no_travel"}

func (f Finding) isLeak() bool {
	_, name, _ := strings.Cut(f.Code, ".")
	return slices.Contains(leakNames, name)
}

func (f Finding) cause() string {
	switch {
	case f.isLeak():
		return f.Seal.Code() + " leak"
	case strings.HasSuffix(f.Code, ".cracked"), strings.HasSuffix(f.Code, ".clearance"):
		// One code serves several parts, which the first argument names.
		return f.Seal.Code() + " " + f.Code + " " + f.Message.Args[0].List[0].ID
	default:
		return f.Seal.Code() + " " + f.Code
	}
}

// Defects replays a valve's history and returns every defect that it has had by
// now, oldest first. The past is judged by the valve's present data.
func Defects(v *plant.Valve, records []plant.Record, p *plant.Plant, now time.Time) []Defect {
	if v.RetiredAt != nil && v.RetiredAt.Before(now) {
		now = *v.RetiredAt
	}
	records = standing(records, now)
	log := defectLog{valve: v, plant: p, latest: Assess(v, nil, p, now)}
	for i := range records {
		r := &records[i]
		log.waitUntil(records[:i], r.At)
		if m, ok := r.Fact.(*plant.Measurement); ok && len(m.Replaced) > 0 && !m.AsBuilt {
			// A part that was found worn and replaced on the spot was a defect too.
			found, asFound := *m, *r
			found.Replaced, asFound.Fact = nil, &found
			log.judge(append(slices.Clone(records[:i]), asFound), r.At, r)
		}
		if log.mayChange(r) {
			log.judge(records[:i+1], r.At, r)
		}
		log.check(r)
	}
	log.waitUntil(records, now)
	return log.defects
}

type defectLog struct {
	valve   *plant.Valve
	plant   *plant.Plant
	latest  Assessment
	defects []Defect
}

// mayChange spares judging most of a history: an acceptable inspection begins
// no defect, and ends only a leak or the wait for a set to settle.
func (l *defectLog) mayChange(r *plant.Record) bool {
	seen, inspection := r.Fact.(*plant.Inspection)
	return !inspection || NeedsAction(l.valve, r.Seal, seen, l.latest.Limit) || slices.ContainsFunc(l.defects, func(d Defect) bool {
		return d.Ended == nil && (d.Last[0].isLeak() || strings.HasSuffix(d.cause, ".settling"))
	})
}

// waitUntil judges at each moment up to then at which time alone changes the answer.
func (l *defectLog) waitUntil(records []plant.Record, then time.Time) {
	for next := l.latest.NextChange; !next.IsZero() && !next.After(then); next = l.latest.NextChange {
		l.judge(records, next, nil)
	}
}

func (l *defectLog) judge(records []plant.Record, at time.Time, by *plant.Record) {
	l.latest = Assess(l.valve, records, l.plant, at)
	var causes []string
	found := map[string][]Finding{}
	for _, f := range l.latest.Findings {
		if f.Action.IsWork() {
			causes, found[f.cause()] = append(causes, f.cause()), append(found[f.cause()], f)
		}
	}
	for i := range l.defects {
		switch d, findings := &l.defects[i], found[l.defects[i].cause]; {
		case d.Ended != nil:
			continue
		case findings == nil:
			d.Ended = by
		case !reflect.DeepEqual(findings, d.Last):
			d.Last, d.LastAt = findings, at
		}
		delete(found, l.defects[i].cause)
	}
	for _, cause := range causes {
		if findings := found[cause]; findings != nil {
			l.defects = append(l.defects, Defect{Seal: findings[0].Seal, At: at, Found: by, First: findings, Last: findings, LastAt: at, cause: cause})
			delete(found, cause)
		}
	}
}

func (l *defectLog) check(r *plant.Record) {
	seen, inspection := r.Fact.(*plant.Inspection)
	for i := range l.defects {
		switch d := &l.defects[i]; {
		case d.Ended == nil || d.Check != nil:
		case d.Seal == plant.ValveSeat:
			d.Check = d.Ended
		case inspection && r.Seal == d.Seal:
			d.Check, d.CheckFailed = r, NeedsAction(l.valve, r.Seal, seen, l.latest.Limit)
		}
	}
}
