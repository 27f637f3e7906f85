package api_test

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"salnik/internal/plant"
	"salnik/internal/webtest"
)

// example is a block of commands, and what the manual says that they print.
var example = regexp.MustCompile("(?s)```sh\n(.*?)```\n(?:\n```text\n(.*?)```\n)?")

func TestTheManualsExamplesWorkAsTyped(t *testing.T) {
	t.Parallel()
	for _, manual := range []string{"../../docs/api.md", "../../docs/ru/api.md"} {
		text, err := os.ReadFile(manual)
		if err != nil {
			t.Fatal(err)
		}
		app := webtest.Sample(t)
		blocks := example.FindAllStringSubmatch(string(text), -1)
		var script strings.Builder
		for _, block := range blocks {
			fmt.Fprintf(&script, "%secho ---\n", block[1])
		}
		shell := exec.CommandContext(t.Context(), "bash", "-euo", "pipefail", "-c", script.String())
		token := strings.TrimPrefix(as(t, app, plant.Planner).header.Get("Authorization"), "Bearer ")
		shell.Dir, shell.Env = t.TempDir(), []string{"PATH=" + os.Getenv("PATH"), "SALNIK=" + app.URL, "TOKEN=" + token}
		printed, err := shell.CombinedOutput()
		if err != nil || len(blocks) == 0 {
			t.Fatalf("%s: %d examples: %v\n%s", manual, len(blocks), err, printed)
		}
		for i, got := range strings.Split(string(printed), "---\n")[:len(blocks)] {
			if got != blocks[i][2] {
				t.Errorf("%s:\n%sprints\n%sand not\n%s", manual, blocks[i][1], got, blocks[i][2])
			}
		}
	}
}
