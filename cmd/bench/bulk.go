package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/jackc/pgx/v5"
)

// givenTables hold what the files say. The baselines copy these alone, and none
// of the assessments, figures and audit rows that Salnik writes besides.
var givenTables = []string{"imports", "plants", "units", "valves", "records", "gland_sets", "inspections", "tightenings", "counter_readings"}

func (s *site) load(ctx context.Context) error {
	files, err := generate(s.dir, s.plants)
	if err != nil {
		return err
	}
	if err := s.create(ctx, s.name); err != nil {
		return err
	}
	if err := s.imported.run(s.command(ctx, s.name, append([]string{"import"}, files...)...)); err != nil {
		return err
	}
	stored, err := s.texts(ctx, `SELECT (SELECT count(*) FROM assessments) || ' ' || count(*) FROM records`)
	if want := fmt.Sprint(s.plants*valvesPerPlant, s.plants*valvesPerPlant*recordsPerValve+longHistory); err == nil && stored[0] != want {
		err = fmt.Errorf("the import stored %s valves and records, not %s", stored[0], want)
	}
	if err != nil {
		return err
	}
	if err := s.settle(ctx); err != nil {
		return err
	}
	return s.copyIn(ctx)
}

func (s *site) copyIn(ctx context.Context) error {
	dumps := make([]*os.File, len(givenTables))
	for i, table := range givenTables {
		var err error
		if dumps[i], err = os.Create(filepath.Join(s.dir, table+".copy")); err != nil {
			return err
		}
		defer func() { _, _ = dumps[i].Close(), os.Remove(dumps[i].Name()) }()
	}
	if err := s.copyOut(ctx, func(i int) io.Writer { return dumps[i] }); err != nil {
		return err
	}
	if err := s.create(ctx, "bare"); err != nil {
		return err
	}
	start := time.Now()
	if err := s.connected(ctx, "bare", func(conn *pgx.Conn) error {
		return pgx.BeginFunc(ctx, conn, func(pgx.Tx) error {
			for i, table := range givenTables {
				if _, err := conn.PgConn().CopyFrom(ctx, io.NewSectionReader(dumps[i], 0, 1<<62), `COPY `+table+` FROM STDIN`); err != nil {
					return err
				}
			}
			return nil
		})
	}); err != nil {
		return err
	}
	s.copyInSeconds = append(s.copyInSeconds, time.Since(start).Seconds())
	return s.exec(ctx, "postgres", `DROP DATABASE bare`)
}

func (s *site) copyOut(ctx context.Context, to func(table int) io.Writer) error {
	return s.connected(ctx, s.name, func(conn *pgx.Conn) error {
		for i, table := range givenTables {
			if _, err := conn.PgConn().CopyTo(ctx, to(i), `COPY `+table+` TO STDOUT`); err != nil {
				return err
			}
		}
		return nil
	})
}

func (s *site) export(ctx context.Context) error {
	dir := filepath.Join(s.dir, "export")
	if err := s.exported.run(s.command(ctx, s.name, "export", dir)); err != nil {
		return err
	}
	return os.RemoveAll(dir)
}

// outdate does what a new version of the rules does.
func (s *site) outdate(ctx context.Context) error {
	return s.exec(ctx, s.name, `UPDATE assessments SET rules_version = 0`, `VACUUM ANALYZE assessments`, `CHECKPOINT`)
}

// reassess times the sweep that follows a change of the rules.
func (s *site) reassess(ctx context.Context) error {
	if err := s.outdate(ctx); err != nil {
		return err
	}
	start := time.Now()
	if err := s.copyOut(ctx, func(int) io.Writer { return io.Discard }); err != nil {
		return err
	}
	s.copyOutSeconds = append(s.copyOutSeconds, time.Since(start).Seconds())
	return s.reassessed.run(s.command(ctx, s.name, "migrate"))
}

func (s *site) readWhileReassessing(ctx context.Context) error {
	err := s.serving(ctx, func(v *visitor) error {
		if err := s.outdate(ctx); err != nil {
			return err
		}
		sweeping, done := context.WithCancel(ctx)
		swept := make(chan error, 1)
		go func() {
			defer done()
			swept <- new(cost).run(s.command(ctx, s.name, "migrate"))
		}()
		var err error
		if s.sweepMS, err = hammer(sweeping, 1, func() error { return v.get(ctx, "/?page=2") }); err != nil {
			return err
		}
		return <-swept
	})
	if err != nil {
		return err
	}
	return s.settle(ctx)
}
