package report

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"salnik/internal/assess"
	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
)

type findingsCSV struct {
	w *csv.Writer
	p i18n.Printer
}

// FindingsCSV writes a row for each valve. Its codes and its message are of the
// findings that ask for an action; its notes are the codes of the rest. Its
// figures are the stem gland's.
func FindingsCSV(w io.Writer, p i18n.Printer) Findings {
	c := &findingsCSV{w: csv.NewWriter(w), p: p}
	// A failed write is reported again by Close.
	_ = c.w.Write([]string{"plant", "tag", "verdict", "codes", "leak_limit_cm3_min", "design_torque_nm",
		"unit", "name", "urgency", "torque_nm", "message", "notes"})
	return c
}

func (c *findingsCSV) Add(a tracker.Assessed) error {
	v := NewValve(a, c.p)
	var codes, notes, messages []string
	for _, f := range v.Findings {
		if f.Action == assess.NoAction {
			notes = append(notes, f.Code)
		} else {
			codes, messages = append(codes, f.Code), append(messages, f.Message+" ("+f.Clause+")")
		}
	}
	var torque *float64
	for _, task := range a.Assessment.Tasks() {
		if task.Seal == plant.StemGland && task.Action == assess.Retighten {
			torque = task.TorqueNM
		}
	}
	return c.w.Write([]string{
		table.Guard(v.Plant), table.Guard(v.Tag), string(v.Verdict), codeList(codes), number(v.LeakLimitCM3Min), number(v.DesignTorqueNM),
		table.Guard(v.Unit), table.Guard(v.Name), string(a.Assessment.Urgency()), number(torque), table.Guard(strings.Join(messages, " ")), codeList(notes),
	})
}

func (c *findingsCSV) Close() error {
	c.w.Flush()
	return c.w.Error()
}

func codeList(codes []string) string {
	slices.Sort(codes)
	return strings.Join(slices.Compact(codes), " ")
}

func number(value *float64) string {
	if value == nil {
		return ""
	}
	return strconv.FormatFloat(*value, 'f', -1, 64)
}
