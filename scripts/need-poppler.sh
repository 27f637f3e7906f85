#!/usr/bin/env bash
# Makes sure that the tests can rasterise and read a PDF.
. "$(dirname "$0")/lib.sh"

installed() { have pdftoppm && have pdftotext; }

installed && exit

if can_install; then
	say "Installing Poppler."
	if have apt-get; then
		apt_install poppler-utils
	else
		as_root dnf -q -y install poppler-utils >&2
	fi
fi

installed || die "The tests of PDF files need pdftoppm and pdftotext on PATH. Ask an administrator to run one of:" \
	"    apt-get install poppler-utils" \
	"    dnf install poppler-utils"
