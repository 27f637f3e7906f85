package main

import (
	"context"
	"crypto/tls"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"

	"salnik/internal/message"
	"salnik/internal/observe"
)

// observeFlags say what the server tells its operators.
type observeFlags struct {
	LogFormat     string `help:"cli.serve.log_format" placeholder:"text|json" enum:"text,json" default:"text" env:"SALNIK_LOG_FORMAT"`
	MetricsListen string `help:"cli.serve.metrics" placeholder:"HOST:PORT" env:"SALNIK_METRICS_LISTEN"`
}

// logger keeps the demo quiet, so that its passwords stay on the screen.
func (f observeFlags) logger(a *app, demo bool) *slog.Logger {
	options := &slog.HandlerOptions{}
	if demo {
		options.Level = slog.LevelWarn
	}
	if f.LogFormat == "json" {
		return slog.New(observe.WithRequestIDs(slog.NewJSONHandler(a.log, options)))
	}
	return slog.New(observe.WithRequestIDs(slog.NewTextHandler(a.log, options)))
}

// publisher returns the chore that serves the metrics on their own listener.
func (f observeFlags) publisher(ctx context.Context, metrics *observe.Metrics, log *slog.Logger) (func(context.Context), error) {
	if f.MetricsListen == "" {
		return func(context.Context) {}, nil
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", f.MetricsListen)
	if err != nil {
		return nil, message.Fail("cli.serve.no_metrics", message.Text("address", f.MetricsListen), message.Text("cause", err.Error()))
	}
	log.Info("serving metrics", "address", listener.Addr().String())
	return func(ctx context.Context) {
		if err := serve(ctx, listener, metrics.Handler(), log); err != nil {
			log.Error("the metrics are no longer served", "error", err)
		}
	}, nil
}

// healthCmd is for a container, which has no other program to ask with.
type healthCmd struct {
	Listen  string `help:"cli.health.listen" placeholder:"HOST:PORT" default:"127.0.0.1:8080" env:"SALNIK_LISTEN"`
	TLSCert string `help:"cli.health.tls" placeholder:"FILE" name:"tls-cert" env:"SALNIK_TLS_CERT"`
}

func (c *healthCmd) Run(ctx context.Context, a *app) error {
	if err := c.ask(ctx); err != nil {
		return message.Fail("cli.health.bad", message.Text("cause", err.Error()))
	}
	a.say("cli.health.ok")
	return nil
}

func (c *healthCmd) ask(ctx context.Context) error {
	address, err := net.ResolveTCPAddr("tcp", c.Listen)
	if err != nil {
		return err
	}
	if address.IP == nil || address.IP.IsUnspecified() {
		address.IP = net.IPv4(127, 0, 0, 1)
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, (&addressFlags{TLSCert: c.TLSCert}).url(address)+"/healthz", nil)
	if err != nil {
		return err
	}
	client := http.Client{Timeout: 4 * time.Second, Transport: &http.Transport{
		TLSClientConfig: &tls.Config{InsecureSkipVerify: true}, //nolint:gosec // its certificate names the public host, and nothing is sent
	}}
	answer, err := client.Do(request)
	if err != nil {
		return err
	}
	defer func() { _ = answer.Body.Close() }()
	if answer.StatusCode != http.StatusOK {
		return fmt.Errorf("/healthz: %s", answer.Status)
	}
	return nil
}
