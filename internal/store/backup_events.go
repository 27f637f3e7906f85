package store

import (
	"context"
	"time"

	"salnik/internal/backup"
)

func backupColumns(e *backup.Event) columns {
	return columns{
		{"id", &e.ID}, {"kind", &e.Kind}, {"made_at", &e.At}, {"host", &e.Host}, {"path", &e.Path},
		{"bytes", &e.Bytes}, {"failure", &e.Failure}, {"pruned", &e.Pruned},
	}
}

// SaveBackupEvent adds e or overwrites it.
func (t Tx) SaveBackupEvent(ctx context.Context, e *backup.Event) error {
	cols := backupColumns(e)
	return t.exec(ctx, cols.upsert("backups"), cols.values()...)
}

func (t Tx) backupEvents(ctx context.Context, rest string, args ...any) ([]backup.Event, error) {
	return list(ctx, t, func(e *backup.Event) []any { return backupColumns(e).pointers() },
		`SELECT `+backupColumns(&backup.Event{}).of("b")+` FROM backups b `+rest, args...)
}

// BackupEvents returns one page of them, latest first.
func (t Tx) BackupEvents(ctx context.Context, offset, limit int) ([]backup.Event, error) {
	return t.backupEvents(ctx, `ORDER BY made_at DESC, id OFFSET $1 LIMIT $2`, offset, limit)
}

// CountBackupEvents counts them.
func (t Tx) CountBackupEvents(ctx context.Context) (int, error) {
	return only(list(ctx, t, itself[int], `SELECT count(*) FROM backups`))
}

// LastGoodBackup returns the latest backup that has a file, daily or manual.
func (t Tx) LastGoodBackup(ctx context.Context) (backup.Event, error) {
	return only(t.backupEvents(ctx, `WHERE kind <> 'restore' AND failure IS NULL AND NOT pruned ORDER BY made_at DESC LIMIT 1`))
}

// LastDailyBackup returns the latest try at one, good or not.
func (t Tx) LastDailyBackup(ctx context.Context) (backup.Event, error) {
	return only(t.backupEvents(ctx, `WHERE kind = 'daily' ORDER BY made_at DESC, failure IS NOT NULL LIMIT 1`))
}

// KeptDailyBackups returns those that have a file, latest first.
func (t Tx) KeptDailyBackups(ctx context.Context) ([]backup.Event, error) {
	return t.backupEvents(ctx, `WHERE kind = 'daily' AND failure IS NULL AND NOT pruned ORDER BY made_at DESC`)
}

// ForgetBackupsBefore deletes the notes of failures and of pruned files.
func (t Tx) ForgetBackupsBefore(ctx context.Context, before time.Time) error {
	return t.exec(ctx, `DELETE FROM backups WHERE made_at < $1 AND (pruned OR failure IS NOT NULL)`, before)
}
