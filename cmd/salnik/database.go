package main

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"salnik/internal/i18n"
	"salnik/internal/localpg"
	"salnik/internal/message"
	"salnik/internal/store"
	"salnik/internal/tracker"
)

// databaseFlags say which database a command works on.
type databaseFlags struct {
	Data string `help:"cli.data" placeholder:"DIR" type:"path"`
	Demo bool   `help:"cli.demo"`
}

// database is an open, migrated database with its use cases.
type database struct {
	*tracker.Tracker
	db   *store.DB
	url  string
	demo bool
	// cluster is nil, and dir empty, on an existing server.
	cluster *localpg.Cluster
	dir     string
}

func (f databaseFlags) open(ctx context.Context, a *app) (*database, error) {
	d, err := f.reach(ctx, a)
	if err != nil {
		return nil, err
	}
	if err := d.connect(ctx); err != nil {
		return nil, errors.Join(err, d.close())
	}
	return d, nil
}

// choose takes --data, or else DATABASE_URL, or else the default directory. The
// demo never takes DATABASE_URL, which is set for the real data.
func (f databaseFlags) choose(a *app) (_ *database, err error) {
	d := &database{dir: f.Data, url: a.getenv("DATABASE_URL"), demo: f.Demo}
	if d.dir == "" && (d.url == "" || d.demo) {
		if d.dir, err = d.defaultDir(); err != nil {
			return nil, err
		}
		if d.url != "" {
			a.note("cli.demo_apart", d.where())
		}
	}
	return d, nil
}

// reach starts the private cluster, if the chosen database is one.
func (f databaseFlags) reach(ctx context.Context, a *app) (*database, error) {
	d, err := f.choose(a)
	if err != nil {
		return nil, err
	}
	if d.dir != "" {
		if d.cluster, err = localpg.Open(ctx, localpg.Options{Dir: d.dir}); err != nil {
			return nil, err
		}
		d.url = d.cluster.URL()
	}
	return d, nil
}

// defaultDir is another for the demo, so that it never meets real data.
func (d *database) defaultDir() (string, error) {
	if d.demo {
		return localpg.DefaultDir("salnik-demo")
	}
	return localpg.DefaultDir("salnik")
}

func (d *database) connect(ctx context.Context) (err error) {
	if d.db, err = store.Open(ctx, d.url); err == nil {
		d.Tracker = tracker.New(d.db, time.Now)
	}
	return err
}

func (d *database) close() error {
	if d.db != nil {
		d.db.Close()
	}
	if d.cluster == nil {
		return nil
	}
	return d.cluster.Close()
}

// watcher returns the chore that restarts a private cluster if it dies, or lets
// go of an existing server if it falls silent.
func (d *database) watcher(log *slog.Logger) chore {
	return func(ctx context.Context) {
		if d.cluster == nil {
			d.db.Watch(ctx, func() { log.Error("PostgreSQL has fallen silent, and its connections are cut") })
			return
		}
		d.cluster.Watch(ctx, func(err error) {
			if err != nil {
				log.Error("PostgreSQL has stopped, and starting it will be tried again", "error", i18n.For(i18n.English).Error(err))
			} else {
				log.Warn("PostgreSQL had stopped, and was started again")
			}
		})
	}
}

// with runs use on the database, and closes it.
func (f databaseFlags) with(ctx context.Context, a *app, use func(*database) error) error {
	d, err := f.open(ctx, a)
	if err != nil {
		return err
	}
	return errors.Join(use(d), d.close())
}

// where names the database for its operator, without any password.
func (d *database) where() message.Arg {
	if d.dir == "" {
		return message.Text("where", "DATABASE_URL")
	}
	return message.Text("where", d.dir)
}
