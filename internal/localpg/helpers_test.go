package localpg

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"salnik/internal/i18n"
	"salnik/internal/message"
)

// userVariable turns the test binary into a second user of a data directory.
const userVariable = "SALNIK_TEST_USE_DIR"

func TestMain(m *testing.M) {
	dir := os.Getenv(userVariable)
	if dir == "" {
		os.Exit(m.Run())
	}
	if err := useUntilTold(dir); err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
}

// useUntilTold holds the cluster until its input ends. Like a server that is
// draining, it outlives an interrupt and still needs the database after one.
func useUntilTold(dir string) error {
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	c, err := Open(context.Background(), Options{Dir: dir, Throwaway: true})
	if err != nil {
		return err
	}
	fmt.Println("open")
	_, _ = io.Copy(io.Discard, os.Stdin)
	_, err = ask(c, `SELECT 'still here'`)
	return errors.Join(err, c.Close())
}

type process struct {
	*exec.Cmd
	input  io.Closer
	output *bufio.Reader
}

func spawn(t *testing.T, dir string, env ...string) *process {
	t.Helper()
	cmd := exec.Command(os.Args[0])
	cmd.Env = append(append(os.Environ(), env...), userVariable+"="+dir)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	input, err := cmd.StdinPipe()
	must(t, err)
	output, err := cmd.StdoutPipe()
	must(t, err)
	cmd.Stderr = cmd.Stdout
	must(t, cmd.Start())
	p := &process{Cmd: cmd, input: input, output: bufio.NewReader(output)}
	t.Cleanup(p.kill)
	return p
}

func (p *process) awaitOpen(t *testing.T) *process {
	t.Helper()
	if line, err := p.output.ReadString('\n'); line != "open\n" {
		t.Fatalf("the other process said %q, %v", line, err)
	}
	return p
}

// finish reads the output to its end, which would never come if a server that
// is still running had inherited it.
func (p *process) finish(t *testing.T) {
	t.Helper()
	must(t, p.input.Close())
	out, _ := io.ReadAll(p.output)
	if err := p.Wait(); err != nil {
		t.Fatalf("the other process: %v: %s", err, out)
	}
}

func (p *process) kill() {
	_ = p.Process.Kill()
	_ = p.Wait()
}

// newDir is closed to other users, like one from mktemp -d.
func newDir(t *testing.T) string {
	t.Helper()
	dir, err := os.MkdirTemp("", "salnik-test-")
	must(t, err)
	t.Cleanup(func() {
		eventually(t, "the directory is removed", func() bool { return os.RemoveAll(dir) == nil })
	})
	return dir
}

func open(t *testing.T, dir string) *Cluster {
	t.Helper()
	c, err := Open(t.Context(), Options{Dir: dir, Throwaway: true})
	must(t, err)
	t.Cleanup(func() { must(t, c.Close()) })
	return c
}

func ask(c *Cluster, sql string) (answer string, err error) {
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, c.URL())
	if err != nil {
		return "", err
	}
	defer conn.Close(ctx)
	err = conn.QueryRow(ctx, sql).Scan(&answer)
	return answer, err
}

func expect(t *testing.T, c *Cluster, sql, want string) {
	t.Helper()
	if got, err := ask(c, sql); err != nil || got != want {
		t.Fatalf("%s = %q, %v; want %q", sql, got, err, want)
	}
}

// remember stores what expectRemembered looks for.
func remember(t *testing.T, c *Cluster) {
	t.Helper()
	conn, err := pgx.Connect(t.Context(), c.URL())
	must(t, err)
	defer conn.Close(t.Context())
	_, err = conn.Exec(t.Context(), `SET synchronous_commit = on; CREATE TABLE valve AS SELECT 'ВП-3' AS tag`)
	must(t, err)
}

func expectRemembered(t *testing.T, c *Cluster) {
	t.Helper()
	expect(t, c, `SELECT tag FROM valve`, "ВП-3")
}

func serverPID(dir string) int { return directory(dir).serverPID() }

func runningPID(t *testing.T, dir string) int {
	t.Helper()
	pid := serverPID(dir)
	if pid <= 1 {
		t.Fatal("the server is not running")
	}
	return pid
}

func expectStopped(t *testing.T, dir string) {
	t.Helper()
	if pid := serverPID(dir); pid != 0 {
		t.Fatalf("the server is still running as %d", pid)
	}
}

func refusal(t *testing.T, dir, id string, mentions ...string) {
	t.Helper()
	c, err := Open(t.Context(), Options{Dir: dir, Throwaway: true})
	if err == nil {
		must(t, c.Close())
	}
	expectMessage(t, err, id, mentions...)
}

// expectMessage also checks that both languages word the error in full.
func expectMessage(t *testing.T, err error, id string, mentions ...string) {
	t.Helper()
	if known, ok := errors.AsType[*message.Error](err); !ok || known.ID != id {
		t.Fatalf("got %v, want %s", err, id)
	}
	for _, lang := range i18n.Langs {
		text := i18n.For(lang).Error(err)
		if strings.Contains(text, i18n.Missing) || strings.Contains(text, "<no value>") {
			t.Errorf("%s: incomplete: %s", lang, text)
		}
		for _, mention := range mentions {
			if !strings.Contains(text, mention) {
				t.Errorf("%s: %q is not in: %s", lang, mention, text)
			}
		}
	}
}

func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting until", what)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func needRoot(t *testing.T) {
	t.Helper()
	if os.Geteuid() != 0 {
		t.Skip("only root runs the server as another user")
	}
}
