package main

import (
	"context"
	"errors"
	"strings"
	"time"

	"salnik/internal/backup"
	"salnik/internal/message"
	"salnik/internal/store"
)

type restoreCmd struct {
	databaseFlags
	File  string `arg:"" help:"cli.restore.file"`
	Force bool   `help:"cli.restore.force" xor:"mode"`
	Check bool   `help:"cli.restore.check" xor:"mode"`
}

func (c *restoreCmd) Run(ctx context.Context, a *app) error {
	file, err := backup.Open(ctx, c.File)
	if err != nil {
		return err
	}
	defer file.Close()
	if err := store.CheckBackup(file); err != nil {
		return err
	}
	a.say("cli.restore.whole", message.Text("when", a.DateTime(file.MadeAt.UTC())), message.Text("version", file.Salnik),
		message.Count("schema", int(file.Schema())), message.Count("rows", int(file.Rows())))
	if c.Check {
		return nil
	}
	d, err := c.reach(ctx, a)
	if err != nil {
		return err
	}
	return errors.Join(c.restore(ctx, a, d, file), d.close())
}

func (c *restoreCmd) restore(ctx context.Context, a *app, d *database, file *backup.File) error {
	foreign, err := store.Restore(ctx, d.url, file, c.Force, time.Now())
	if err != nil {
		return err
	}
	if len(foreign) > 0 {
		a.note("cli.restore.foreign", message.Text("names", strings.Join(foreign, ", ")))
	}
	a.say("cli.restore.done", d.where())
	// The stored assessments are as old as the backup.
	if err := d.connect(ctx); err != nil {
		return err
	}
	_, err = d.Sweep(ctx)
	return err
}
