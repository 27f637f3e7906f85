// Package notice decides who is told of what, and when. It is pure, like package work.
package notice

import (
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
)

// Topic is a part of a user's inbox.
type Topic string

// The topics. Unordered and Urgent list valves, and the rest list orders.
const (
	Unordered  Topic = "unordered"
	Urgent     Topic = "urgent"
	MyOverdue  Topic = "my_overdue"
	MyDue      Topic = "my_due"
	MyLater    Topic = "my_later"
	Overdue    Topic = "overdue"
	Failed     Topic = "failed"
	Lapsed     Topic = "lapsed"
	Unassigned Topic = "unassigned"
	Unchecked  Topic = "unchecked"
)

// Topics lists the topics, most pressing first.
var Topics = []Topic{Unordered, Urgent, MyOverdue, MyDue, Overdue, Failed, Unchecked, Lapsed, Unassigned, MyLater}

// OfValves reports whether the topic lists valves and not orders.
func (t Topic) OfValves() bool { return t == Unordered || t == Urgent }

// Concerns reports whether the topic is for someone with this role at a plant.
func (t Topic) Concerns(role plant.Role) bool {
	plans := role == plant.Planner || role == plant.Admin
	switch t {
	case MyOverdue, MyDue, MyLater:
		return role != ""
	case Urgent:
		return role == plant.Manager
	case Overdue:
		return plans || role == plant.Manager
	case Unchecked:
		return role == plant.Inspector
	default:
		return plans
	}
}

const day = 24 * time.Hour

const (
	// DueWithin is how near its end a due day is when it counts as due soon.
	DueWithin = 3 * day
	// FailedFor is how long work that did not hold is listed, unless it is redone.
	FailedFor = 30 * day
	// NewsFor is how long an alarm may wait to be put in a letter. Older ones were
	// raised while e-mail was off.
	NewsFor = day
	// historyAfter allows for a round that reaches the server days late.
	historyAfter = 7 * day
)

// Alarm says that a seal has a finding that cannot wait.
type Alarm struct {
	ValveID  uuid.UUID
	Seal     plant.Seal
	RaisedAt time.Time
	// ToMail is set until the alarm has been put in letters.
	ToMail bool
}

// UrgentTasks returns the work on a valve that cannot wait.
func UrgentTasks(v *plant.Valve, a *assess.Assessment) []assess.Task {
	return slices.DeleteFunc(a.Tasks(), func(t assess.Task) bool { return t.Urgency != assess.Now || v.RetiredAt != nil })
}

// Alarms returns a valve's alarms as if each were raised now. One that rests on
// old records alone, as after an import, is left to the inbox and the digest.
func Alarms(v *plant.Valve, a *assess.Assessment, records []plant.Record, now time.Time) []Alarm {
	var alarms []Alarm
	for _, task := range UrgentTasks(v, a) {
		if slices.ContainsFunc(alarms, func(other Alarm) bool { return other.Seal == task.Seal }) {
			continue
		}
		recent := slices.ContainsFunc(records, func(r plant.Record) bool {
			return r.Void == nil && r.Seal == task.Seal && now.Sub(r.At) <= historyAfter
		})
		alarms = append(alarms, Alarm{ValveID: v.ID, Seal: task.Seal, RaisedAt: now, ToMail: recent})
	}
	return alarms
}

// The hours of the plant's day between which a digest may be drawn up.
const digestFrom, digestUntil = 7, 12

// DigestDay returns the day whose digest is due, if it is morning. A reader of
// several plants goes by the one whose morning comes first.
func DigestDay(plants []plant.Plant, now time.Time) (time.Time, bool) {
	if len(plants) == 0 {
		return time.Time{}, false
	}
	offset := func(p plant.Plant) int {
		_, seconds := now.In(p.Zone()).Zone()
		return seconds
	}
	first := slices.MaxFunc(plants, func(a, b plant.Plant) int { return offset(a) - offset(b) })
	hour := now.In(first.Zone()).Hour()
	return first.DayOf(now), hour >= digestFrom && hour < digestUntil
}

// Choices is what a user wants by e-mail.
type Choices struct {
	UserID         uuid.UUID
	Version        int
	Urgent, Digest bool
	Language       string
}

// DefaultChoices are those of a user who has made none. Inspectors find the
// urgent leaks themselves, so they are not mailed of them.
func DefaultChoices(u *plant.User) Choices {
	decides := func(role plant.Role) bool { return role != "" && role != plant.Inspector }
	urgent := decides(u.Role) || slices.ContainsFunc(u.Grants, func(g plant.Grant) bool { return decides(g.Role) })
	return Choices{UserID: u.ID, Version: 1, Urgent: urgent, Digest: true, Language: "ru"}
}

// Fields lists what is entered for the choices.
func (c *Choices) Fields() []plant.Field {
	languages := plant.Options{Group: "mail.language", Codes: []string{"ru", "en"}}
	return []plant.Field{
		{Name: "mail_urgent", Value: plant.Flag{Ptr: &c.Urgent}},
		{Name: "mail_digest", Value: plant.Flag{Ptr: &c.Digest}},
		{Name: "mail_language", Required: true, Value: plant.Choice{Ptr: &c.Language, Options: languages}},
	}
}
