#!/usr/bin/env bash
# Makes sure that the go command can build this module.
. "$(dirname "$0")/lib.sh"

wanted=$(awk '$1 == "go" { print $2 }' go.mod)

# The go command fetches a newer toolchain itself, unless GOTOOLCHAIN forbids it.
go_is_usable() { have go && go list -m >/dev/null 2>&1; }

go_is_usable && exit

if ! have go; then
	[[ -x /usr/local/go/bin/go ]] &&
		die "Go is installed but is not on PATH. Run: export PATH=\$PATH:/usr/local/go/bin"
	if can_install; then
		say "Installing Go."
		if have apt-get; then
			# Before 1.21, Go cannot fetch a newer toolchain, so installing it is no use.
			as_root apt-get -qq update >&2 || true
			apt_updated=yes
			offered=$(LC_ALL=C apt-cache policy golang-go | awk '$1 == "Candidate:" { print $2 }')
			if [[ $offered == [0-9]* ]] && dpkg --compare-versions "$offered" ge 2:1.21~; then
				apt_install golang-go ca-certificates
			fi
		else
			as_root dnf -q -y install golang >&2
		fi
		go_is_usable && exit
	fi
fi

if have go; then go list -m >&2 || true; fi
die "Salnik needs Go $wanted or later. Install it from https://go.dev/dl/ and put its bin directory on PATH." \
	"With Go 1.21 or later, GOTOOLCHAIN=auto also works: go then fetches the right version itself."
