#!/usr/bin/env bash
# Unpacks Debian's PostgreSQL, and the libraries that this machine lacks for it,
# into the directory $1. It needs no privileges. The programs are then in $1/bin.
. "$(dirname "$0")/lib.sh"

target=$1
mkdir -p "$(dirname "$target")"
work=$(mktemp -d "$target.XXXXXX")
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir -p lists/partial cache/archives/partial new/bin

# The system's package lists may be stale or absent, and only root can update them.
apt=(apt-get -qq -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache" -o Debug::NoLocking=true)
"${apt[@]}" update 2>update.log || cat update.log >&2

# The server and client themselves are fetched even if dpkg has them; of what
# they need, only libraries matter. LLVM is for the JIT compiler, which is off.
server=$(LC_ALL=C apt-cache "${apt[@]:2}" depends postgresql | awk '$1 == "Depends:" && $2 ~ /^postgresql-[0-9]+$/ { print $2 }')
[[ -n $server ]] || die "The package lists offer no PostgreSQL."
major=${server#postgresql-}
mapfile -t libraries < <(LC_ALL=C "${apt[@]}" --simulate --no-install-recommends install "$server" |
	awk '$1 == "Inst" && $2 ~ /^lib/ && $2 !~ /^libllvm|^libz3|-perl$|^libc6$|^libc-/ { print $2 }')
"${apt[@]}" download "$server" "postgresql-client-$major" "${libraries[@]}"
for package in *.deb; do dpkg-deb --extract "$package" new; done

# Each program gets a wrapper that points it at those libraries.
# shellcheck disable=SC2016
library_path=$(cd new && find . -name 'lib*.so.*' -printf '$root/%h\n' | sort -u | paste -sd:)
for program in "new/usr/lib/postgresql/$major/bin"/*; do
	name=${program##*/}
	cat >"new/bin/$name" <<-WRAPPER
		#!/bin/sh
		root=\${0%/*}/..
		export LD_LIBRARY_PATH="${library_path:-\$root/usr/lib}"
		exec "\$root/usr/lib/postgresql/$major/bin/$name" "\$@"
	WRAPPER
	chmod +x "new/bin/$name"
done

new/bin/postgres --version >&2
rm -rf "$target"
mv new "$target"
