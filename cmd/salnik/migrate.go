package main

import "context"

type migrateCmd struct{ databaseFlags }

func (c *migrateCmd) Run(ctx context.Context, a *app) error {
	return c.with(ctx, a, func(d *database) error {
		if _, err := d.Sweep(ctx); err != nil {
			return err
		}
		a.say("cli.migrated", d.where())
		return nil
	})
}
