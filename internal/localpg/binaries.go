package localpg

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"salnik/internal/message"
)

const (
	// oldestMajor is the first version with ICU as a database's locale provider.
	oldestMajor = 15
	binVariable = "SALNIK_PG_BIN"
)

// usualPlaces are those of Debian, the PGDG's RPMs, a build from source and
// Homebrew. scripts/need-postgres.sh looks in the same ones.
var usualPlaces = []string{
	"/usr/lib/postgresql/*/bin",
	"/usr/pgsql-*/bin",
	"/usr/local/pgsql/bin",
	"/opt/homebrew/opt/postgresql*/bin",
	"/usr/local/opt/postgresql*/bin",
}

// installation is a directory that holds PostgreSQL's server programs.
type installation struct {
	bin   string
	major int
}

func (i installation) program(name string) string { return filepath.Join(i.bin, name) }

// findInstallation returns the one that can run the cluster in dir, or the
// newest if there is no cluster yet.
func findInstallation(ctx context.Context, dir directory) (installation, error) {
	wanted, err := clusterMajor(dir)
	if err != nil {
		return installation{}, err
	}
	var newest installation
	for _, bin := range candidates() {
		found := installation{bin: bin, major: installedMajor(ctx, bin)}
		if wanted != 0 && found.major == wanted {
			return found, nil
		}
		if found.major > newest.major {
			newest = found
		}
	}
	oldest, found := message.Count("oldest", oldestMajor), message.Count("found", newest.major)
	switch override := os.Getenv(binVariable); {
	case ctx.Err() != nil:
		return installation{}, ctx.Err()
	case newest.major == 0 && override != "":
		return installation{}, message.Fail("localpg.bad_override", message.Text("dir", override))
	case newest.major == 0:
		return installation{}, message.Fail("localpg.not_installed", oldest)
	case wanted != 0:
		return installation{}, message.Fail("localpg.version_mismatch",
			message.Text("dir", string(dir)), message.Count("wanted", wanted), found)
	case newest.major < oldestMajor:
		return installation{}, message.Fail("localpg.too_old", found, oldest)
	}
	return newest, nil
}

func candidates() []string {
	if override := os.Getenv(binVariable); override != "" {
		bin, _ := filepath.Abs(override)
		return []string{bin}
	}
	var bins []string
	if program, err := exec.LookPath("postgres"); err == nil {
		if program, err = filepath.EvalSymlinks(program); err == nil {
			bins = append(bins, filepath.Dir(program))
		}
	}
	for _, pattern := range usualPlaces {
		matches, _ := filepath.Glob(pattern)
		bins = append(bins, matches...)
	}
	// Where make unpacks PostgreSQL for a user who cannot install packages.
	if cache, err := os.UserCacheDir(); err == nil && os.Geteuid() != 0 {
		bins = append(bins, filepath.Join(cache, "salnik", "postgresql", "bin"))
	}
	return bins
}

var versionLine = regexp.MustCompile(`\(PostgreSQL\) (\d+)`)

// installedMajor is 0 if bin holds no working server, as when only the client
// package is installed.
func installedMajor(ctx context.Context, bin string) int {
	out, _ := exec.CommandContext(ctx, filepath.Join(bin, "postgres"), "--version").Output() //nolint:gosec // the operator chooses the installation
	match := versionLine.FindSubmatch(out)
	if match == nil {
		return 0
	}
	major, _ := strconv.Atoi(string(match[1]))
	return major
}

// clusterMajor is the version that made the cluster in dir, or 0 if there is none.
func clusterMajor(dir directory) (int, error) {
	if _, err := os.Lstat(dir.cluster()); errors.Is(err, fs.ErrNotExist) {
		return 0, nil
	}
	text, readErr := os.ReadFile(filepath.Join(dir.cluster(), "PG_VERSION"))
	major, err := strconv.Atoi(strings.TrimSpace(string(text)))
	if readErr != nil || err != nil || major <= 0 {
		return 0, dir.damaged()
	}
	return major, nil
}

func (d directory) damaged() error {
	return message.Fail("localpg.damaged", message.Text("dir", d.cluster()))
}
