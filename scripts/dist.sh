#!/usr/bin/env bash
# Builds dist/: a tarball with the static binary, and a .deb. GOARCH picks the machine.
. "$(dirname "$0")/lib.sh"

arch=$(go env GOARCH)
# A release is its tag. Any other commit sorts before every release, by its date.
if ! version=$(git describe --tags --match 'v[0-9]*' 2>/dev/null); then
	version=0.0~$(git log -1 --format=%cd.%h --date=format:%Y%m%d%H%M 2>/dev/null || echo unknown)
fi
version=${version#v}
version=${version//-/+}

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
umask 022
name=salnik-$version-linux-$arch
top=$work/$name
mkdir -p "$top/licences" dist

CGO_ENABLED=0 GOOS=linux go build -trimpath -ldflags "-s -w -X main.version=$version" -o "$top/salnik" ./cmd/salnik
cp -r README.md docs packaging/salnik.service packaging/salnik.env "$top"
rm "$top"/docs/*.go

# What is embedded or linked in asks for its licence to go with the binary.
find views internal -name testdata -prune -o -iname '*licen[cs]e*' -type f -print |
	while read -r file; do cp "$file" "$top/licences/${file//\//_}"; done
go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/salnik | sort -u |
	while read -r module dir; do
		find "$dir" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) -exec cat {} + \
			>"$top/licences/${module//\//_}.txt"
	done
tar -C "$work" --owner=0 --group=0 -czf "dist/$name.tar.gz" "$name"
say "dist/$name.tar.gz"

have dpkg-deb || { can_install && have dnf && as_root dnf -q -y install dpkg >&2; } ||
	die "The .deb needs dpkg-deb. Install the package dpkg."
root=$work/deb
install -Dm755 "$top/salnik" "$root/usr/bin/salnik"
install -Dm644 packaging/salnik.service "$root/lib/systemd/system/salnik.service"
install -Dm640 packaging/salnik.env "$root/etc/salnik/salnik.env"
install -d "$root/usr/share/doc/salnik" "$root/DEBIAN"
cp -r "$top"/{README.md,docs,licences} "$root/usr/share/doc/salnik"
install -m755 packaging/deb/{postinst,prerm,postrm} "$root/DEBIAN"
echo /etc/salnik/salnik.env >"$root/DEBIAN/conffiles"
sed "s/@VERSION@/$version/; s/@ARCH@/$arch/; s/@SIZE@/$(du -sk "$root" | cut -f1)/" packaging/deb/control >"$root/DEBIAN/control"
dpkg-deb --root-owner-group -Zgzip --build "$root" "dist/salnik_${version}_$arch.deb" >/dev/null
say "dist/salnik_${version}_$arch.deb"
