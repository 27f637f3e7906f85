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
	plant, company := &site{name: "plant", plants: 1}, &site{name: "company", plants: *plants}
	for _, s := range []*site{plant, company} {
		s.cluster, s.dir = cluster, filepath.Join(dir, s.name)
		if err := os.MkdirAll(s.dir, 0o700); err != nil {
			return err
		}
	}
	if err := measure(ctx, plant, company); err != nil {
		return err
	}
	report(os.Stdout, &plant.figures, &company.figures)
	return nil
}

// measure has whatever is compared take turns, since a virtual machine's speed
// drifts from one minute to the next.
func measure(ctx context.Context, plant, company *site) error {
	both := []*site{plant, company}
	inTurns := func(turns []*site, step func(*site, context.Context) error) func() error {
		return func() error {
			for _, s := range turns {
				if err := step(s, ctx); err != nil {
					return fmt.Errorf("%s: %w", s.name, err)
				}
			}
			return nil
		}
	}
	for _, part := range []struct {
		name string
		run  func() error
	}{
		{"import", inTurns([]*site{plant, company, plant}, (*site).load)},
		{"export", inTurns(slices.Repeat(both, turns), (*site).export)},
		{"reassess", inTurns(slices.Repeat(both, turns), (*site).reassess)},
		{"reassess", inTurns(both, (*site).readWhileReassessing)},
		{"pages", func() error { return pages(ctx, plant, company) }},
		{"logging", inTurns(both, (*site).logging)},
	} {
		if !wanted(part.name) {
			continue
		}
		log.Println(part.name)
		if err := part.run(); err != nil {
			return fmt.Errorf("%s: %w", part.name, err)
		}
	}
	return nil
}
