package sheet

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
)

// No spreadsheet comes near these. They keep a small archive from filling the memory.
const (
	maxTokenBytes = 4 << 20
	maxDepth      = 64
	// maxListBytes is for the parts that are decoded whole: the sheets' list and the styles.
	maxListBytes = 64 << 20
)

var errOverlong = errors.New("the XML is too long or too deep")

// boundedXML is a part's tokens, each of a bounded size and depth.
type boundedXML struct {
	part    io.Reader
	decoder *xml.Decoder
	// pending counts the bytes since the last token.
	pending, depth int
}

func (x *boundedXML) Read(p []byte) (int, error) {
	if x.pending > maxTokenBytes {
		return 0, errOverlong
	}
	n, err := x.part.Read(p)
	x.pending += n
	return n, err
}

func (x *boundedXML) Token() (xml.Token, error) {
	token, err := x.decoder.RawToken()
	x.pending = 0
	switch token.(type) {
	case xml.StartElement:
		if x.depth++; x.depth > maxDepth {
			return nil, errOverlong
		}
	case xml.EndElement:
		x.depth--
	}
	return token, err
}

// scan calls start at each element of a part. It may read on to the element's end.
func (b *workbook) scan(name string, start func(*xml.Decoder, xml.StartElement) error) error {
	part := b.parts[name]
	if part == nil {
		return fmt.Errorf("%s: %w", name, io.ErrUnexpectedEOF)
	}
	r, err := part.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	tokens := &boundedXML{part: r}
	tokens.decoder = xml.NewDecoder(tokens)
	for d := xml.NewTokenDecoder(tokens); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) && tokens.depth == 0 {
			return nil
		}
		if e, ok := token.(xml.StartElement); ok {
			err = start(d, e)
		}
		if err != nil {
			return err
		}
	}
}

// decodePart reads a small part whole.
func decodePart[T any](b *workbook, name string, into *T) error {
	if part := b.parts[name]; part != nil && part.UncompressedSize64 > maxListBytes {
		return errOverlong
	}
	return b.scan(name, func(d *xml.Decoder, e xml.StartElement) error { return d.DecodeElement(into, &e) })
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// content is what a cell or a shared string holds.
type content struct {
	// value is the text of the v and t elements, of which rich text has several.
	value             string
	formula, hasValue bool
}

// readContent goes to the end of the element that has just begun.
func readContent(d *xml.Decoder) (c content, err error) {
	var value strings.Builder
	inValue := false
	for depth := 1; depth > 0 && err == nil; {
		var token xml.Token
		token, err = d.Token()
		switch e := token.(type) {
		case xml.StartElement:
			if e.Name.Local == "rPh" { // how to pronounce it
				err = d.Skip()
				continue
			}
			depth++
			inValue = e.Name.Local == "v" || e.Name.Local == "t"
			c.hasValue, c.formula = c.hasValue || inValue, c.formula || e.Name.Local == "f"
		case xml.EndElement:
			depth--
			inValue = false
		case xml.CharData:
			if inValue {
				value.Write(e)
			}
			if value.Len() > maxTokenBytes {
				err = errOverlong
			}
		}
	}
	c.value = trim(withoutSeparators.Replace(unescape(value.String())))
	return c, err
}

var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape reads the characters that XML cannot hold, such as _x000D_.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseInt(code[2:6], 16, 32)
		return string(rune(r))
	})
}
