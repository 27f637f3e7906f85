// Command bench measures Salnik beside bare PostgreSQL, at the size of a plant
// and of a company, and prints the tables of docs/performance.md.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"

	"salnik/internal/i18n"
	"salnik/internal/localpg"
)

var (
	program = flag.String("salnik", "bin/salnik", "the program to measure")
	plants  = flag.Int("plants", 10, "how many plants the company has")
	keep    = flag.String("keep", "", "keep the databases in this directory, and reuse those that are there")
	only    = flag.String("only", "import,reassess,export,pages,logging", "what to measure")
)

func wanted(part string) bool { return slices.Contains(strings.Split(*only, ","), part) }

func main() {
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx)
	if stop(); err != nil {
		log.Fatal(i18n.For(i18n.English).Error(err))
	}
}

func run(ctx context.Context) (err error) {
	dir := *keep
	if dir == "" {
		// Not /tmp, which may be held in memory, where fsync costs nothing.
		if dir, err = os.MkdirTemp("/var/tmp", "salnik-bench"); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	}
	cluster, err := localpg.Open(ctx, localpg.Options{Dir: filepath.Join(dir, "data")})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, cluster.Close()) }()
	sites := []*site{{name: "plant", plants: 1}, {name: "company", plants: *plants}}
	for _, s := range sites {
		s.cluster, s.dir = cluster, filepath.Join(dir, s.name)
		if err := s.measure(ctx); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	report(os.Stdout, &sites[0].figures, &sites[1].figures)
	return nil
}

func (s *site) measure(ctx context.Context) error {
	if err := os.MkdirAll(s.dir, 0o700); err != nil {
		return err
	}
	for _, step := range []struct {
		name string
		run  func(context.Context) error
	}{{"import", s.load}, {"export", s.export}, {"reassess", s.reassess}, {"pages", s.pages}, {"logging", s.logging}} {
		if !wanted(step.name) {
			continue
		}
		log.Println(s.name, step.name)
		if err := step.run(ctx); err != nil {
			return fmt.Errorf("%s: %w", step.name, err)
		}
	}
	return nil
}
