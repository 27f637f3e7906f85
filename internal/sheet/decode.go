package sheet

import (
	"bytes"
	"io"
	"io/fs"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"salnik/internal/message"
)

const byteOrderMark = "\ufeff"

func readAll(r io.Reader) ([]byte, *message.Error) {
	tooLarge := message.Fail("sheet.too_large", message.Count("max", MaxBytes>>20))
	size := sizeOf(r)
	if size > MaxBytes {
		return nil, tooLarge
	}
	buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err := buffer.ReadFrom(io.LimitReader(r, MaxBytes+1))
	switch {
	case err != nil:
		return nil, message.Fail("sheet.unreadable", message.Text("cause", err.Error()))
	case buffer.Len() > MaxBytes:
		return nil, tooLarge
	}
	return buffer.Bytes(), nil
}

// sizeOf is 0 for a stream that does not know its size.
func sizeOf(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ Size() int64 }:
		return r.Size()
	case fs.File:
		if info, err := r.Stat(); err == nil {
			return info.Size()
		}
	}
	return 0
}

// decode returns the file as UTF-8 with "\n" for line ends. An error comes with
// its line, or 0.
func decode(data []byte) (text string, line int, err *message.Error) {
	if wide := wideEncoding(data); wide != nil {
		// These decoders put U+FFFD for what they cannot read, and never fail.
		data, _ = wide.NewDecoder().Bytes(data)
	}
	// DOS programs end a file with Ctrl+Z, and some pad it with zeros.
	data = bytes.TrimRight(data, "\x1a\x00")
	if bytes.IndexByte(data, 0) >= 0 || bytes.HasPrefix(data, []byte("%PDF-")) {
		return "", 0, message.Fail("sheet.not_text")
	}
	if !utf8.Valid(data) {
		if line, mixed := mixedLine(data); mixed {
			return "", line, message.Fail("sheet.mixed_encoding")
		}
		page, sure := codePage(data)
		if !sure {
			return "", 0, message.Fail("sheet.unknown_encoding")
		}
		data, _ = page.NewDecoder().Bytes(data)
	}
	data = plainLines(data)
	return unsafe.String(unsafe.SliceData(data), len(data)), 0, nil //nolint:gosec // nothing else holds data, and a copy would double a large file
}

// plainLines ends every line with "\n" and drops byte-order marks, as one in
// the middle is where two files were joined. It overwrites data, to spare a copy.
func plainLines(data []byte) []byte {
	plain := data[:0]
	for i := 0; i < len(data); i++ {
		switch b := data[i]; {
		case b == byteOrderMark[0] && bytes.HasPrefix(data[i:], []byte(byteOrderMark)):
			i += len(byteOrderMark) - 1
		case b != '\r':
			plain = append(plain, b)
		case !bytes.HasPrefix(data[i+1:], []byte("\n")) && !bytes.HasPrefix(data[i+1:], []byte("\r\n")):
			plain = append(plain, '\n')
		}
	}
	return plain
}

// wideEncoding recognises UTF-16 and UTF-32, and returns nil for the rest.
func wideEncoding(data []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(data, []byte("\xff\xfe")), bytes.HasPrefix(data, []byte("\xfe\xff")):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	// With no mark, the high byte of a Latin letter is 0 and of a Cyrillic one 4.
	head := data[:min(len(data), 1024)]
	var high [2]int
	for i, b := range head {
		if b == 0 || b == 4 {
			high[i%2]++
		}
	}
	switch most := len(head) * 2 / 5; {
	case high[1] > most && high[0] <= most:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case high[0] > most && high[1] <= most:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// mixedLine reports whether data, which is not valid UTF-8, is partly so, and
// finds the first line that is not. One code page would garble the other lines.
func mixedLine(data []byte) (first int, mixed bool) {
	mixed = bytes.HasPrefix(data, []byte(byteOrderMark))
	number := 0
	for line := range bytes.Lines(data) {
		number++
		if first == 0 && !utf8.Valid(line) {
			first = number
		}
		mixed = mixed || hasUTF8Word(line)
	}
	return first, mixed
}

// hasUTF8Word looks for three Russian letters of UTF-8 in a row. Text in a code
// page can make one by chance, but not three.
func hasUTF8Word(line []byte) bool {
	run := 0
	for len(line) > 0 && run < 3 {
		r, size := utf8.DecodeRune(line)
		if run++; r < 'А' || r > 'я' {
			run = 0
		}
		line = line[size:]
	}
	return run == 3
}
