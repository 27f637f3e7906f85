package tracker

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"salnik/internal/backup"
	"salnik/internal/message"
	"salnik/internal/store"
)

const (
	backupsPerPage = 30
	// backupLate is a day, with room for a change of clocks and a retry.
	backupLate = 27 * time.Hour
	// backupNotesKept is how long failures and pruned files stay on the page.
	backupNotesKept = 90 * 24 * time.Hour
)

// Backup writes everything to the file at path, in the name of this version of the program.
func (t *Tracker) Backup(ctx context.Context, actor Actor, path, version string) (backup.Event, error) {
	if !actor.Can(Govern) {
		return backup.Event{}, ErrForbidden
	}
	event := backup.NewEvent(backup.Manual, t.Now(), path)
	if err := t.writeBackup(ctx, &event, version); err != nil {
		return event, err
	}
	return event, t.noteBackup(ctx, &event)
}

func (t *Tracker) writeBackup(ctx context.Context, event *backup.Event, version string) (err error) {
	event.Bytes, err = backup.Create(ctx, event.Path, func(w *backup.Writer) error {
		w.Salnik, w.MadeAt = version, event.At
		return t.db.Dump(ctx, w)
	})
	return err
}

func (t *Tracker) noteBackup(ctx context.Context, event *backup.Event) error {
	// A file that was written must be noted even during a shutdown, or it is never pruned.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 10*time.Second)
	defer cancel()
	return t.db.Write(ctx, func(tx store.Tx) error { return tx.SaveBackupEvent(ctx, event) })
}

// IsEmpty reports whether the database has no plant and no user.
func (t *Tracker) IsEmpty(ctx context.Context, actor Actor) (bool, error) {
	return read(ctx, t, actor, Govern, func(tx store.Tx) (bool, error) {
		installation, err := tx.Installation(ctx)
		return installation.Empty, err
	})
}

// DailyBackup makes the day's backup, unless some instance has made it or is
// making it, and then prunes the old ones. The event is zero if nothing was
// tried, and has a Failure if the try failed.
func (t *Tracker) DailyBackup(ctx context.Context, s backup.Schedule, version string) (event backup.Event, err error) {
	if due, err := t.backupIsDue(ctx, s); !due {
		return event, err
	}
	err = t.db.AsBackupKeeper(ctx, func() error {
		if due, err := t.backupIsDue(ctx, s); !due {
			return err
		}
		now := t.Now()
		event = backup.NewEvent(backup.Daily, now, s.Path(now))
		err := s.Prepare()
		if err == nil {
			err = t.writeBackup(ctx, &event, version)
		}
		if err != nil && (ctx.Err() != nil || t.Ping(ctx) != nil) {
			event = backup.Event{} // cut short, and due again as soon as the database answers
			return err
		}
		if err != nil {
			event.Failure = new(message.New("backup.failed", message.Text("cause", err.Error())))
			if known, ok := errors.AsType[*message.Error](err); ok {
				event.Failure = &known.Message
			}
			return t.noteBackup(ctx, &event)
		}
		if err := t.noteBackup(ctx, &event); err != nil {
			return err
		}
		return t.pruneBackups(ctx, s, event.Host)
	})
	return event, err
}

func (t *Tracker) backupIsDue(ctx context.Context, s backup.Schedule) (bool, error) {
	return read(ctx, t, Operator, Govern, func(tx store.Tx) (bool, error) {
		installation, err := tx.Installation(ctx)
		if err != nil || installation.Empty {
			return false, err
		}
		kept, err := tx.KeptDailyBackups(ctx)
		if err != nil {
			return false, err
		}
		for _, event := range kept {
			// One from the future was made under a wrong clock, and must not stop the rest.
			if event.At.Before(t.Now().Add(time.Hour)) {
				return s.Due(event.At, t.Now()), nil
			}
		}
		return true, nil
	})
}

// pruneBackups deletes only files that this database made in the schedule's
// directory. So a new or restored database never costs an earlier one its backups.
func (t *Tracker) pruneBackups(ctx context.Context, s backup.Schedule, host string) error {
	var stuck error
	err := t.db.Write(ctx, func(tx store.Tx) error {
		kept, err := tx.KeptDailyBackups(ctx)
		if err != nil {
			return err
		}
		newer := 0
		for _, event := range kept {
			if event.At.After(t.Now()) {
				continue
			}
			if newer++; newer <= s.Keep || filepath.Dir(event.Path) != s.Dir {
				continue
			}
			switch err := os.Remove(event.Path); {
			case err == nil, errors.Is(err, fs.ErrNotExist) && event.Host == host:
				event.Pruned = true
				if err := tx.SaveBackupEvent(ctx, &event); err != nil {
					return err
				}
			case !errors.Is(err, fs.ErrNotExist):
				stuck = err
			}
		}
		return tx.ForgetBackupsBefore(ctx, t.Now().Add(-backupNotesKept))
	})
	return errors.Join(err, stuck)
}

// Backups is how the backups are doing, with one page of their history.
type Backups struct {
	// LastGood is zero if there is none.
	LastGood backup.Event
	// Late says that LastGood is over a day old.
	Late bool
	// LastDaily has a Failure if daily backups are failing.
	LastDaily backup.Event
	Page      Page
	Events    []backup.Event
	Places    Places
}

// Backups returns their state, and one page of their history.
func (t *Tracker) Backups(ctx context.Context, actor Actor, page int) (Backups, error) {
	return read(ctx, t, actor, Govern, func(tx store.Tx) (b Backups, err error) {
		if b.LastGood, err = store.OrZero(tx.LastGoodBackup(ctx)); err != nil {
			return b, err
		}
		b.Late = !b.LastGood.At.IsZero() && t.Now().Sub(b.LastGood.At) > backupLate
		if b.LastDaily, err = store.OrZero(tx.LastDailyBackup(ctx)); err != nil {
			return b, err
		}
		if b.Places, err = loadPlaces(ctx, tx); err != nil {
			return b, err
		}
		total, err := tx.CountBackupEvents(ctx)
		if err != nil {
			return b, err
		}
		b.Page = newPage(page, backupsPerPage, total)
		b.Events, err = tx.BackupEvents(ctx, b.Page.Offset(), b.Page.Size)
		return b, err
	})
}
