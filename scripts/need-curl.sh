#!/usr/bin/env bash
# Makes sure that the tests can run the examples of the API's manual.
. "$(dirname "$0")/lib.sh"

installed() { have curl && have jq; }

installed && exit

if can_install; then
	say "Installing curl and jq."
	if have apt-get; then
		apt_install curl jq
	else
		as_root dnf -q -y install /usr/bin/curl jq >&2
	fi
fi

installed || die "The tests of the API's manual need curl and jq on PATH. Ask an administrator to run one of:" \
	"    apt-get install curl jq" \
	"    dnf install curl jq"
