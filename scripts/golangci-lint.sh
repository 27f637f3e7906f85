#!/usr/bin/env bash
# Runs the pinned golangci-lint, building it on first use. It is kept out of
# go.mod, where its hundreds of dependencies would raise the versions of ours.
. "$(dirname "$0")/lib.sh"

version=v2.15.0
# It can check only code that the Go which built it understands.
go_version=$(go env GOVERSION)
bin=$cache/golangci-lint-$version-$go_version

if [[ ! -x $bin/golangci-lint ]]; then
	say "Building golangci-lint $version. The first time takes a few minutes."
	GOBIN=$bin CGO_ENABLED=0 go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$version"
fi
exec "$bin/golangci-lint" "$@"
