package report

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"salnik/internal/assess"
	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/tracker"
	"salnik/internal/units"
)

type findingsTable struct {
	w      *tabwriter.Writer
	p      i18n.Printer
	plant  string
	valves int
	work   int
}

// FindingsTable writes columns for people to read: a plant's valves under its
// name, and a line for each finding that asks for an action.
func FindingsTable(w io.Writer, p i18n.Printer) Findings {
	return &findingsTable{w: tabwriter.NewWriter(w, 0, 0, 2, ' ', 0), p: p}
}

// row ignores a failed write, which the tab writer reports again when flushed.
func (t *findingsTable) row(cells ...string) { _, _ = fmt.Fprintln(t.w, strings.Join(cells, "\t")) }

func (t *findingsTable) Add(a tracker.Assessed) error {
	p, v := t.p, NewValve(a, t.p)
	if v.Plant != t.plant {
		if t.plant != "" {
			t.row()
		}
		t.plant = v.Plant
		t.row(v.Plant)
		t.row(p.T("field.tag"), p.T("report.verdict"), p.T("report.leak_limit"), p.T("report.design_torque"), p.T("report.findings"))
	}
	var lines []string
	for _, f := range v.Findings {
		if f.Action == assess.NoAction {
			continue
		}
		line := f.Message + " " + f.Clause
		if f.Urgency != nil {
			line = p.T("urgency."+string(*f.Urgency)) + ": " + line
		}
		lines = append(lines, line)
	}
	if gaps := len(a.Assessment.Gaps()); gaps > 0 {
		lines = append(lines, p.T("report.gaps", message.Count("count", gaps)))
	}
	t.row(v.Tag, p.T("verdict."+string(v.Verdict)), t.figure(v.LeakLimitCM3Min, units.CM3Min), t.figure(v.DesignTorqueNM, units.NM),
		strings.Join(lines, "\n\t\t\t\t"))
	if t.valves++; len(a.Assessment.Tasks()) > 0 {
		t.work++
	}
	return nil
}

func (t *findingsTable) figure(value *float64, unit units.Unit) string {
	if value == nil {
		return "—"
	}
	return t.p.Rounded(unit.Of(*value), 4)
}

func (t *findingsTable) Close() error {
	if t.valves == 0 {
		t.row(t.p.T("report.empty"))
	} else {
		t.row()
		t.row(t.p.T("report.total", message.Count("valves", t.valves), message.Count("work", t.work)))
	}
	return t.w.Flush()
}
