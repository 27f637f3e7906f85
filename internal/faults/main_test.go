//go:build faults

package faults

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"text/tabwriter"
	"time"

	"salnik/internal/pgtest"
)

// program is the path of the salnik that is tried.
var program string

// outcome is a line of the report.
type outcome struct {
	name                                        string
	kills, acknowledged, lost, doubled, refused int
	assessments, unequal                        int
	passed                                      bool
}

var outcomes []*outcome

// scenario starts a line of the report.
func scenario(t *testing.T, name string) *outcome {
	o := &outcome{name: name}
	outcomes = append(outcomes, o)
	t.Cleanup(func() {
		if o.lost+o.doubled+o.unequal > 0 || o.acknowledged == 0 || o.assessments == 0 {
			t.Errorf("%+v", *o)
		}
		o.passed = !t.Failed()
	})
	return o
}

func TestMain(m *testing.M) { os.Exit(run(m)) }

func run(m *testing.M) int {
	dir, err := os.MkdirTemp("", "salnik-faults-")
	if err != nil {
		fmt.Println(err)
		return 1
	}
	defer os.RemoveAll(dir)
	program = filepath.Join(dir, "salnik")
	if out, err := exec.Command("go", "build", "-o", program, "salnik/cmd/salnik").CombinedOutput(); err != nil {
		fmt.Printf("go build: %v\n%s", err, out)
		return 1
	}
	code := pgtest.Main(m)
	w := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	_, _ = fmt.Fprintln(w, "\nFault\tKills\tAcknowledged\tLost\tDoubled\t503s\tStored = fresh\t")
	for _, o := range outcomes {
		_, _ = fmt.Fprintf(w, "%s\t%d\t%d\t%d\t%d\t%d\t%d of %d\t%s\n", o.name, o.kills, o.acknowledged, o.lost, o.doubled, o.refused,
			o.assessments-o.unequal, o.assessments, map[bool]string{true: "ok", false: "FAILED"}[o.passed])
	}
	_ = w.Flush()
	return code
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// patience only ends a run that is stuck. Nothing waits for a fixed time.
const patience = 3 * time.Minute

func await(t *testing.T, what string, done func() bool) {
	t.Helper()
	for until := time.Now().Add(patience); !done(); time.Sleep(10 * time.Millisecond) {
		if t.Failed() || time.Now().After(until) {
			t.Fatal("gave up waiting until", what)
		}
	}
}
