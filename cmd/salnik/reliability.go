package main

import (
	"context"

	"salnik/internal/lifetime"
	"salnik/internal/report"
	"salnik/internal/tracker"
)

type reliabilityCmd struct {
	databaseFlags
	AsOf   string `help:"cli.findings.as_of" placeholder:"YYYY-MM-DD"`
	By     string `help:"cli.reliability.by" placeholder:"FACTOR" enum:"material,supplier,batch,series,medium,pressure" default:"supplier"`
	Until  string `help:"cli.reliability.until" placeholder:"YYYY-MM-DD"`
	Format string `help:"cli.findings.format" placeholder:"table|json" enum:"table,json" default:"table"`
}

func (c *reliabilityCmd) Run(ctx context.Context, a *app) error {
	day, err := parseDay(c.AsOf)
	if err != nil {
		return err
	}
	until, err := parseDay(c.Until)
	if err != nil {
		return err
	}
	return c.with(ctx, a, func(d *database) error {
		r, err := d.ReliabilityAsOf(ctx, tracker.Operator, day, lifetime.Factor(c.By), until)
		if err != nil {
			return err
		}
		if c.Format == "json" {
			return report.LifeJSON(a.out, &r)
		}
		return report.LifeText(a.out, a.Printer, &r)
	})
}
