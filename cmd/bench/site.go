package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"time"

	"github.com/jackc/pgx/v5"

	"salnik/internal/localpg"
)

// site is one size of installation, in a database of its name.
type site struct {
	name, dir string
	plants    int
	cluster   *localpg.Cluster
	figures
}

func (s *site) url() string { return s.cluster.DatabaseURL(s.name) }

func (s *site) connected(ctx context.Context, database string, f func(*pgx.Conn) error) error {
	conn, err := pgx.Connect(ctx, s.cluster.DatabaseURL(database))
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	return f(conn)
}

func (s *site) exec(ctx context.Context, database string, statements ...string) error {
	return s.connected(ctx, database, func(conn *pgx.Conn) error {
		for _, sql := range statements {
			if _, err := conn.Exec(ctx, sql); err != nil {
				return err
			}
		}
		return nil
	})
}

// texts returns the single column of a query.
func (s *site) texts(ctx context.Context, sql string) (texts []string, err error) {
	err = s.connected(ctx, s.name, func(conn *pgx.Conn) error {
		rows, _ := conn.Query(ctx, sql) // the rows carry any error
		texts, err = pgx.CollectRows(rows, pgx.RowTo[string])
		return err
	})
	return texts, err
}

// create makes an empty, migrated database.
func (s *site) create(ctx context.Context, database string) error {
	if err := s.exec(ctx, "postgres", `DROP DATABASE IF EXISTS `+database, `CREATE DATABASE `+database+` TEMPLATE salnik`, `CHECKPOINT`); err != nil {
		return err
	}
	return new(cost).run(s.command(ctx, database, "migrate"))
}

// settle does now what autovacuum and the checkpointer would do during the next measurement.
func (s *site) settle(ctx context.Context) error {
	return s.exec(ctx, s.name, `VACUUM ANALYZE`, `CHECKPOINT`)
}

func (s *site) command(ctx context.Context, database string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, *program, args...) //nolint:gosec // the program under measurement
	cmd.Env = []string{"DATABASE_URL=" + s.cluster.DatabaseURL(database), "PATH=" + os.Getenv("PATH"), "SALNIK_BACKUP_KEEP=0"}
	return cmd
}

// run adds one run of a program to c.
func (c *cost) run(cmd *exec.Cmd) error {
	start := time.Now()
	if said, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %.2000s", err, said)
	}
	c.seconds = append(c.seconds, time.Since(start).Seconds())
	c.peakMB = max(c.peakMB, float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)/1000)
	return nil
}
