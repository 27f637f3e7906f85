package main

import (
	"context"
	"log/slog"
)

type mailFlags struct{}

func (mailFlags) postman(*app, *database, string, *slog.Logger) (func(context.Context), error) {
	return func(context.Context) {}, nil
}
