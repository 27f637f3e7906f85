package main

import (
	"context"
	"crypto/tls"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"time"

	"golang.org/x/sync/errgroup"

	"salnik/internal/api"
	"salnik/internal/message"
	"salnik/internal/observe"
	"salnik/internal/tracker"
	"salnik/internal/web"
)

const shutdownGrace = 10 * time.Second

type serveCmd struct {
	databaseFlags
	Listen string `help:"cli.serve.listen" placeholder:"HOST:PORT" default:"127.0.0.1:8080" env:"SALNIK_LISTEN"`
	addressFlags
	observeFlags
	directoryFlags
	mailFlags
	backupFlags
}

func (c *serveCmd) Run(ctx context.Context, a *app) error {
	secure, err := c.check()
	if err != nil {
		return err
	}
	// The port comes first: a second start must not change the first one's passwords.
	listener, err := c.listen()
	if err != nil {
		return err
	}
	defer func() { _ = listener.Close() }()
	if secure != nil {
		listener = tls.NewListener(listener, secure)
	}
	d, err := c.open(ctx, a)
	if err != nil {
		return err
	}
	if err = c.runOn(ctx, a, d, listener); ctx.Err() != nil {
		err = nil // Ctrl-C cut the work short, as it is meant to
	}
	if err := errors.Join(err, d.close()); err != nil {
		return err
	}
	a.note("cli.serve.stopped")
	return nil
}

func (c *serveCmd) listen() (listener net.Listener, err error) {
	address, err := net.ResolveTCPAddr("tcp", c.Listen)
	if err == nil {
		if c.Demo && !address.IP.IsLoopback() {
			return nil, errDemoExposed
		}
		listener, err = net.ListenTCP("tcp", address)
	}
	if err != nil {
		return nil, message.Fail("cli.serve.cannot_listen", message.Text("address", c.Listen), message.Text("cause", err.Error()))
	}
	return listener, nil
}

func (c *serveCmd) runOn(ctx context.Context, a *app, d *database, listener net.Listener) error {
	address := listener.Addr().(*net.TCPAddr)
	demo, err := d.IsDemo(ctx, tracker.Operator)
	if err != nil {
		return err
	}
	if demo && !address.IP.IsLoopback() {
		return errDemoExposed
	}
	log, metrics := c.logger(a, demo || c.Demo), observe.NewMetrics(buildVersion(), d.Ping)
	publish, err := c.publisher(ctx, metrics, log)
	if err != nil {
		return err
	}
	post, err := c.postman(a, d, c.url(address), log)
	if err != nil {
		return err
	}
	follow, err := c.follower(d, log)
	if err != nil {
		return err
	}
	keep, err := c.keeper(a, d, log)
	if err != nil {
		return err
	}
	if err := c.welcome(ctx, a, d, c.url(address), demo); err != nil {
		return err
	}
	handler := web.New(web.Config{
		Tracker: d.Tracker, Sessions: d.db.Sessions(), Log: log, BaseURL: c.BaseURL, TrustedProxies: c.proxies, Demo: demo || c.Demo,
	})
	handler.Pre(observe.Requests(log, metrics))
	api.Mount(handler, api.Config{Tracker: d.Tracker, Log: log})
	return serve(ctx, listener, handler, log, d.sweeper(log), post, follow, keep, d.watcher(log), publish)
}

var errDemoExposed = message.Fail("cli.serve.demo_loopback")

// serve answers requests and runs the chores until ctx ends, then lets requests finish.
func serve(ctx context.Context, listener net.Listener, handler http.Handler, log *slog.Logger, chores ...chore) error {
	server := &http.Server{
		Handler: handler, ErrorLog: slog.NewLogLogger(log.Handler(), slog.LevelWarn),
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: time.Minute, WriteTimeout: web.MaxRequestTime, IdleTimeout: 2 * time.Minute,
	}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error {
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			return err
		}
		return nil
	})
	for _, do := range chores {
		group.Go(func() error {
			do(ctx)
			return nil
		})
	}
	group.Go(func() error {
		<-ctx.Done()
		grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
		defer cancel()
		if server.Shutdown(grace) != nil {
			return server.Close()
		}
		return nil
	})
	return group.Wait()
}
