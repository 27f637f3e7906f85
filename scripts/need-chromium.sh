#!/usr/bin/env bash
# Makes sure that the browser tests have a Chromium to drive.
. "$(dirname "$0")/lib.sh"

installed() { have chromium || have chromium-browser || have google-chrome; }

installed && exit

if can_install; then
	say "Installing Chromium."
	if have apt-get; then
		apt_install chromium fonts-dejavu-core
	else
		as_root dnf -q -y install chromium >&2
	fi
fi

installed || die "The browser tests need chromium or google-chrome on PATH. Ask an administrator to run one of:" \
	"    apt-get install chromium" \
	"    dnf install chromium"
