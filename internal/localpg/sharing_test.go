package localpg

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// moment is ample for a server that was wrongly signalled to start refusing connections.
const moment = 300 * time.Millisecond

func TestTheStarterMayGoFirst(t *testing.T) {
	t.Parallel()
	for name, depart := range map[string]func(*process, *testing.T){
		"finished": (*process).finish,
		"killed":   func(p *process, _ *testing.T) { p.kill() },
	} {
		t.Run(name, func(t *testing.T) {
			dir := newDir(t)
			starter := spawn(t, dir).awaitOpen(t)
			pid := runningPID(t, dir)
			c := open(t, dir)
			depart(starter, t)
			time.Sleep(moment)
			expect(t, c, `SELECT 'up'`, "up")
			if now := serverPID(dir); now != pid {
				t.Errorf("the server was %d and is now %d", pid, now)
			}
			must(t, c.Close())
			expectStopped(t, dir)
		})
	}
}

func TestCommandsStartedTogetherShareOneNewCluster(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(newDir(t), "new")
	var users []*process
	for range 6 {
		users = append(users, spawn(t, dir))
	}
	for _, user := range users {
		user.awaitOpen(t)
	}
	for _, user := range users {
		user.finish(t)
	}
	expectStopped(t, dir)
}

func TestUsersComingAndGoingAlwaysFindTheServerUp(t *testing.T) {
	t.Parallel()
	dir := newDir(t)
	failures := make(chan error, 3)
	for worker := range cap(failures) {
		go func() {
			var err error
			for round := 0; round < 6 && err == nil; round++ {
				time.Sleep(time.Duration(worker*round) * 15 * time.Millisecond)
				visit := exec.Command(os.Args[0])
				visit.Env = append(os.Environ(), userVariable+"="+dir)
				if out, failure := visit.CombinedOutput(); failure != nil {
					err = fmt.Errorf("%w: %s", failure, out)
				}
			}
			failures <- err
		}()
	}
	for range cap(failures) {
		if err := <-failures; err != nil {
			t.Error(err)
		}
	}
	expectStopped(t, dir)
}

func TestKillingTheLastUserStopsTheServer(t *testing.T) {
	t.Parallel()
	dir := newDir(t)
	starter := spawn(t, dir).awaitOpen(t)
	last := spawn(t, dir).awaitOpen(t)
	starter.finish(t)
	runningPID(t, dir)
	last.kill()
	eventually(t, "the server stops", func() bool { return serverPID(dir) == 0 })

	// A newcomer must not attach to a server that is on its way down.
	spawn(t, dir).awaitOpen(t).kill()
	c := open(t, dir)
	time.Sleep(moment)
	expect(t, c, `SELECT 'up'`, "up")
}

func TestCtrlCReachesOnlyTheApplication(t *testing.T) {
	t.Parallel()
	dir := newDir(t)
	user := spawn(t, dir).awaitOpen(t)
	must(t, syscall.Kill(-user.Process.Pid, syscall.SIGINT))
	time.Sleep(moment)
	user.finish(t)
	expectStopped(t, dir)
}

func TestACrashedServerIsStartedAgainAtTheSameAddress(t *testing.T) {
	t.Parallel()
	dir := newDir(t)
	survivor := open(t, dir)
	remember(t, survivor)
	pid := runningPID(t, dir)
	must(t, syscall.Kill(pid, syscall.SIGKILL))
	must(t, survivor.awaitExit(t.Context(), time.Minute))

	// After a reboot, the old pid may be that of any process of the same user.
	bystander := survivor.owner.command(t.Context(), "sleep", "600")
	must(t, bystander.Start())
	t.Cleanup(func() { _ = bystander.Wait() })
	stale, err := os.ReadFile(survivor.dir.pidFile())
	must(t, err)
	reused := strings.Replace(string(stale), strconv.Itoa(pid), strconv.Itoa(bystander.Process.Pid), 1)
	must(t, os.WriteFile(survivor.dir.pidFile(), []byte(reused), 0o600))

	expectRemembered(t, open(t, dir))
	expectRemembered(t, survivor)
}

func TestCloseStopsAServerWhoseKeeperWasKilled(t *testing.T) {
	t.Parallel()
	dir := newDir(t)
	c := open(t, dir)
	server := runningPID(t, dir)
	keeperPID, err := syscall.Getpgid(server)
	must(t, err)
	children, err := os.ReadFile(filepath.Join("/proc", strconv.Itoa(keeperPID), "task", strconv.Itoa(keeperPID), "children"))
	if err != nil {
		t.Skip("cannot list the keeper's children:", err)
	}
	for _, field := range append(strings.Fields(string(children)), strconv.Itoa(keeperPID)) {
		if pid, err := strconv.Atoi(field); err == nil && pid != server {
			must(t, syscall.Kill(pid, syscall.SIGKILL))
		}
	}
	expect(t, c, `SELECT 'up'`, "up")
	must(t, c.Close())
	expectStopped(t, dir)
}
