package main

import (
	"bufio"
	"bytes"
	"context"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"salnik/internal/pgtest"
	"salnik/internal/plant"
	"salnik/internal/webtest"
)

// server is a running salnik serve.
type server struct {
	t            *testing.T
	cmd          *exec.Cmd
	log          bytes.Buffer
	url, welcome string
}

// binary is the built program, with the environment that it is given.
type binary struct {
	path string
	env  []string
}

func (b binary) command(t *testing.T, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, b.path, args...)
	cmd.Env = append(append(os.Environ(), "LC_ALL=C", "DATABASE_URL=", "SALNIK_BACKUP_DIR="+t.TempDir()), b.env...)
	return cmd
}

func (b binary) serve(t *testing.T, flags ...string) *server {
	t.Helper()
	s := &server{t: t, cmd: b.command(t, append([]string{"serve", "--listen", "127.0.0.1:0"}, flags...)...)}
	s.cmd.Stderr, s.cmd.SysProcAttr = &s.log, &syscall.SysProcAttr{Setpgid: true}
	out, err := s.cmd.StdoutPipe()
	if err == nil {
		err = s.cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if s.cmd.ProcessState == nil {
			s.interrupt()
		}
	})
	for lines := bufio.NewScanner(out); !strings.Contains(s.welcome, "Ctrl-C"); s.welcome += lines.Text() + "\n" {
		if !lines.Scan() {
			t.Fatalf("serve ended: %v\n%s%s", s.cmd.Wait(), s.welcome, &s.log)
		}
	}
	s.url = s.printed(`is at (\S+)`)
	return s
}

func (s *server) printed(pattern string) string {
	s.t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(s.welcome)
	if match == nil {
		s.t.Fatalf("serve did not print %s:\n%s", pattern, s.welcome)
	}
	return match[1]
}

func (s *server) password(role plant.Role) string { return s.printed(` ` + string(role) + ` +(\S+)\n`) }

// interrupt signals the server's own process group, as Ctrl-C does, and returns its log.
func (s *server) interrupt() string {
	s.t.Helper()
	if err := syscall.Kill(-s.cmd.Process.Pid, syscall.SIGINT); err != nil {
		s.t.Error(err)
	}
	if err := s.cmd.Wait(); err != nil || !strings.HasSuffix(s.log.String(), "Salnik has stopped.\n") {
		s.t.Errorf("after Ctrl-C: %v\n%s", err, &s.log)
	}
	return s.log.String()
}

func postgresPID(t *testing.T, dir string) int {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(dir, "postgres/data/postmaster.pid"))
	line, _, _ := strings.Cut(string(text), "\n")
	pid, _ := strconv.Atoi(line)
	if pid <= 0 {
		t.Fatal("PostgreSQL is not running:", err)
	}
	return pid
}

func TestServe(t *testing.T) {
	t.Parallel()
	b := binary{path: filepath.Join(t.TempDir(), "salnik")}
	if out, err := exec.Command("go", "build", "-o", b.path, ".").CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, out)
	}
	t.Run("the demo", b.testDemo)
	t.Run("a private database", b.testPrivateDatabase)
	t.Run("DATABASE_URL", b.testExistingServer)
	t.Run("TLS", b.testTLS)
}

func (b binary) testDemo(t *testing.T) {
	dir := pgtest.Dir(t)
	first := b.serve(t, "--demo", "--data", dir)
	var counts string
	for _, role := range plant.Roles {
		c := webtest.NewClient(t, first.url)
		c.SignIn(string(role), first.password(role)).WantPath("/").Want("made up")
		counts = c.Get("/valves").Text(".pager")
	}
	pid := postgresPID(t, dir)
	if log := first.interrupt(); !strings.Contains(log, "Loading the demo") {
		t.Errorf("the first start logged %q", log)
	}
	if syscall.Kill(pid, 0) == nil {
		t.Errorf("PostgreSQL, process %d, outlived Ctrl-C", pid)
	}

	second := b.serve(t, "--demo", "--data", dir)
	c := webtest.NewClient(t, second.url)
	c.SignIn("admin", first.password(plant.Admin)).WantStatus(http.StatusUnauthorized)
	c.SignIn("admin", second.password(plant.Admin)).WantPath("/")
	c.Get("/valves").Want(counts)
	if log := second.interrupt(); strings.Contains(log, "Loading the demo") {
		t.Errorf("the second start logged %q", log)
	}
}

func (b binary) testPrivateDatabase(t *testing.T) {
	dir := pgtest.Dir(t)
	s := b.serve(t, "--data", dir)
	c := webtest.NewClient(t, s.url)
	c.Get(s.printed(`(/setup/\S+)`)).Form().Set("login", "chief", "full_name", "Chief", "password", webtest.Password).Submit().
		WantPath("/").Want("There are no valves yet").WantNot("made up")

	pid := postgresPID(t, dir)
	if out, err := b.command(t, sampleImport(t, "plant", "--data", dir)...).CombinedOutput(); err != nil {
		t.Fatalf("importing beside the server: %v\n%s", err, out)
	}
	c.Get("/valves").Want("1–26 of 26")
	if postgresPID(t, dir) != pid {
		t.Error("the import restarted PostgreSQL")
	}
	if out, err := b.command(t, "serve", "--demo", "--data", dir, "--listen", "127.0.0.1:0").CombinedOutput(); err == nil ||
		!strings.Contains(string(out), "holds real data") {
		t.Errorf("the demo on real data: %v\n%s", err, out)
	}
	s.interrupt()

	again := b.serve(t, "--data", dir)
	if strings.Contains(again.welcome, "/setup/") {
		t.Errorf("a setup link was offered again:\n%s", again.welcome)
	}
	webtest.NewClient(t, again.url).SignIn("chief", webtest.Password).WantPath("/").Want("of 26")
}

func (b binary) testExistingServer(t *testing.T) {
	shell := newShell(t)
	shell.ok(sampleImport(t, "plant")...)
	b.env = []string{"DATABASE_URL=" + shell.env["DATABASE_URL"]}
	s := b.serve(t)
	s.printed(`Data: (DATABASE_URL)\n`)
	webtest.NewClient(t, s.url).Get(s.printed(`(/setup/\S+)`)).Form().
		Set("login", "chief", "full_name", "Chief", "password", webtest.Password).Submit().Want("of 26")
	s.interrupt()
	shell.ok("migrate")
}

func TestServeRefusesAnAddress(t *testing.T) {
	t.Parallel()
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer taken.Close()
	s := newShell(t)
	for address, want := range map[string]string{
		taken.Addr().String(): "Cannot listen", "8080": "Cannot listen",
		// Both are refused before any socket is opened.
		"0.0.0.0:0": "this machine only", ":0": "this machine only",
	} {
		if r := s.run("serve", "--demo", "--listen", address); r.code != exitFailed || !strings.Contains(r.log, want) {
			t.Errorf("--listen %s: got %+v, want %q", address, r, want)
		}
	}
}
