package photo

import (
	"bytes"
	"encoding/binary"
	"image"

	"golang.org/x/image/math/f64"
)

// orientation is how to bring stored pixels upright: swap the axes, then mirror.
type orientation struct{ swap, mirrorX, mirrorY bool }

var asStored orientation

// orientations are by the value of EXIF's tag 274.
var orientations = map[uint16]orientation{
	2: {mirrorX: true},
	3: {mirrorX: true, mirrorY: true},
	4: {mirrorY: true},
	5: {swap: true},
	6: {swap: true, mirrorX: true},
	7: {swap: true, mirrorX: true, mirrorY: true},
	8: {swap: true, mirrorY: true},
}

// place gives the upright size of a picture that is scaled from one size to
// another, and the matrix that takes its pixels there.
func (o orientation) place(from, to image.Point) (image.Point, f64.Aff3) {
	x, y := float64(to.X)/float64(from.X), float64(to.Y)/float64(from.Y)
	m := f64.Aff3{x, 0, 0, 0, y, 0}
	if o.swap {
		to, m = image.Pt(to.Y, to.X), f64.Aff3{0, y, 0, x, 0, 0}
	}
	if o.mirrorX {
		m[0], m[1], m[2] = -m[0], -m[1], float64(to.X)
	}
	if o.mirrorY {
		m[3], m[4], m[5] = -m[3], -m[4], float64(to.Y)
	}
	return to, m
}

const exifMark = "Exif\x00\x00"

// orientationIn reads an EXIF block. One that is missing or broken turns nothing.
func orientationIn(exif []byte) orientation {
	const tag, entrySize = 274, 12
	tiff := bytes.TrimPrefix(exif, []byte(exifMark))
	if len(tiff) < 8 {
		return asStored
	}
	var order binary.ByteOrder = binary.BigEndian
	if holds(tiff, 0, "II") {
		order = binary.LittleEndian
	}
	directory := after(tiff, int64(order.Uint32(tiff[4:])))
	if len(directory) < 2 {
		return asStored
	}
	for left, entry := order.Uint16(directory), directory[2:]; left > 0 && len(entry) >= entrySize; left, entry = left-1, entry[entrySize:] {
		if order.Uint16(entry) == tag {
			return orientations[order.Uint16(entry[8:])]
		}
	}
	return asStored
}

// after is what follows the first n bytes, if anything does.
func after(data []byte, n int64) []byte { return data[min(n, int64(len(data))):] }

// jpegEXIF and its fellows return the file from its EXIF block on, or nil.
func jpegEXIF(file []byte) []byte {
	const fill, app1, startOfScan = 0xff, 0xe1, 0xda
	for rest := after(file, 2); len(rest) >= 4 && rest[0] == fill && rest[1] != startOfScan; {
		switch {
		case rest[1] == fill:
			rest = rest[1:]
		case rest[1] == app1 && holds(rest, 4, exifMark):
			return rest[4:]
		default:
			rest = after(rest, 2+int64(binary.BigEndian.Uint16(rest[2:])))
		}
	}
	return nil
}

func pngEXIF(file []byte) []byte {
	for rest := after(file, 8); len(rest) >= 8; rest = after(rest, 12+int64(binary.BigEndian.Uint32(rest))) {
		if holds(rest, 4, "eXIf") {
			return rest[8:]
		}
	}
	return nil
}

func webpEXIF(file []byte) []byte {
	for rest := after(file, 12); len(rest) >= 8; {
		if holds(rest, 0, "EXIF") {
			return rest[8:]
		}
		size := int64(binary.LittleEndian.Uint32(rest[4:]))
		rest = after(rest, 8+size+size%2)
	}
	return nil
}
