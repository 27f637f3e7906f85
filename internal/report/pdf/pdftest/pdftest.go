// Package pdftest reads back what package pdf wrote, so that tests need no other program.
package pdftest

import (
	"bytes"
	"compress/zlib"
	"io"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

var (
	pageStream = regexp.MustCompile(`(?s)/Type /Page\n.*?stream\n`)
	shownText  = regexp.MustCompile(`(?s)Td \(((?:[^\\)]|\\.)*)\) Tj`)
	unescape   = strings.NewReplacer(`\\`, `\`, `\(`, `(`, `\)`, `)`, `\r`, "\r")
)

// Pages returns each page's text, with one ordinary space between words and lines.
func Pages(t testing.TB, file []byte) []string {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatal("reading a PDF:", err)
		}
	}
	var pages []string
	for _, at := range pageStream.FindAllIndex(file, -1) {
		stream, err := zlib.NewReader(bytes.NewReader(file[at[1]:]))
		must(err)
		content, err := io.ReadAll(stream)
		must(err)
		var words []string
		for _, shown := range shownText.FindAllSubmatch(content, -1) {
			text, err := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder().String(unescape.Replace(string(shown[1])))
			must(err)
			words = append(words, strings.Fields(text)...)
		}
		pages = append(pages, strings.Join(words, " "))
	}
	if pages == nil {
		t.Fatalf("not a PDF with pages: %.200q", file)
	}
	return pages
}
