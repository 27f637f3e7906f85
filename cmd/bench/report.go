package main

import (
	"fmt"
	"io"
	"strings"
)

// figures are what was measured at one size.
type figures struct {
	imported, exported, reassessed cost
	copyInSeconds, copyOutSeconds  float64
	// sweepP95MS is the worklist's, for one client, during a reassessment.
	sweepP95MS         float64
	byPage             map[string]load
	idleMB, heaviestKB float64
	logged             load
	pgbenchPerSecond   float64
}

// met words whether a target was.
func met(all ...bool) string {
	for _, one := range all {
		if !one {
			return "**missed**"
		}
	}
	return "met"
}

// report writes Markdown tables for a plant and a company.
func report(w io.Writer, p, c *figures) {
	line := func(format string, values ...any) { _, _ = fmt.Fprintf(w, "| "+format+" |\n", values...) }
	table := func(heading string) {
		_, _ = fmt.Fprintf(w, "\n| %s | Plant | Company | Target for the company | Result |\n%s|\n", heading, strings.Repeat("|---", 5))
	}
	if wanted("pages") {
		table("Page, p95 with 8 clients")
		for _, name := range []string{worklistPage, registerPage, searchPage, valvePage, roundPage, stopPage, duePage, dashboardPage} {
			small, large, most := p.byPage[name].p95MS, c.byPage[name].p95MS, 50.0
			if name == dashboardPage {
				most = 150
			}
			line("%s | %.0f ms | %.0f ms | %.0f ms, and twice the plant's | %s", name, small, large, most, met(large <= most, large <= 2*small))
		}
		for _, pair := range [][2]string{{worklistLastPage, worklistPage}, {registerLastPage, registerPage}, {longValvePage, valvePage}} {
			far, near := c.byPage[pair[0]].p95MS, c.byPage[pair[1]].p95MS
			line("%s | %.0f ms | %.0f ms | Twice “%s” | %s", pair[0], p.byPage[pair[0]].p95MS, far, pair[1], met(far <= 2*near))
		}
	}

	table("Work")
	bulk := func(name string, small, large cost, baseline string, bareSmall, bareLarge float64) {
		line("%s | %.1f s | %.1f s | 12 times the plant's | %s", name, small.seconds, large.seconds, met(large.seconds <= 12*small.seconds))
		if baseline == "" {
			return
		}
		line("… beside `%s` | %.1f s | %.1f s | 3 times this | %.1f times: %s", baseline, bareSmall, bareLarge, large.seconds/bareLarge, met(large.seconds <= 3*bareLarge))
	}
	if wanted("import") {
		bulk("Import, assessed", p.imported, c.imported, "COPY FROM", p.copyInSeconds, c.copyInSeconds)
	}
	if wanted("export") {
		bulk("Export", p.exported, c.exported, "", 0, 0)
	}
	if wanted("reassess") {
		bulk("Reassessing every valve", p.reassessed, c.reassessed, "COPY TO", p.copyOutSeconds, c.copyOutSeconds)
		line("… the worklist meanwhile, p95 with 1 client | %.0f ms | %.0f ms | Usable: under a second | %s", p.sweepP95MS, c.sweepP95MS, met(c.sweepP95MS < 1000))
	}
	if wanted("logging") {
		share := c.logged.perSecond / c.pgbenchPerSecond
		line("Logging inspections, 8 clients | %.0f/s | %.0f/s | | ", p.logged.perSecond, c.logged.perSecond)
		line("… beside pgbench | %.0f/s | %.0f/s | 25%% of this | %.0f%%: %s", p.pgbenchPerSecond, c.pgbenchPerSecond, 100*share, met(share >= 0.25))
	}

	table("Size")
	size := func(part, name, unit string, small, large, most float64) {
		if wanted(part) {
			line("%s | %.0f %s | %.0f %[3]s | %.0[5]f %[3]s | %[6]s", name, small, unit, large, most, met(large <= most))
		}
	}
	size("pages", "Memory, idle", "MB", p.idleMB, c.idleMB, 60)
	size("import", "Memory, peak of the import", "MB", p.imported.peakMB, c.imported.peakMB, 300)
	size("export", "Memory, peak of the export", "MB", p.exported.peakMB, c.exported.peakMB, 300)
	size("pages", "The heaviest of those pages, first load", "KB", p.heaviestKB, c.heaviestKB, 100)
}
