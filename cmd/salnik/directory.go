package main

import (
	"context"
	"log/slog"
	"time"

	"salnik/internal/directory"
)

const syncDirectoryEvery = 5 * time.Minute

// directoryFlags say which directory people may sign in against.
type directoryFlags struct {
	LDAP string `help:"cli.ldap" placeholder:"FILE" name:"ldap" env:"SALNIK_LDAP"`
}

// follower returns the chore that keeps users in line with the directory.
func (f directoryFlags) follower(d *database, log *slog.Logger) (func(context.Context), error) {
	if f.LDAP == "" {
		return func(context.Context) {}, nil
	}
	people, err := directory.Load(f.LDAP)
	if err != nil {
		return nil, err
	}
	d.UseDirectory(people)
	return func(ctx context.Context) {
		for ctx.Err() == nil {
			if err := d.SyncDirectory(ctx); err != nil && ctx.Err() == nil {
				log.Error("the directory could not be read and will be tried again", "error", err)
			}
			select {
			case <-ctx.Done():
			case <-time.After(syncDirectoryEvery):
			}
		}
	}, nil
}
