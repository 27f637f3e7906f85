package localpg

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"salnik/internal/message"
)

// DefaultDir is where the data directory called name is kept unless the
// operator says otherwise. Root's is outside its home, which the server's
// account cannot enter.
func DefaultDir(name string) (string, error) {
	if os.Geteuid() == 0 {
		return filepath.Join("/var/lib", name), nil
	}
	if base := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(base) {
		return filepath.Join(base, name), nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", message.Fail("localpg.no_home")
	}
	return filepath.Join(home, ".local", "share", name), nil
}

// directory is a data directory's absolute path, free of symbolic links.
type directory string

func (d directory) join(name string) string { return filepath.Join(string(d), name) }

func (d directory) gate() string       { return d.join("salnik.lock") }
func (d directory) usersLock() string  { return d.join("users.lock") }
func (d directory) usersFIFO() string  { return d.join("users.fifo") }
func (d directory) serverLock() string { return d.join("server.lock") }
func (d directory) log() string        { return d.join("postgres.log") }

// home is the one part that the server's account owns.
func (d directory) home() string { return d.join("postgres") }

// Names inside home.
const (
	clusterName = "data"
	draftName   = "data.new"
)

func (d directory) cluster() string { return filepath.Join(d.home(), clusterName) }
func (d directory) draft() string   { return filepath.Join(d.home(), draftName) }

func (d directory) unusable(cause error) error {
	if failed, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = failed.Err
	}
	return message.Fail("localpg.directory", message.Text("dir", string(d)), message.Text("reason", cause.Error()))
}

// claim makes path a data directory, unless it holds something else. The gate
// file is the first thing made in one, and so serves as its mark.
func claim(path string) (directory, error) {
	dir, err := create(path)
	if err != nil {
		return "", directory(path).unusable(err)
	}
	// Listing before looking for the mark keeps a directory that another
	// process is claiming right now from being taken for a foreign one.
	entries, err := os.ReadDir(string(dir))
	if err != nil {
		return "", dir.unusable(err)
	}
	mark, err := os.Stat(dir.gate())
	switch {
	case err == nil && ownerOf(mark) != os.Geteuid():
		return "", message.Fail("localpg.other_owner",
			message.Text("dir", string(dir)), message.Text("user", userName(ownerOf(mark))))
	case err == nil:
		return dir, nil
	case !errors.Is(err, fs.ErrNotExist):
		return "", dir.unusable(err)
	case slices.ContainsFunc(entries, isContent):
		return "", message.Fail("localpg.foreign_directory", message.Text("dir", string(dir)))
	}
	if err := os.WriteFile(dir.gate(), nil, 0o600); err != nil {
		return "", dir.unusable(err)
	}
	return dir, nil
}

// BackupsName is the directory of daily backups in a data directory.
const BackupsName = "backups"

// isContent is false for what a freshly formatted volume comes with, and for
// backups, which are there first when a lost cluster is being restored.
func isContent(entry fs.DirEntry) bool {
	return entry.Name() != "lost+found" && entry.Name() != BackupsName
}

func create(path string) (directory, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	mode := fs.FileMode(0o700)
	if os.Geteuid() == 0 {
		mode = 0o711 // the server's account passes through
	}
	if err := os.MkdirAll(path, mode); err != nil {
		return "", err
	}
	path, err = filepath.EvalSymlinks(path)
	return directory(path), err
}
