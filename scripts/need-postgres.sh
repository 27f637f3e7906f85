#!/usr/bin/env bash
# Makes sure that there is a PostgreSQL server where internal/localpg looks for one.
. "$(dirname "$0")/lib.sh"

oldest=15
unpacked=$cache/postgresql

is_recent() {
	[[ $("$1" --version 2>/dev/null) =~ \(PostgreSQL\)\ ([0-9]+) ]] && ((BASH_REMATCH[1] >= oldest))
}

installed() {
	local bin
	is_recent postgres && return
	for bin in /usr/lib/postgresql/*/bin /usr/pgsql-*/bin /usr/local/pgsql/bin \
		/opt/homebrew/opt/postgresql*/bin /usr/local/opt/postgresql*/bin; do
		is_recent "$bin/postgres" && return
	done
	((EUID != 0)) && is_recent "$unpacked/bin/postgres"
}

# Debian's package would create and start a system-wide cluster, which nobody
# asked for. The setting that prevents it is in force only while we install.
install_with_apt() {
	local settings=/etc/postgresql-common/createcluster.d
	apt_install postgresql-common
	# shellcheck disable=SC2064
	trap "as_root rm -f $settings/salnik.conf" EXIT
	as_root mkdir -p $settings
	echo 'create_main_cluster = false' | as_root tee $settings/salnik.conf >/dev/null
	apt_install postgresql
}

install_with_dnf() {
	# RHEL 8 and 9 default to an older version, and offer this one as a module.
	as_root dnf -q -y module enable postgresql:16 >/dev/null 2>&1 || true
	as_root dnf -q -y install postgresql-server postgresql-contrib >&2
}

if [[ -n ${SALNIK_PG_BIN:-} ]]; then
	is_recent "$SALNIK_PG_BIN/postgres" && exit
	die "SALNIK_PG_BIN names $SALNIK_PG_BIN, which holds no PostgreSQL $oldest or later. Correct the variable or unset it."
fi
installed && exit

if can_install; then
	say "Installing PostgreSQL."
	if have apt-get; then install_with_apt; else install_with_dnf; fi
elif have apt-get; then
	say "Unpacking PostgreSQL into $unpacked, as you cannot install packages."
	scripts/unpack-postgres.sh "$unpacked" || true
elif have brew; then
	say "Installing PostgreSQL."
	brew install postgresql@17 >&2
fi

installed || die "Salnik needs the programs of PostgreSQL $oldest or later; no database has to be set up." \
	"Ask an administrator to run one of:" \
	"    apt-get install postgresql" \
	"    dnf install postgresql-server postgresql-contrib" \
	"If the distribution's version is older, see https://www.postgresql.org/download/." \
	"If PostgreSQL is in an unusual place, name its bin directory in SALNIK_PG_BIN."
