#!/usr/bin/env bash
# Fails if the templ output is stale, missing or orphaned, or if go.mod is untidy.
# It generates into a copy, so it changes nothing and needs no clean git tree.
. "$(dirname "$0")/lib.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

copy() {
	mkdir "$1"
	find . -path './.*' -prune -o -type f \( -name '*.templ' -o -name '*_templ.go' -o -name go.mod -o -name go.sum \) -print0 |
		tar --null -T - -cf - | tar -C "$1" -xf -
}
copy "$work/present"
copy "$work/generated"
find "$work/generated" -name '*_templ.go' -delete
(cd "$work/generated" && go tool templ generate -log-level error)

status=0
if ! (cd "$work" && diff -rq present generated >&2); then
	say "The generated code is out of date. Run: make generate"
	status=1
fi
if ! go mod tidy -diff >&2; then
	say "go.mod or go.sum is untidy. Run: go mod tidy"
	status=1
fi
exit $status
