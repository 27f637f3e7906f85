package photo

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/png"
	"slices"
	"testing"

	"salnik/internal/photo/phototest"
)

func prepare(t *testing.T, file []byte) Picture {
	t.Helper()
	picture, err := Prepare(t.Context(), file)
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func pngChunk(kind string, data []byte) []byte {
	body := append([]byte(kind), data...)
	return binary.BigEndian.AppendUint32(append(binary.BigEndian.AppendUint32(nil, uint32(len(data))), body...), crc32.ChecksumIEEE(body))
}

func pngFile(t *testing.T, img image.Image, chunk []byte) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		t.Fatal(err)
	}
	const afterHeader = 33
	return slices.Insert(file.Bytes(), afterHeader, chunk...)
}

// pngHeader promises a picture, and has none.
func pngHeader(width, height uint32) []byte {
	size := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, width), height)
	return append([]byte("\x89PNG\r\n\x1a\n"), pngChunk("IHDR", append(size, 8, 0, 0, 0, 0))...)
}

func TestEveryOrientationComesUpright(t *testing.T) {
	for orientation, order := range phototest.Upright {
		width, height := 64, 32
		if orientation >= 5 {
			width, height = height, width
		}
		phototest.Want(t, prepare(t, phototest.JPEG(t, 64, 32, orientation)).Full, width, height, order)
		file := pngFile(t, phototest.Quarters(64, 32), pngChunk("eXIf", phototest.EXIF(orientation)))
		phototest.Want(t, prepare(t, file).Full, width, height, order)
	}
	phototest.Want(t, prepare(t, phototest.JPEG(t, 64, 32, 9)).Full, 64, 32, "ABCD")
}

func TestWebPWithLittleEndianEXIF(t *testing.T) {
	// Two transparent pixels side by side, to be turned by orientation 6.
	const file = "RIFF\x4e\x00\x00\x00WEBP" + "VP8X\x0a\x00\x00\x00\x08\x00\x00\x00\x01\x00\x00\x00\x00\x00" +
		"VP8L\x0d\x00\x00\x00\x2f\x01\x00\x00\x10\x07\x10\x11\x11\x88\x88\xfe\x07\x00" +
		"EXIF\x1a\x00\x00\x00II\x2a\x00\x08\x00\x00\x00\x01\x00\x12\x01\x03\x00\x01\x00\x00\x00\x06\x00\x00\x00\x00\x00\x00\x00"
	phototest.Want(t, prepare(t, []byte(file)).Full, 1, 2, "DDDD")
}

func TestShrinking(t *testing.T) {
	picture := prepare(t, phototest.JPEG(t, 2000, 500, 6))
	phototest.Want(t, picture.Full, 400, 1600, "CADB")
	phototest.Want(t, picture.Thumb, 80, 320, "CADB")
	transparentLine := pngFile(t, image.NewNRGBA(image.Rect(0, 0, 5000, 1)), nil)
	phototest.Want(t, prepare(t, transparentLine).Full, 1600, 1, "DDDD")
}

func TestRefusals(t *testing.T) {
	good := phototest.JPEG(t, 64, 32, 1)
	padded := func(size int) []byte { return append(slices.Clone(good), make([]byte, size-len(good))...) }
	for name, c := range map[string]struct {
		file []byte
		want error
	}{
		"empty":                {nil, ErrEmpty},
		"at the size limit":    {padded(20 << 20), nil},
		"a byte more":          {padded(20<<20 + 1), ErrTooLarge},
		"over the pixel limit": {pngHeader(8000, 6501), ErrTooManyPixels},
		"HEIC":                 {[]byte("\x00\x00\x00\x18ftypheic\x00\x00\x00\x00"), ErrHEIC},
		"GIF":                  {[]byte("GIF89a\x01\x00\x01\x00"), ErrType},
		"SVG":                  {[]byte("<svg></svg>"), ErrType},
		"cut short":            {good[:len(good)-20], ErrDamaged},
	} {
		if _, err := Prepare(t.Context(), c.file); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
	if _, _, err := check(pngHeader(8000, 6500)); err != nil {
		t.Errorf("at the pixel limit: %v", err)
	}
}

func TestEXIFCutShortTurnsNothing(t *testing.T) {
	file := phototest.JPEG(t, 8, 8, 6)
	const entryEnd = 34
	for n := range entryEnd + 1 {
		if turned := orientationIn(jpegEXIF(file[:n])) != asStored; turned != (n == entryEnd) {
			t.Errorf("%d bytes: turned is %v", n, turned)
		}
	}
}

func TestDecodingWaitsForRoom(t *testing.T) {
	file := phototest.JPEG(t, 8, 8, 1)
	if !decoding.TryAcquire(maxPixels) {
		t.Fatal("an earlier picture has kept its share")
	}
	ctx, cancel := context.WithCancel(t.Context())
	go cancel()
	if _, err := Prepare(ctx, file); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want to wait until cancelled", err)
	}
	decoding.Release(maxPixels)
	prepare(t, file)
}
