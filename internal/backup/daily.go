package backup

import (
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/message"
)

// Kind says what an Event was.
type Kind string

// The kinds.
const (
	Daily    Kind = "daily"
	Manual   Kind = "manual"
	Restored Kind = "restore"
)

// Event is a backup, a failed daily backup, or a restore.
type Event struct {
	ID         uuid.UUID
	Kind       Kind
	At         time.Time
	Host, Path string
	Bytes      int64
	// Failure is nil if there is a file.
	Failure *message.Message
	// Pruned says that the file has made way for newer ones.
	Pruned bool
}

// NewEvent is one on this machine.
func NewEvent(kind Kind, at time.Time, path string) Event {
	host, _ := os.Hostname() // it only helps the administrator to find the file
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return Event{ID: uuid.New(), Kind: kind, At: at, Host: host, Path: path}
}

// Schedule says when and where daily backups are made.
type Schedule struct {
	// Dir is an absolute path.
	Dir string
	// Keep is how many of the latest are kept.
	Keep int
	// Hour and Minute are the time of day in Zone.
	Hour, Minute int
	Zone         *time.Location
}

const (
	dailyPrefix = "salnik-"
	// abandonedAfter is how long a draft goes unwritten before its writer is taken for dead.
	abandonedAfter = 6 * time.Hour
)

// Due reports whether the time of day has come since the last backup. So a
// machine that is off at night makes its backup when it starts.
func (s Schedule) Due(last, now time.Time) bool {
	year, month, day := now.In(s.Zone).Date()
	slot := time.Date(year, month, day, s.Hour, s.Minute, 0, 0, s.Zone)
	if slot.After(now) {
		slot = time.Date(year, month, day-1, s.Hour, s.Minute, 0, 0, s.Zone)
	}
	return last.Before(slot)
}

// Path names the daily backup of that moment.
func (s Schedule) Path(at time.Time) string {
	return filepath.Join(s.Dir, dailyPrefix+at.UTC().Format("2006-01-02T150405Z")+".zip")
}

// Prepare makes the directory, and clears it of the drafts that killed processes left.
func (s Schedule) Prepare() error {
	if err := os.MkdirAll(s.Dir, 0o700); err != nil {
		return cannotWrite(s.Dir, err)
	}
	entries, _ := os.ReadDir(s.Dir) // a directory may take files and not list them
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), "."+dailyPrefix) || !strings.HasSuffix(entry.Name(), draftSuffix) {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > abandonedAfter {
			_ = os.Remove(filepath.Join(s.Dir, entry.Name()))
		}
	}
	return nil
}
