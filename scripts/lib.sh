# shellcheck shell=bash
# What the other scripts share. Source it; it moves to the repository's root.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# shellcheck disable=SC2034
cache=${XDG_CACHE_HOME:-${HOME:-~}/.cache}/salnik

say() { printf '%s\n' "$@" >&2; }
die() { say "$@"; exit 1; }
have() { command -v "$1" >/dev/null; }

# can_install asks for a sudo password only where somebody can type it.
can_install() {
	have apt-get || have dnf || return 1
	((EUID == 0)) && return
	have sudo || return 1
	sudo -n true 2>/dev/null || { [[ -t 0 ]] && sudo -v; }
}

as_root() {
	if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

apt_updated=
apt_install() {
	if [[ -z $apt_updated ]]; then
		# One unreachable source fails the update, but may not matter to the install.
		as_root apt-get -qq update >&2 || true
		apt_updated=yes
	fi
	as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get -qq -o DPkg::Lock::Timeout=300 install --no-install-recommends "$@" >&2
}

# begin_unpacking moves to a scratch directory beside $1, with package lists of
# its own: the system's may be stale or absent, and only root can update them.
begin_unpacking() {
	mkdir -p "$(dirname "$1")"
	work=$(mktemp -d "$1.XXXXXX")
	trap 'rm -rf "$work"' EXIT
	cd "$work"
	mkdir -p lists/partial cache/archives/partial new
	apt=(apt-get -qq -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache" -o Debug::NoLocking=true)
	"${apt[@]}" update 2>update.log || cat update.log >&2
}

# unpack extracts Debian packages into new/, with the libraries that this machine
# lacks for the first. It needs no privileges. LLVM is only for PostgreSQL's JIT
# compiler, which is off.
unpack() {
	local libraries package
	mapfile -t libraries < <(LC_ALL=C "${apt[@]}" --simulate --no-install-recommends install "$1" |
		awk '$1 == "Inst" && $2 ~ /^lib/ && $2 !~ /^libllvm|^libz3|-perl$|^libc6$|^libc-/ { print $2 }')
	"${apt[@]}" download "$@" "${libraries[@]}" 2>download.log || die "$(<download.log)"
	for package in *.deb; do dpkg-deb --extract "$package" new; done
}

# provide makes sure that the caller's function "installed" succeeds, by installing
# apt's packages $3 or dnf's $4. $1 names them for people, and $2 says who needs them.
provide() {
	installed && return
	if can_install; then
		say "Installing $1."
		# shellcheck disable=SC2086
		if have apt-get; then apt_install $3; else as_root dnf -q -y install $4 >&2; fi
	fi
	installed || die "$2 Ask an administrator to run one of:" "    apt-get install $3" "    dnf install $4"
}
