// Package phototest makes picture files for tests, and tells which way up one is.
package phototest

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"slices"
	"testing"
)

// letters name the greys of a picture's quarters, darkest first.
const letters, greyStep = "ABCD", 80

// Quarters has A at the top left, B at the top right, then C and D below them.
func Quarters(width, height int) image.Image {
	img := image.NewGray(image.Rect(0, 0, width, height))
	for i, grey := range []uint8{0, greyStep, 2 * greyStep, 3 * greyStep} {
		x, y := i%2, i/2
		quarter := image.Rect(x*width/2, y*height/2, (x+1)*width/2, (y+1)*height/2)
		draw.Draw(img, quarter, image.NewUniform(color.Gray{Y: grey}), image.Point{}, draw.Src)
	}
	return img
}

// EXIF is a big-endian block that holds an orientation.
func EXIF(orientation byte) []byte {
	return []byte{'M', 'M', 0, 42, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0}
}

// JPEG is Quarters as a camera stores it, with an orientation.
func JPEG(t testing.TB, width, height int, orientation byte) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := jpeg.Encode(&file, Quarters(width, height), nil); err != nil {
		t.Fatal(err)
	}
	return slices.Concat(file.Bytes()[:2], []byte("\xff\xe1\x00\x22Exif\x00\x00"), EXIF(orientation), file.Bytes()[2:])
}

// Want fails the test unless file is a JPEG of this size, with no EXIF, whose
// quarters read as order does.
func Want(t testing.TB, file []byte, width, height int, order string) {
	t.Helper()
	img, err := jpeg.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	size, got := img.Bounds().Size(), ""
	for i := range 4 {
		grey, _, _, _ := img.At(i%2*(size.X-1), i/2*(size.Y-1)).RGBA()
		got += string(letters[(grey>>8+greyStep/2)/greyStep])
	}
	if size != image.Pt(width, height) || got != order {
		t.Errorf("got %v %s, want (%d,%d) %s", size, got, width, height, order)
	}
	if bytes.Contains(file, []byte("Exif")) {
		t.Error("the file has kept its EXIF")
	}
}

// Upright is how Quarters reads once each orientation of the EXIF standard is
// applied: 6, for one, says that row 0 is the right side and column 0 the top.
var Upright = map[byte]string{1: "ABCD", 2: "BADC", 3: "DCBA", 4: "CDAB", 5: "ACBD", 6: "CADB", 7: "DBCA", 8: "BDAC"}
