package report

import (
	"fmt"
	"io"

	"salnik/internal/assess"
	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/tracker"
	"salnik/internal/units"
)

type findingsTable struct {
	w      io.Writer
	p      i18n.Printer
	plant  string
	valves int
	work   int
	err    error
}

// FindingsTable writes columns for people to read: a plant's valves under its
// name, and under a valve each finding that asks for an action. A finding is
// longer than a terminal is wide, so in a column it would break up the others.
func FindingsTable(w io.Writer, p i18n.Printer) Findings { return &findingsTable{w: w, p: p} }

// line writes nothing once a write has failed.
func (t *findingsTable) line(text string) {
	if t.err == nil {
		_, t.err = fmt.Fprintln(t.w, text)
	}
}

func (t *findingsTable) row(tag, verdict, limit, torque string) {
	t.line(fmt.Sprintf("%-21s  %-14s  %-16s  %s", tag, verdict, limit, torque))
}

func (t *findingsTable) Add(a tracker.Assessed) error {
	const indent = "    "
	p, v := t.p, NewValve(a, t.p)
	if v.Plant != t.plant {
		if t.plant != "" {
			t.line("")
		}
		t.plant = v.Plant
		t.line(v.Plant)
		t.row(p.T("field.tag"), p.T("report.verdict"), p.T("report.leak_limit"), p.T("report.design_torque"))
	}
	t.row(v.Tag, p.T("verdict."+string(v.Verdict)), t.figure(v.LeakLimitCM3Min, units.CM3Min), t.figure(v.DesignTorqueNM, units.NM))
	for _, f := range v.Findings {
		if f.Action == assess.NoAction {
			continue
		}
		line := f.Message + " " + f.Clause
		if f.Urgency != nil {
			line = p.T("urgency."+string(*f.Urgency)) + ": " + line
		}
		t.line(indent + line)
	}
	if gaps := len(a.Assessment.Gaps()); gaps > 0 {
		t.line(indent + p.T("report.gaps", message.Count("count", gaps)))
	}
	if t.valves++; len(a.Assessment.Tasks()) > 0 {
		t.work++
	}
	return t.err
}

func (t *findingsTable) figure(value *float64, unit units.Unit) string {
	if value == nil {
		return "—"
	}
	return t.p.Rounded(unit.Of(*value), 4)
}

func (t *findingsTable) Close() error {
	if t.valves == 0 {
		t.line(t.p.T("report.empty"))
	} else {
		t.line("")
		t.line(t.p.T("report.total", message.Count("valves", t.valves), message.Count("work", t.work)))
	}
	return t.err
}
