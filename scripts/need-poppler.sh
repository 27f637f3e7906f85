#!/usr/bin/env bash
# Makes sure that the tests can rasterise and read a PDF.
. "$(dirname "$0")/lib.sh"

installed() { have pdftoppm && have pdftotext; }

provide Poppler "The tests of PDF files need pdftoppm and pdftotext on PATH." poppler-utils poppler-utils
