// Package pgtest gives tests databases on a real PostgreSQL. A package that
// wants them has
//
//	func TestMain(m *testing.M) { os.Exit(pgtest.Main(m)) }
//
// Each test process has a throwaway cluster of its own, started when a test
// first asks for a database.
package pgtest

import (
	"context"
	"errors"
	"fmt"
	"os"
	"sync"
	"testing"

	"salnik/internal/i18n"
	"salnik/internal/localpg"
)

// process is the test process's cluster. Its start is nil outside Main.
var process struct {
	start   func() (*localpg.Cluster, error)
	dir     *scratch
	cluster *localpg.Cluster
}

// Main runs the tests, then stops and removes the cluster, and returns the exit code.
func Main(m *testing.M) int {
	process.start = sync.OnceValues(startCluster)
	code := m.Run()
	if err := removeCluster(); err != nil {
		fmt.Fprintln(os.Stderr, "pgtest:", explain(err))
		return max(code, 1)
	}
	return code
}

func startCluster() (_ *localpg.Cluster, err error) {
	if process.dir, err = newScratch(); err != nil {
		return nil, err
	}
	process.cluster, err = localpg.Open(context.Background(), localpg.Options{Dir: process.dir.path, Throwaway: true})
	return process.cluster, err
}

func removeCluster() (err error) {
	if process.cluster != nil {
		err = process.cluster.Close()
	}
	if process.dir != nil {
		err = errors.Join(err, process.dir.remove())
	}
	return err
}

func cluster(t testing.TB) *localpg.Cluster {
	t.Helper()
	if process.start == nil {
		t.Fatal("pgtest: this package's TestMain must call pgtest.Main")
	}
	c, err := process.start()
	if err != nil {
		t.Fatal("pgtest:", explain(err))
	}
	return c
}

func explain(err error) string { return i18n.For(i18n.English).Error(err) }
