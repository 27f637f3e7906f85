package main

import (
	"cmp"
	"fmt"
	"runtime/debug"
)

type versionCmd struct{}

// version is set by scripts/dist.sh.
var version string

func (versionCmd) Run(a *app) error {
	_, err := fmt.Fprintln(a.out, "salnik", buildVersion())
	return err
}

// buildVersion falls back on what the Go toolchain derived from git.
func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" && info.Main.Version != "" {
		return info.Main.Version
	}
	return cmp.Or(version, "(devel)")
}
