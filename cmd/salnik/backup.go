package main

import (
	"context"
	"log/slog"
)

type backupCmd struct{ databaseFlags }

type restoreCmd struct{ databaseFlags }

type backupFlags struct{}

func (backupFlags) keeper(*app, *database, *slog.Logger) (func(context.Context), error) {
	return func(context.Context) {}, nil
}
