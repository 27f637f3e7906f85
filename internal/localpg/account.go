package localpg

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"os/user"
	"strconv"
	"strings"
	"syscall"

	"salnik/internal/message"
)

// account is the system user that the server runs as.
type account struct{ uid, gid uint32 }

// serverAccount is the caller's own, except that PostgreSQL refuses root.
func serverAccount() (account, error) {
	if os.Geteuid() == 0 {
		return lookUpAccount("postgres")
	}
	return account{uid: uint32(os.Geteuid()), gid: uint32(os.Getegid())}, nil //nolint:gosec // ids are 32 bits wide
}

func lookUpAccount(name string) (account, error) {
	found, err := user.Lookup(name)
	if err != nil {
		return account{}, message.Fail("localpg.no_account", message.Text("user", name))
	}
	uid, uidErr := strconv.ParseUint(found.Uid, 10, 32)
	gid, gidErr := strconv.ParseUint(found.Gid, 10, 32)
	return account{uid: uint32(uid), gid: uint32(gid)}, errors.Join(uidErr, gidErr)
}

// command prepares a program to run as a. It gets a session of its own, so
// that a terminal's Ctrl-C reaches only the application, which then decides.
func (a account) command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...) //nolint:gosec // PostgreSQL's programs and our own scripts
	cmd.Dir = "/"
	cmd.Env = []string{"PATH=/usr/bin:/bin", "LC_ALL=C", "TZ=UTC"}
	if libraries, ok := os.LookupEnv("LD_LIBRARY_PATH"); ok {
		cmd.Env = append(cmd.Env, "LD_LIBRARY_PATH="+libraries)
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	if os.Geteuid() == 0 {
		cmd.SysProcAttr.Credential = &syscall.Credential{Uid: a.uid, Gid: a.gid}
	}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	return cmd
}

// shell prepares a POSIX shell script with its positional parameters.
func (a account) shell(ctx context.Context, script string, args ...string) *exec.Cmd {
	return a.command(ctx, "/bin/sh", append([]string{"-c", script, "salnik-postgres"}, args...)...)
}

// privateDir makes sure that path is a directory which only a can enter. It
// refuses one that somebody else put there.
func (a account) privateDir(path string) error {
	if err := os.Mkdir(path, 0o700); err != nil && !errors.Is(err, fs.ErrExist) {
		return directory(path).unusable(err)
	}
	info, err := os.Lstat(path)
	if err != nil {
		return directory(path).unusable(err)
	}
	owner := ownerOf(info)
	switch {
	case !info.IsDir():
		return directory(path).unusable(syscall.ENOTDIR)
	case owner != int(a.uid) && owner != os.Geteuid():
		return message.Fail("localpg.other_owner", message.Text("dir", path), message.Text("user", userName(owner)))
	case owner != int(a.uid):
		if err := os.Lchown(path, int(a.uid), int(a.gid)); err != nil {
			return directory(path).unusable(err)
		}
	}
	return os.Chmod(path, 0o700) //nolint:gosec // a directory needs its search bit
}

func ownerOf(info fs.FileInfo) int { return int(info.Sys().(*syscall.Stat_t).Uid) }

func userName(uid int) string {
	id := strconv.Itoa(uid)
	if found, err := user.LookupId(id); err == nil {
		return found.Username
	}
	return id
}

func forgetPGVariables() error {
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "PG") {
			if err := os.Unsetenv(name); err != nil {
				return err
			}
		}
	}
	return nil
}
