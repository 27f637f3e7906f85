package main

import (
	"fmt"
	"io"
	"strings"
)

// figures are what was measured at one size.
type figures struct {
	imported, exported, reassessed cost
	copyInSeconds, copyOutSeconds  samples
	// sweepMS are the worklist's, for one client, during a reassessment.
	sweepMS                           samples
	pageMS                            map[string]samples
	idleMB, heaviestKB                float64
	loggedPerSecond, pgbenchPerSecond samples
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
			small, large, most := p.pageMS[name].p95(), c.pageMS[name].p95(), 50.0
			if name == dashboardPage {
				most = 150
			}
			line("%s | %.0f ms | %.0f ms | %.0f ms, and twice the plant's | %s", name, small, large, most, met(large <= most, large <= 2*small))
		}
		for _, pair := range [][2]string{{worklistLastPage, worklistPage}, {registerLastPage, registerPage}, {longValvePage, valvePage}} {
			far, near := c.pageMS[pair[0]].p95(), c.pageMS[pair[1]].p95()
			line("%s | %.0f ms | %.0f ms | Twice “%s” | %s", pair[0], p.pageMS[pair[0]].p95(), far, pair[1], met(far <= 2*near))
		}
	}

	table("Work")
	bulk := func(name string, small, large float64, baseline string, bareSmall, bareLarge float64) {
		line("%s | %.1f s | %.1f s | 12 times the plant's | %s", name, small, large, met(large <= 12*small))
		if baseline == "" {
			return
		}
		line("… beside `%s` | %.1f s | %.1f s | 3 times this | %.1f times: %s", baseline, bareSmall, bareLarge, large/bareLarge, met(large <= 3*bareLarge))
	}
	if wanted("import") {
		bulk("Import, assessed", p.imported.seconds.median(), c.imported.seconds.median(), "COPY FROM", p.copyInSeconds.median(), c.copyInSeconds.median())
	}
	if wanted("export") {
		bulk("Export", p.exported.seconds.median(), c.exported.seconds.median(), "", 0, 0)
	}
	if wanted("reassess") {
		bulk("Reassessing every valve", p.reassessed.seconds.median(), c.reassessed.seconds.median(), "COPY TO", p.copyOutSeconds.median(), c.copyOutSeconds.median())
		line("… the worklist meanwhile, p95 with 1 client | %.0f ms | %.0f ms | Usable: under a second | %s", p.sweepMS.p95(), c.sweepMS.p95(), met(c.sweepMS.p95() < 1000))
	}
	if wanted("logging") {
		share := c.loggedPerSecond.median() / c.pgbenchPerSecond.median()
		line("Logging inspections, 8 clients | %.0f/s | %.0f/s | | ", p.loggedPerSecond.median(), c.loggedPerSecond.median())
		line("… beside pgbench | %.0f/s | %.0f/s | 25%% of this | %.0f%%: %s", p.pgbenchPerSecond.median(), c.pgbenchPerSecond.median(), 100*share, met(share >= 0.25))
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
