package main

import (
	"context"

	"salnik/internal/backup"
	"salnik/internal/message"
	"salnik/internal/tracker"
)

type backupCmd struct {
	databaseFlags
	File string `arg:"" help:"cli.backup.file"`
}

func (c *backupCmd) Run(ctx context.Context, a *app) error {
	return c.with(ctx, a, func(d *database) error {
		empty, err := d.IsEmpty(ctx, tracker.Operator)
		if err != nil {
			return err
		}
		if empty {
			a.note("cli.backup.empty", d.where())
		}
		made, err := d.Backup(ctx, tracker.Operator, c.File, buildVersion())
		if err != nil {
			return err
		}
		a.say("cli.backup.done", message.Text("file", made.Path), message.List("size", backup.Size(made.Bytes)), d.where())
		return nil
	})
}
