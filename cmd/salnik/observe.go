package main

import (
	"context"
	"log/slog"
	"net"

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
func (f observeFlags) publisher(ctx context.Context, metrics *observe.Metrics, log *slog.Logger) (chore, error) {
	if f.MetricsListen == "" {
		return noChore, nil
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
