package report

import (
	"encoding/json"
	"fmt"
	"io"

	"salnik/internal/i18n"
	"salnik/internal/tracker"
)

type findingsJSON struct {
	w       io.Writer
	p       i18n.Printer
	started bool
}

// FindingsJSON writes an array of Valve, one to a line.
func FindingsJSON(w io.Writer, p i18n.Printer) Findings { return &findingsJSON{w: w, p: p} }

func (j *findingsJSON) Add(a tracker.Assessed) error {
	line, err := json.Marshal(NewValve(a, j.p))
	if err != nil {
		return err
	}
	before := "[\n"
	if j.started {
		before = ",\n"
	}
	j.started = true
	_, err = fmt.Fprintf(j.w, "%s%s", before, line)
	return err
}

func (j *findingsJSON) Close() error {
	end := "[]\n"
	if j.started {
		end = "\n]\n"
	}
	_, err := io.WriteString(j.w, end)
	return err
}
