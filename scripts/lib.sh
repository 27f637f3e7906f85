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
