package main

import (
	"cmp"
	"context"
	"log/slog"
	"path/filepath"
	"time"

	"salnik/internal/backup"
	"salnik/internal/i18n"
	"salnik/internal/localpg"
	"salnik/internal/message"
)

const (
	backupLookEvery = time.Minute
	// backupRetryAfter keeps a full disk from being filled anew every minute.
	backupRetryAfter = time.Hour
)

// backupFlags say where and when serve makes its daily backups.
type backupFlags struct {
	BackupDir  string `help:"cli.backup.dir" placeholder:"DIR" env:"SALNIK_BACKUP_DIR"`
	BackupAt   string `help:"cli.backup.at" placeholder:"HH:MM" env:"SALNIK_BACKUP_AT"`
	BackupKeep int    `help:"cli.backup.keep" placeholder:"N" default:"14" env:"SALNIK_BACKUP_KEEP"`
}

func (f backupFlags) schedule(d *database) (s backup.Schedule, err error) {
	at, err := time.Parse("15:04", cmp.Or(f.BackupAt, "02:00"))
	if err != nil {
		return s, message.Fail("cli.backup.bad_at", message.Text("text", f.BackupAt))
	}
	if f.BackupKeep < 0 {
		return s, message.Fail("cli.backup.bad_keep")
	}
	s = backup.Schedule{Dir: f.BackupDir, Keep: f.BackupKeep, Hour: at.Hour(), Minute: at.Minute(), Zone: time.Local}
	if s.Dir == "" {
		home := d.dir
		if home == "" {
			if home, err = d.defaultDir(); err != nil {
				return s, message.Fail("cli.backup.no_dir")
			}
		}
		s.Dir = filepath.Join(home, localpg.BackupsName)
	}
	s.Dir, err = filepath.Abs(s.Dir)
	return s, err
}

// keeper returns the chore that makes and prunes the daily backups.
func (f backupFlags) keeper(a *app, d *database, log *slog.Logger) (chore, error) {
	if f.BackupKeep == 0 {
		a.note("cli.backup.off")
		return noChore, nil
	}
	s, err := f.schedule(d)
	if err != nil {
		return nil, err
	}
	a.note("cli.backup.on", message.Text("dir", s.Dir))
	return func(ctx context.Context) {
		for ctx.Err() == nil {
			event, err := d.DailyBackup(ctx, s, buildVersion())
			pause := backupLookEvery
			if event.Failure != nil {
				log.Error("the daily backup failed and will be tried again", "error", i18n.For(i18n.English).Say(*event.Failure))
				pause = backupRetryAfter
			} else if event.Bytes > 0 {
				log.Info("the daily backup is made", "file", event.Path, "bytes", event.Bytes)
			}
			if err != nil && ctx.Err() == nil {
				log.Error("the round of backups failed and will be tried again", "error", err)
			}
			wait(ctx, pause)
		}
	}, nil
}
