//go:build faults

package faults

import (
	"bytes"
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
)

// output collects what a process writes.
type output struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (o *output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.Write(p)
}

func (o *output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.String()
}

// process is a child that ends with the test at the latest.
type process struct {
	t        *testing.T
	cmd      *exec.Cmd
	out, log output
	done     chan struct{}
}

func start(t *testing.T, cmd *exec.Cmd) *process {
	t.Helper()
	p := &process{t: t, cmd: cmd, done: make(chan struct{})}
	cmd.Stdout, cmd.Stderr = &p.out, &p.log
	// A run that times out skips its cleanups.
	cmd.SysProcAttr = cmp.Or(cmd.SysProcAttr, &syscall.SysProcAttr{})
	cmd.SysProcAttr.Pdeathsig = syscall.SIGKILL
	must(t, cmd.Start())
	go func() {
		_ = cmd.Wait() // ProcessState has the result
		close(p.done)
	}()
	t.Cleanup(func() {
		if p.ended() {
			return
		}
		p.stop()
		if log := p.log.String(); t.Failed() {
			t.Logf("the end of the log of %s:\n%s", filepath.Base(cmd.Path), log[max(0, len(log)-2000):])
		}
	})
	return p
}

func (p *process) ended() bool {
	select {
	case <-p.done:
		return true
	default:
		return false
	}
}

// stop asks as Ctrl-C does, which both Salnik and PostgreSQL heed.
func (p *process) stop() { p.end(syscall.SIGINT) }

func (p *process) kill() { p.end(syscall.SIGKILL) }

func (p *process) end(signal syscall.Signal) {
	_ = p.cmd.Process.Signal(signal) // it may have ended
	<-p.done
}

// succeeds waits for the end, and returns the standard output.
func (p *process) succeeds() string {
	p.t.Helper()
	if await(p.t, "the command ends", p.ended); !p.cmd.ProcessState.Success() {
		p.t.Fatalf("%v: %v\n%s%s", p.cmd.Args, p.cmd.ProcessState, &p.out, &p.log)
	}
	return p.out.String()
}

// freeze suspends a process and its children, and returns them all. Each of
// PostgreSQL's has a process group of its own.
func freeze(t *testing.T, pid int) []int {
	t.Helper()
	must(t, syscall.Kill(pid, syscall.SIGSTOP))
	family := []int{pid}
	stats, _ := filepath.Glob("/proc/[0-9]*/stat")
	for _, path := range stats {
		stat, _ := os.ReadFile(path)
		// After the name come the state and the parent.
		if fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:])); len(fields) > 1 && fields[1] == strconv.Itoa(pid) {
			child, _ := strconv.Atoi(filepath.Base(filepath.Dir(path)))
			family = append(family, child)
			_ = syscall.Kill(child, syscall.SIGSTOP)
		}
	}
	return family
}

// killAll goes from the last to the first, so that the parent reaps none too early.
func killAll(pids []int) {
	for i := range pids {
		_ = syscall.Kill(pids[len(pids)-1-i], syscall.SIGKILL)
	}
}

// site is one Salnik's data.
type site struct {
	t *testing.T
	// url reaches the database. With a dir, only while Salnik runs.
	url, dir string
}

// salnik starts a command with none of the developer's own settings.
func (s *site) salnik(args ...string) *process {
	s.t.Helper()
	cmd := exec.Command(program, args...)
	for _, variable := range os.Environ() {
		if !strings.HasPrefix(variable, "PG") && (!strings.HasPrefix(variable, "SALNIK_") || strings.HasPrefix(variable, "SALNIK_PG_BIN=")) {
			cmd.Env = append(cmd.Env, variable)
		}
	}
	cmd.Env = append(cmd.Env, "LC_ALL=C", "DATABASE_URL="+s.url, "SALNIK_BACKUP_KEEP=0")
	if s.dir != "" {
		cmd.Args = append(cmd.Args, "--data", s.dir)
	}
	return start(s.t, cmd)
}

func (s *site) serve(flags ...string) *process {
	s.t.Helper()
	return s.salnik(append([]string{"serve", "--listen", "127.0.0.1:0"}, flags...)...)
}

var readyLine = regexp.MustCompile(`is at (\S+)\n`)

// address waits until a server is ready.
func (p *process) address() string {
	p.t.Helper()
	await(p.t, "Salnik is ready", func() bool { return p.ended() || readyLine.MatchString(p.out.String()) })
	if p.ended() {
		p.t.Fatalf("serve ended:\n%s", &p.log)
	}
	return readyLine.FindStringSubmatch(p.out.String())[1]
}
