package main

import (
	"context"
	"errors"

	"salnik/internal/message"
	"salnik/internal/report/archive"
	"salnik/internal/tracker"
)

type exportCmd struct {
	databaseFlags
	Dir string `arg:"" name:"dir" help:"cli.export.dir"`
}

func (c *exportCmd) Run(ctx context.Context, a *app) error {
	out, err := archive.Create(c.Dir, func(m message.Message) { a.note("import.warning", message.List("text", m)) })
	if err != nil {
		return err
	}
	var void int
	var files []archive.File
	err = c.with(ctx, a, func(d *database) (err error) {
		void, err = d.ExportAll(ctx, tracker.Operator, out)
		return err
	})
	if err == nil {
		files, err = out.Commit()
	}
	if err != nil {
		return errors.Join(err, out.Discard())
	}
	if len(files) == 0 {
		a.say("export.nothing")
	}
	for _, f := range files {
		a.say("export.file", message.Text("file", f.Name), message.Count("count", f.Rows))
	}
	if void > 0 {
		a.say("export.void_left_out", message.Count("n", void))
	}
	return nil
}
