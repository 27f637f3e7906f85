package main

import (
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
func (f directoryFlags) follower(d *database, log *slog.Logger) (chore, error) {
	if f.LDAP == "" {
		return noChore, nil
	}
	people, err := directory.Load(f.LDAP)
	if err != nil {
		return nil, err
	}
	d.UseDirectory(people)
	return every(syncDirectoryEvery, log, "the directory could not be read and will be tried again", d.SyncDirectory), nil
}
