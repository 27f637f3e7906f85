//go:build faults

package faults

import (
	"context"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/jackc/pgx/v5"

	"salnik/internal/localpg"
	"salnik/internal/pgtest"
)

// postgres is a durable server of the test's own, on a unix socket in its directory.
type postgres struct {
	t        *testing.T
	bin, dir string
	account  *syscall.Credential
	*process
}

func emptyPostgres(t *testing.T) *postgres {
	t.Helper()
	bin := (&site{t: t, url: pgtest.Database(t)}).ask(`SELECT setting FROM pg_config WHERE name = 'BINDIR'`)
	pg := &postgres{t: t, bin: bin, dir: filepath.Join(pgtest.Dir(t), "pg")}
	must(t, os.Mkdir(pg.dir, 0o700))
	if os.Geteuid() == 0 {
		account, err := user.Lookup("postgres")
		must(t, err)
		uid, _ := strconv.Atoi(account.Uid)
		gid, _ := strconv.Atoi(account.Gid)
		pg.account = &syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}
		must(t, os.Chown(pg.dir, uid, gid))
	}
	return pg
}

func (pg *postgres) run(name string, args ...string) *process {
	pg.t.Helper()
	cmd := exec.Command(filepath.Join(pg.bin, name), args...)
	cmd.Dir, cmd.Env = "/", []string{"LC_ALL=C", "LD_LIBRARY_PATH=" + os.Getenv("LD_LIBRARY_PATH")}
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: pg.account}
	return start(pg.t, cmd)
}

func newPostgres(t *testing.T) *postgres {
	t.Helper()
	pg := emptyPostgres(t)
	pg.run("initdb", "-D", pg.dir+"/data", "-U", "salnik", "--auth", "trust", "--no-sync",
		"--encoding", "UTF8", "--locale", "C.UTF-8", "--locale-provider", "icu", "--icu-locale", "ru-RU").succeeds()
	pg.boot()
	return pg
}

// standby copies pg, and returns once no commit is acknowledged without the copy.
func (pg *postgres) standby() *postgres {
	pg.t.Helper()
	standby, primary := emptyPostgres(pg.t), on(pg)
	standby.run("pg_basebackup", "-D", standby.dir+"/data", "-h", pg.dir, "-U", "salnik", "--write-recovery-conf", "--checkpoint", "fast", "--no-sync").succeeds()
	standby.boot()
	primary.ask(`ALTER SYSTEM SET synchronous_standby_names = '*'`)
	primary.ask(`SELECT pg_reload_conf()`)
	await(pg.t, "the standby is synchronous", func() bool { return primary.ask(`SELECT sync_state FROM pg_stat_replication`) == "sync" })
	return standby
}

// boot tries again while a killed server's last processes still hold its memory.
func (pg *postgres) boot() {
	pg.t.Helper()
	await(pg.t, "PostgreSQL answers", func() bool {
		if pg.process == nil || pg.ended() {
			pg.process = pg.run("postgres", "-D", pg.dir+"/data", "-k", pg.dir, "-c", "listen_addresses=", "-c", "jit=off")
		}
		conn, err := pgx.Connect(pg.t.Context(), on(pg).url)
		return err == nil && conn.Close(pg.t.Context()) == nil
	})
}

// crash kills all its processes at once.
func (pg *postgres) crash() {
	pg.t.Helper()
	killAll(freeze(pg.t, pg.cmd.Process.Pid))
	<-pg.done
}

// on is a site whose DATABASE_URL lists these servers, and nothing about which to choose.
func on(servers ...*postgres) *site {
	var hosts []string
	for _, pg := range servers {
		hosts = append(hosts, pg.dir)
	}
	return &site{t: servers[0].t, url: "postgres:///postgres?user=salnik&port=5432&host=" + strings.Join(hosts, ",")}
}

// privateSite is one whose PostgreSQL is Salnik's own to start and stop.
func privateSite(t *testing.T) *site {
	t.Helper()
	dir := pgtest.Dir(t)
	cluster, err := localpg.Open(t.Context(), localpg.Options{Dir: dir})
	must(t, err)
	must(t, cluster.Close())
	return &site{t: t, dir: dir, url: cluster.URL()}
}

func (s *site) postmaster() int {
	s.t.Helper()
	text, err := os.ReadFile(filepath.Join(s.dir, "postgres/data/postmaster.pid"))
	must(s.t, err)
	line, _, _ := strings.Cut(string(text), "\n")
	pid, err := strconv.Atoi(line)
	must(s.t, err)
	return pid
}

// hold runs statements in a session that lasts until release is called, and
// returns the last one's first column.
func (s *site) hold(statements string) (column []string, release func()) {
	s.t.Helper()
	conn, err := pgx.Connect(s.t.Context(), s.url)
	must(s.t, err)
	release = func() { conn.Close(context.Background()) }
	results, err := conn.PgConn().Exec(s.t.Context(), statements).ReadAll()
	must(s.t, err)
	for _, row := range results[len(results)-1].Rows {
		column = append(column, string(row[0]))
	}
	return column, release
}

func (s *site) column(statements string) []string {
	s.t.Helper()
	column, release := s.hold(statements)
	release()
	return column
}

func (s *site) ask(statements string) string {
	s.t.Helper()
	return strings.Join(s.column(statements), " ")
}

func (s *site) want(want, query string) {
	s.t.Helper()
	if got := s.ask(query); got != want {
		s.t.Errorf("%s\ngave %q, want %q", query, got, want)
	}
}

// awaitBlocked returns once so many sessions wait for a lock.
func (s *site) awaitBlocked(sessions int) {
	s.t.Helper()
	await(s.t, strconv.Itoa(sessions)+" sessions wait for a lock", func() bool {
		return len(s.column(`SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`)) >= sessions
	})
}
