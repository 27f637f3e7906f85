package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"salnik/internal/auth"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/tracker"
)

// userCmd takes no password: any user of the machine can read a command line.
type userCmd struct {
	List    userListCmd    `cmd:"" help:"cli.user.list"`
	Add     userAddCmd     `cmd:"" help:"cli.user.add"`
	Reset   userResetCmd   `cmd:"" help:"cli.user.reset"`
	Disable userDisableCmd `cmd:"" help:"cli.user.disable"`
}

type userListCmd struct{ databaseFlags }

func (c *userListCmd) Run(ctx context.Context, a *app) error {
	return c.with(ctx, a, func(d *database) error {
		users, err := d.Users(ctx, tracker.Operator)
		if err != nil {
			return err
		}
		places, err := d.Places(ctx, tracker.Operator)
		if err != nil {
			return err
		}
		w := a.table()
		_, _ = fmt.Fprintf(w, "%s\t%s\t%s\n", a.T("field.login"), a.T("field.full_name"), a.T("field.role"))
		for _, u := range users {
			var notes []string
			for _, note := range places.Standing(&u) {
				notes = append(notes, a.Say(note))
			}
			_, _ = fmt.Fprintf(w, "%s\t%s\t%s\n", u.Login, u.Name, strings.Join(notes, "; "))
		}
		return w.Flush()
	})
}

type userAddCmd struct {
	databaseFlags
	Login string     `arg:"" help:"cli.user.login"`
	Role  plant.Role `help:"cli.user.role" placeholder:"ROLE" required:""`
	Name  string     `help:"cli.user.name" placeholder:"NAME"`
}

func (c *userAddCmd) Run(ctx context.Context, a *app) error {
	return c.with(ctx, a, func(d *database) error {
		return d.givePassword(ctx, a, plant.User{ID: plant.NewID(), Login: c.Login, Name: cmp.Or(c.Name, c.Login), Role: c.Role})
	})
}

type userResetCmd struct {
	databaseFlags
	Login string `arg:"" help:"cli.user.login"`
	Admin bool   `help:"cli.user.admin"`
}

func (c *userResetCmd) Run(ctx context.Context, a *app) error {
	return c.with(ctx, a, func(d *database) error {
		u, err := d.user(ctx, c.Login)
		if err != nil {
			return err
		}
		if u.Disabled = false; c.Admin {
			u.Role, u.Grants = plant.Admin, nil
		}
		return d.givePassword(ctx, a, u)
	})
}

type userDisableCmd struct {
	databaseFlags
	Login string `arg:"" help:"cli.user.login"`
}

func (c *userDisableCmd) Run(ctx context.Context, a *app) error {
	return c.with(ctx, a, func(d *database) error {
		u, err := d.user(ctx, c.Login)
		if err != nil {
			return err
		}
		u.Disabled = true
		if err := d.SaveUser(ctx, tracker.Operator, u, ""); err != nil {
			return err
		}
		a.note("cli.user.disabled", message.Text("login", u.Login))
		return nil
	})
}

func (d *database) user(ctx context.Context, typed string) (plant.User, error) {
	users, err := d.Users(ctx, tracker.Operator)
	if err != nil {
		return plant.User{}, err
	}
	login, _ := plant.CleanLogin(typed)
	at := slices.IndexFunc(users, func(u plant.User) bool { return u.Login == login })
	if at < 0 {
		return plant.User{}, message.Fail("cli.user.unknown", message.Text("login", typed))
	}
	return users[at], nil
}

// givePassword saves u with a new password, which alone is the result.
func (d *database) givePassword(ctx context.Context, a *app, u plant.User) error {
	password := auth.NewPassword()
	if err := d.SaveUser(ctx, tracker.Operator, u, password); err != nil {
		return err
	}
	a.note("cli.user.password", message.Text("login", u.Login))
	_, err := fmt.Fprintln(a.out, password)
	return err
}
