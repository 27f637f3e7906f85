#!/usr/bin/env bash
# Unpacks Debian's PostgreSQL, and the libraries that this machine lacks for it,
# into the directory $1. It needs no privileges. The programs are then in $1/bin.
. "$(dirname "$0")/lib.sh"

target=$1
begin_unpacking "$target"
server=$(LC_ALL=C apt-cache "${apt[@]:2}" depends postgresql | awk '$1 == "Depends:" && $2 ~ /^postgresql-[0-9]+$/ { print $2 }')
[[ -n $server ]] || die "The package lists offer no PostgreSQL."
major=${server#postgresql-}
unpack "$server" "postgresql-client-$major"
mkdir -p new/bin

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
