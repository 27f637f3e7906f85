package localpg

import (
	"context"
	"os"
	"path/filepath"
	"testing"
)

func TestAForeignDirectoryIsLeftAlone(t *testing.T) {
	t.Parallel()
	dir := newDir(t)
	must(t, os.WriteFile(filepath.Join(dir, "thesis.doc"), nil, 0o600))
	refusal(t, dir, "localpg.foreign_directory", dir)
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the directory now holds %v", entries)
	}
	refusal(t, filepath.Join(dir, "thesis.doc"), "localpg.directory", "thesis.doc", "not a directory")
}

func TestAFreshVolumeCountsAsEmpty(t *testing.T) {
	t.Parallel()
	dir := newDir(t)
	must(t, os.Mkdir(filepath.Join(dir, "lost+found"), 0o700))
	if _, err := claim(dir); err != nil {
		t.Error(err)
	}
}

func TestAClusterThatCannotStartIsExplainedAndKept(t *testing.T) {
	t.Parallel()
	dir := newDir(t)
	c := open(t, dir)
	remember(t, c)
	must(t, c.Close())

	for _, fault := range []struct{ file, content, id, mention string }{
		{"PG_VERSION", "99\n", "localpg.version_mismatch", "PostgreSQL 99"},
		{"PG_VERSION", "", "localpg.damaged", "PG_VERSION"},
		{"postgresql.conf", "shared_buffers = 'plenty'\n", "localpg.start_failed", `"plenty"`},
	} {
		path := filepath.Join(c.dir.cluster(), fault.file)
		sound, err := os.ReadFile(path)
		must(t, err)
		must(t, os.WriteFile(path, []byte(fault.content), 0o600))
		refusal(t, dir, fault.id, dir, fault.mention)
		must(t, os.WriteFile(path, sound, 0o600))
	}
	expectRemembered(t, open(t, dir))
}

func TestAServerStartedByHandIsLeftAlone(t *testing.T) {
	t.Parallel()
	dir := newDir(t)
	must(t, os.Chmod(dir, 0o711))
	c := open(t, dir)
	must(t, c.Close())
	installed, err := findInstallation(t.Context(), c.dir)
	must(t, err)
	byHand := c.owner.command(context.Background(), installed.program("postgres"), "-D", c.dir.cluster(), "-h", "", "-k", dir+"/postgres", "-p", "5433")
	must(t, byHand.Start())
	t.Cleanup(func() {
		must(t, byHand.Process.Signal(os.Interrupt))
		_ = byHand.Wait()
	})
	eventually(t, "it has started", func() bool { return serverPID(dir) != 0 })

	refusal(t, dir, "localpg.start_failed", "postmaster.pid")
	if pid := serverPID(dir); pid != byHand.Process.Pid {
		t.Errorf("the pid file names %d, not %d", pid, byHand.Process.Pid)
	}
}

// versionOnly is an installation that can do nothing but say its version.
func versionOnly(t *testing.T, version string) string {
	t.Helper()
	bin := newDir(t)
	script := "#!/bin/sh\necho 'postgres (PostgreSQL) " + version + "'\n"
	must(t, os.WriteFile(filepath.Join(bin, "postgres"), []byte(script), 0o700))
	return bin
}

func TestNoUsablePostgreSQL(t *testing.T) {
	empty := newDir(t)
	t.Setenv(binVariable, empty)
	refusal(t, newDir(t), "localpg.bad_override", empty)

	t.Setenv(binVariable, versionOnly(t, "14.9"))
	refusal(t, newDir(t), "localpg.too_old", "14", "15")

	lookOnlyIn(t)
	refusal(t, newDir(t), "localpg.not_installed", "15")
}

func lookOnlyIn(t *testing.T, places ...string) {
	t.Helper()
	for _, name := range []string{binVariable, "PATH", "HOME", "XDG_CACHE_HOME"} {
		t.Setenv(name, "")
	}
	usual := usualPlaces
	usualPlaces = places
	t.Cleanup(func() { usualPlaces = usual })
}

func TestAClusterKeepsItsVersionAndANewOneGetsTheNewest(t *testing.T) {
	older, newer := versionOnly(t, "15.4 (Debian 15.4-1)"), versionOnly(t, "18beta1")
	lookOnlyIn(t, older, newer)
	dir := directory(newDir(t))
	if found, err := findInstallation(t.Context(), dir); err != nil || found.bin != newer {
		t.Errorf("for a new cluster: %v, %v; want 18", found, err)
	}
	must(t, os.MkdirAll(dir.cluster(), 0o700))
	must(t, os.WriteFile(filepath.Join(dir.cluster(), "PG_VERSION"), []byte("15\n"), 0o600))
	if found, err := findInstallation(t.Context(), dir); err != nil || found.bin != older {
		t.Errorf("for a cluster of 15: %v, %v; want 15", found, err)
	}
}

func TestAMissingAccountIsNamed(t *testing.T) {
	t.Parallel()
	_, err := lookUpAccount("salnik-no-such-user")
	expectMessage(t, err, "localpg.no_account", "salnik-no-such-user")
}

func TestRootLeavesAnotherUsersDirectoryToThem(t *testing.T) {
	t.Parallel()
	needRoot(t)
	dir, err := claim(newDir(t))
	must(t, err)
	must(t, os.Chown(dir.gate(), 54321, 54321))
	refusal(t, string(dir), "localpg.other_owner", "54321")
}

func TestWithoutProcTheClosedAncestorIsNamed(t *testing.T) {
	t.Parallel()
	needRoot(t)
	closed := newDir(t)
	dir, err := claim(filepath.Join(closed, "a", "b"))
	must(t, err)
	owner, err := serverAccount()
	must(t, err)
	must(t, owner.privateDir(dir.home()))

	// With no descriptor to go through, the way round fails as it does without /proc.
	_, err = (&Cluster{dir: dir, owner: owner}).reachHome(t.Context(), nil)
	expectMessage(t, err, "localpg.untraversable", closed+".", "chmod o+x")
	expectPrivate(t, closed)
}

func TestStartFailureQuotesOnlyTheEndOfALargeLog(t *testing.T) {
	t.Parallel()
	dir := directory(newDir(t))
	must(t, os.WriteFile(dir.log(), append(make([]byte, largestLog), "\nlast words\n"...), 0o600))
	err := dir.startFailed(nil)
	expectMessage(t, err, "localpg.start_failed", "last words")
	if n := len(err.Error()); n > 2*tailBytes {
		t.Errorf("the error is %d bytes long", n)
	}

	log, err := dir.openLog()
	must(t, err)
	must(t, log.Close())
	if _, err := os.Stat(dir.log() + ".old"); err != nil || len(dir.logTail()) != 0 {
		t.Errorf("the log was not set aside: %v", err)
	}
}
