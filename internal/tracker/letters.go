package tracker

import (
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/notice"
	"salnik/internal/plant"
)

// valvesPerLetter is how many urgent valves a letter spells out.
const valvesPerLetter = 20

// draft is a plain-text letter being written in its reader's language.
type draft struct {
	i18n.Printer
	letter  notice.Letter
	places  Places
	baseURL string
	body    strings.Builder
	// told are the orders already spelt out under an earlier topic.
	told []uuid.UUID
}

func newDraft(to mailReader, baseURL string, now time.Time) *draft {
	return &draft{
		Printer: i18n.For(i18n.Lang(to.choices.Language)), places: Places{Plants: to.plants}, baseURL: baseURL,
		letter: notice.Letter{ID: plant.NewID(), UserID: to.ID, State: notice.Waiting, QueuedAt: now, NextAt: now},
	}
}

// line writes those of the parts that are not empty, or a blank line given none.
func (d *draft) line(parts ...string) {
	d.body.WriteString(strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), " · ") + "\n")
}

func (d *draft) finish(kind notice.Kind, subject string) *notice.Letter {
	d.line("-- ")
	if kind != notice.TestLetter {
		d.line(d.T("mail.check_first"))
	}
	d.line(d.T("mail.footer", message.Text("url", d.baseURL+"/inbox#mail")))
	d.letter.Kind, d.letter.Subject, d.letter.Body = kind, subject, d.body.String()
	return &d.letter
}

func (d *draft) urgent(valves []Listed) *notice.Letter {
	subject := d.T("mail.urgent.many", message.Count("count", len(valves)))
	if v := &valves[0].Valve; len(valves) == 1 {
		subject = d.T("mail.urgent.one", message.Text("tag", v.Tag), message.Text("plant", d.places.Plant(v.PlantID).Name))
	}
	for i := range min(len(valves), valvesPerLetter) {
		d.urgentValve(&valves[i])
	}
	d.more(len(valves)-valvesPerLetter, "/")
	return d.finish(notice.UrgentLetter, subject)
}

func (d *draft) digest(day time.Time, sections []InboxSection) *notice.Letter {
	for _, s := range sections {
		d.line(strings.ToUpper(d.T("inbox.topic."+string(s.Topic))) + ": " + d.Number(float64(s.Page.Total)))
		d.line()
		for i := range s.Items {
			if s.Topic.OfValves() {
				d.urgentValve(&s.Items[i].Listed)
			} else {
				d.order(&s.Items[i])
			}
		}
		d.more(s.Page.Total-len(s.Items), "/inbox?topic="+string(s.Topic))
	}
	return d.finish(notice.DigestLetter, d.T("mail.digest.subject", message.Date("date", day)))
}

func (d *draft) test() *notice.Letter {
	d.line(d.T("mail.test.body"))
	d.line()
	return d.finish(notice.TestLetter, d.T("mail.test.subject"))
}

func (d *draft) more(count int, path string) {
	if count > 0 {
		d.line(d.T("mail.more", message.Count("more", count), message.Text("url", d.baseURL+path)))
		d.line()
	}
}

func (d *draft) valve(v *plant.Valve) {
	if !slices.Contains(d.letter.PlantIDs, v.PlantID) {
		d.letter.PlantIDs = append(d.letter.PlantIDs, v.PlantID)
	}
	var plantName string
	if p := d.places.Plant(v.PlantID); p != nil {
		plantName = p.Name
	}
	d.line(v.Tag, v.Name, plantName, v.Unit)
}

func (d *draft) urgentValve(l *Listed) {
	d.valve(&l.Valve)
	d.tasks(notice.UrgentTasks(&l.Valve, &l.Assessment))
	d.line(d.baseURL + "/valves/" + l.Valve.ID.String())
	d.line()
}

func (d *draft) order(item *InboxItem) {
	o := &item.Order
	d.valve(&item.Valve)
	var due, fresh string
	if o.IsPending() && o.DueOn != nil {
		due = d.T("order.due", message.Date("date", *o.DueOn))
	}
	if item.New {
		fresh = d.T("inbox.new")
	}
	d.line(d.T("order.number", message.Count("number", o.Number)), due, item.Assignee, o.Plan.Crew, fresh)
	// Work that is finished, or has no finding behind it, must not read as an instruction.
	switch {
	case !o.IsPending(), slices.Contains(d.told, o.ID):
	case o.Lapse != "":
		d.line(d.T("order.mark." + string(o.Lapse)))
	default:
		if o.HasWorsened() {
			d.line(d.T("order.mark.worse"))
		}
		d.tasks(o.Work())
		d.told = append(d.told, o.ID)
	}
	d.line(d.baseURL + "/orders/" + o.ID.String())
	d.line()
}

// tasks gives the decision, then the reasons with their sources, then the safety line.
func (d *draft) tasks(tasks []assess.Task) {
	for _, task := range tasks {
		d.line(d.Say(task.Instruction()), d.T("urgency."+string(task.Urgency)))
		for _, f := range task.Findings {
			reason := d.Say(f.Message)
			if !f.Remedy.IsZero() {
				reason += " " + d.Say(f.Remedy)
			}
			d.line("  " + reason + d.source(f.Source))
		}
	}
	d.line(d.Say(assess.IsolateFirst) + d.source(assess.IsolateFirstSource))
}

func (d *draft) source(s norms.Source) string {
	var parts []string
	if s.Standard != "" {
		parts = append(parts, d.Say(s.Citation()))
	}
	if s.Basis == norms.Reading || s.Basis == norms.Policy {
		parts = append(parts, d.T("basis."+string(s.Basis)))
	}
	if len(parts) == 0 {
		return ""
	}
	return " (" + strings.Join(parts, "; ") + ")"
}
