package views

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/notice"
	"salnik/internal/plant"
	"salnik/internal/round"
	"salnik/internal/tracker"
	"salnik/internal/work"
)

func auditMark(m plant.AuditMark) string {
	return fmt.Sprintf("%d_%d_%s", m.At.UnixMicro(), m.Turn, m.ID)
}

// ParseAuditMark reads the place at which a page of the audit log begins.
func ParseAuditMark(text string) (m plant.AuditMark, ok bool) {
	var micros int64
	var id string
	_, err := fmt.Sscanf(strings.ReplaceAll(text, "_", " "), "%d %d %s", &micros, &m.Turn, &id)
	if m.At = time.UnixMicro(micros); err == nil {
		m.ID, err = uuid.Parse(id)
	}
	return m, err == nil && micros >= 0 && m.At.Year() < 10000
}

// auditFields are the fields that tell how to word the changes of an entry.
func auditFields(kind string) []plant.Field {
	coded := func(name, group string) plant.Field {
		return plant.Field{Name: name, Value: plant.Choice{Options: plant.Options{Group: group}}}
	}
	switch kind {
	case "valve":
		return append(new(plant.Valve).Fields(), plant.Field{Name: "retired", Value: plant.Flag{}})
	case "plant":
		return new(plant.Plant).Fields()
	case "unit":
		return new(plant.Unit).Fields()
	case "user", "token":
		return append(new(plant.User).Fields(), plant.Field{Name: "revoked", Value: plant.Flag{}})
	case "order":
		return new(work.Order).AuditFields()
	case "outage":
		return new(work.Outage).Fields()
	case "route":
		return new(round.Route).Fields()
	case "mail_choices":
		return new(notice.Choices).Fields()
	default:
		return append(new(work.Movement).Fields(), coded("skip", "skip"), coded("decision", "audit.decision"), coded("round_state", "audit.round"))
	}
}

// auditLine is one change in words. Before is empty if there was nothing before.
type auditLine struct{ label, before, after string }

func (p *Page) auditLines(log *tracker.AuditLog, e *plant.AuditEntry) (lines []auditLine) {
	fields := auditFields(e.Kind)
	for _, change := range e.Changes {
		field := append(Pick(fields, change.Field), plant.Field{Name: change.Field, Value: plant.Text{}})[0]
		line := auditLine{label: change.Field, after: p.named(log, p.Value(field, change.After))}
		if label := field.Label(); i18n.Has(label.ID) {
			line.label = p.Say(label)
		}
		switch {
		case change.Field == "password":
			line.after = p.T("audit.new_password")
		case change.Before == change.After:
			continue
		case change.Field == "stops":
			line.after = p.stopsChanged(change)
		case !e.Created && (e.Kind != "stock" || change.Before != ""):
			line.before = p.named(log, p.Value(field, change.Before))
		}
		lines = append(lines, line)
	}
	return lines
}

// stopsChanged words a changed stretch of a route, which is logged as the number
// of its first stop and its valves' ids in brackets.
func (p *Page) stopsChanged(change plant.Change) string {
	stretch := func(text string) (first string, ids []string) {
		first, list, _ := strings.Cut(text, " ")
		return first, strings.Fields(strings.Trim(list, "[]"))
	}
	_, was := stretch(change.Before)
	first, is := stretch(change.After)
	kept := len(slices.DeleteFunc(slices.Clone(is), func(id string) bool { return !slices.Contains(was, id) }))
	if kept == len(was) && kept == len(is) {
		return p.T("audit.stops.moved", message.Text("first", first))
	}
	return p.T("audit.stops.added", message.Count("added", len(is)-kept), message.Count("removed", len(was)-kept), message.Text("first", first))
}

// auditHappened is the time of an entry's record, unless it was entered that very minute.
func (p *Page) auditHappened(log *tracker.AuditLog, e *plant.AuditEntry) string {
	if e.Record.At.Truncate(time.Minute).Equal(e.At.Truncate(time.Minute)) {
		return ""
	}
	return p.DateTime(e.Record.At.In(log.Zone))
}

// named puts names in place of the ids of users, outages and plants in a value.
func (p *Page) named(log *tracker.AuditLog, value string) string {
	words := strings.Split(value, " ")
	for i, word := range words {
		text, role, granted := strings.Cut(word, "=")
		id, err := uuid.Parse(text)
		if err != nil {
			continue
		}
		if at := slices.IndexFunc(log.Users, func(u plant.User) bool { return u.ID == id }); at >= 0 {
			words[i] = log.Users[at].Name
		} else if at := slices.IndexFunc(log.Outages, func(o work.Outage) bool { return o.ID == id }); at >= 0 {
			words[i] = log.Outages[at].Name
		} else if place := log.Places.Plant(id); place != nil {
			if words[i] = place.Name; granted && i18n.Has("role."+role) {
				words[i] += " (" + p.T("role."+role) + ")"
			}
		}
	}
	return strings.Join(words, " ")
}

// auditSubjectURL is the page of what an entry is about, or empty.
func auditSubjectURL(e *plant.AuditEntry) string {
	prefix := map[string]string{
		"record": "/records/", "void": "/records/", "photo": "/records/", "valve": "/valves/", "order": "/orders/",
		"outage": "/outages/", "scope": "/outages/", "stock": "/stock/", "route": "/routes/", "round": "/rounds/", "skip": "/rounds/",
		"revert": "/imports/", "plant": "/plants/", "unit": "/units/", "user": "/users/",
	}[e.Kind]
	if prefix == "" {
		return ""
	}
	return prefix + e.SubjectID.String()
}

func (p *Page) auditTitle(e *plant.AuditEntry) string {
	if e.Kind == "record" && e.Record != nil {
		return p.recordTitle(e.Record)
	}
	if e.Subject == "" || e.Kind == "order" {
		return strings.TrimSpace(p.T("audit.kind."+e.Kind) + " " + e.Subject)
	}
	return p.T("audit.kind."+e.Kind) + ": " + e.Subject
}
