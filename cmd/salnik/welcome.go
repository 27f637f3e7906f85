package main

import (
	"context"
	"fmt"

	"salnik/internal/message"
	"salnik/internal/tracker"
	"salnik/seeds"
)

// welcome brings the data up to date, and prints the address and the way in.
func (c *serveCmd) welcome(ctx context.Context, a *app, d *database, url string, loaded bool) (err error) {
	var logins []tracker.Login
	if c.Demo {
		if !loaded {
			a.note("cli.serve.loading_demo")
		}
		if logins, err = d.OpenDemo(ctx, tracker.Operator, seeds.Demo); err != nil {
			return err
		}
	}
	if _, err := d.Sweep(ctx); err != nil {
		return err
	}
	token, err := d.OfferSetup(ctx, tracker.Operator)
	if err != nil {
		return err
	}
	a.say("cli.serve.ready", message.Text("url", url), d.where())
	if token != "" {
		a.say("cli.serve.setup", message.Text("url", url+"/setup/"+token))
	}
	if c.Demo {
		a.say("cli.serve.demo")
		w := a.table()
		_, _ = fmt.Fprintf(w, "  %s\t%s\t%s\n", a.T("field.role"), a.T("field.login"), a.T("field.password"))
		for _, l := range logins {
			_, _ = fmt.Fprintf(w, "  %s\t%s\t%s\n", a.T("role."+string(l.Role)), l.Login, l.Password)
		}
		if err := w.Flush(); err != nil {
			return err
		}
	}
	a.say("cli.serve.how_to_stop")
	return nil
}
