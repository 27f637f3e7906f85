#!/usr/bin/env bash
# Makes sure that the tests can run OpenLDAP. The package is unpacked and not
# installed, since installing it would start a directory on every interface.
. "$(dirname "$0")/lib.sh"

target=$cache/slapd
[[ -x $target/usr/sbin/slapd ]] && exit
[[ -x /usr/sbin/slapd && -d /usr/lib/ldap ]] && exit
have apt-get || die "The test of directory sign-in needs Debian's or Ubuntu's slapd package, unpacked into $target."

say "Unpacking OpenLDAP into $target."
begin_unpacking "$target"
unpack slapd
mv new "$target"
