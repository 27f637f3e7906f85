package main

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"time"

	"salnik/internal/plant"
)

// insertInspection stores the rows of a dry inspection of some valve, and nothing
// else. Its ids rise, as Salnik's do: random ones would slow the baseline down.
const insertInspection = `\set n random(1, %d)
\set sent :sent + 1
WITH r AS (
	INSERT INTO records (id, valve_id, kind, happened_at, note, entered_at, entered_by)
	SELECT ('f%x' || lpad(to_hex(:sent::bigint * 256 + :client_id), 30, '0'))::uuid, id, 'inspection', now(), '', now(), '%s'
	FROM bench_valves WHERE n = :n RETURNING id)
INSERT INTO inspections (record_id, state, leak_unit, no_travel) SELECT id, 'dry', '', false FROM r;
`

// logging sends the inspection form of valves picked at random, in turns with pgbench.
func (s *site) logging(ctx context.Context) error {
	valves, err := s.texts(ctx, `SELECT id::text FROM valves`)
	if err != nil {
		return err
	}
	if err := new(cost).run(s.command(ctx, s.name, "user", "add", plant.NewID().String(), "--role", "inspector")); err != nil {
		return err
	}
	users, err := s.texts(ctx, `SELECT id::text FROM users`)
	if err != nil {
		return err
	}
	// A copy takes pgbench's rows, since no record can be deleted.
	if err := s.exec(ctx, "postgres", `DROP DATABASE IF EXISTS bare`, `CREATE DATABASE bare STRATEGY file_copy TEMPLATE `+s.name); err != nil {
		return err
	}
	if err := s.exec(ctx, "bare", `CREATE TABLE bench_valves AS SELECT row_number() OVER () AS n, id FROM valves`,
		`CREATE UNIQUE INDEX ON bench_valves (n)`, `ANALYZE bench_valves`); err != nil {
		return err
	}
	if err := s.serving(ctx, func(v *visitor) error {
		for turn := range turns {
			start := time.Now()
			sent, err := hammerFor(ctx, writeTime, func() error {
				return v.post(ctx, "/valves/"+oneOf(valves)+"/new/inspection", url.Values{"id": {plant.NewID().String()}, "state": {"dry"}})
			})
			if err != nil {
				return err
			}
			s.loggedPerSecond = append(s.loggedPerSecond, float64(len(sent))/time.Since(start).Seconds())
			bare, err := s.pgbench(ctx, fmt.Sprintf(insertInspection, len(valves), turn, users[0]))
			if err != nil {
				return err
			}
			s.pgbenchPerSecond = append(s.pgbenchPerSecond, bare)
		}
		return nil
	}); err != nil {
		return err
	}
	return s.exec(ctx, "postgres", `DROP DATABASE bare`)
}

func (s *site) pgbench(ctx context.Context, script string) (perSecond float64, err error) {
	file := filepath.Join(s.dir, "insert.sql")
	if err := os.WriteFile(file, []byte(script), 0o600); err != nil {
		return 0, err
	}
	bin, err := s.texts(ctx, `SELECT setting FROM pg_config WHERE name = 'BINDIR'`)
	if err != nil {
		return 0, err
	}
	said, err := exec.CommandContext(ctx, filepath.Join(bin[0], "pgbench"), "--no-vacuum", "--protocol=prepared", "--define=sent=0", //nolint:gosec // the server's own
		"--client", strconv.Itoa(clients), "--jobs=2", "--time", fmt.Sprint(writeTime.Seconds()), "--file", file, s.cluster.DatabaseURL("bare")).CombinedOutput()
	rate := regexp.MustCompile(`tps = ([\d.]+)`).FindSubmatch(said)
	if err != nil || rate == nil {
		return 0, fmt.Errorf("pgbench: %w: %s", err, said)
	}
	return strconv.ParseFloat(string(rate[1]), 64)
}
