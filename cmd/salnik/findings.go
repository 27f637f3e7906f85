package main

import (
	"bufio"
	"context"
	"io"
	"time"

	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/report"
	"salnik/internal/tracker"
)

type findingsCmd struct {
	databaseFlags
	AsOf   string `help:"cli.findings.as_of" placeholder:"YYYY-MM-DD"`
	Format string `help:"cli.findings.format" placeholder:"table|json|csv" enum:"table,json,csv" default:"table"`
}

func (c *findingsCmd) Run(ctx context.Context, a *app) error {
	day, err := parseDay(c.AsOf)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(a.out)
	list := c.list(out, a.Printer)
	return c.with(ctx, a, func(d *database) error {
		if err := d.Findings(ctx, tracker.Operator, day, list.Add); err != nil {
			return err
		}
		if err := list.Close(); err != nil {
			return err
		}
		return out.Flush()
	})
}

func (c *findingsCmd) list(w io.Writer, p i18n.Printer) report.Findings {
	switch c.Format {
	case "json":
		return report.FindingsJSON(w, p)
	case "csv":
		return report.FindingsCSV(w, p)
	default:
		return report.FindingsTable(w, p)
	}
}

// parseDay returns the zero time for an empty text.
func parseDay(text string) (time.Time, error) {
	if text == "" {
		return time.Time{}, nil
	}
	var day *time.Time
	if (plant.Day{Ptr: &day}).Set(text) != nil || day == nil || day.IsZero() {
		return time.Time{}, message.Fail("cli.bad_day", message.Text("text", text))
	}
	return *day, nil
}
