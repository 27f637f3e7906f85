package main

import (
	"path/filepath"
	"strings"
	"testing"

	"salnik/internal/i18n"
)

func TestWhichDatabaseIsChosen(t *testing.T) {
	t.Parallel()
	const server = "postgres:///real"
	for _, c := range []struct {
		flags       databaseFlags
		url, want   string
		setAsideURL bool
	}{
		{want: "salnik"},
		{url: server, want: "DATABASE_URL"},
		{flags: databaseFlags{Data: "/srv/own"}, url: server, want: "own"},
		{flags: databaseFlags{Demo: true}, want: "salnik-demo"},
		{flags: databaseFlags{Demo: true}, url: server, want: "salnik-demo", setAsideURL: true},
		{flags: databaseFlags{Demo: true, Data: "/srv/own"}, url: server, want: "own"},
	} {
		var log strings.Builder
		d, err := c.flags.choose(&app{Printer: i18n.For(i18n.English), log: &log, getenv: func(string) string { return c.url }})
		if err != nil {
			t.Fatal(err)
		}
		if got := filepath.Base(d.where().Text); got != c.want || strings.Contains(log.String(), "does not use DATABASE_URL") != c.setAsideURL {
			t.Errorf("%+v: chose %s, and said %q", c, got, &log)
		}
	}
}
