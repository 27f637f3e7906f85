// Package photo turns a file that somebody sent into a picture that is safe to
// keep and show: upright, small, a JPEG, and with no metadata.
package photo

import (
	"bytes"
	"context"
	"image"
	"image/jpeg"
	"image/png"
	"io"
	"math"
	"slices"

	"golang.org/x/image/draw"
	"golang.org/x/image/webp"
	"golang.org/x/sync/semaphore"

	"salnik/internal/message"
)

// The limits of a file that is sent, and the longer side of what is made of it.
// views/static/photo.js shrinks to the same Side.
const (
	MaxMB = 20
	// MaxMegapixels lets in a "50 MP" camera, whose frame is 8192 × 6144.
	MaxMegapixels = 52
	Side          = 1600
	ThumbSide     = 320

	MaxBytes  = MaxMB << 20
	maxPixels = MaxMegapixels * 1_000_000
	quality   = 85
)

// Why a file is refused.
var (
	ErrEmpty         = message.Fail("photo.empty")
	ErrTooLarge      = message.Fail("photo.too_large", message.Count("mb", MaxMB))
	ErrTooManyPixels = message.Fail("photo.too_many_pixels", message.Count("mp", MaxMegapixels))
	ErrHEIC          = message.Fail("photo.heic")
	ErrType          = message.Fail("photo.type")
	ErrDamaged       = message.Fail("photo.damaged")
)

// Picture is a photo as it is kept: two JPEG files.
type Picture struct{ Full, Thumb []byte }

type format struct {
	config func(io.Reader) (image.Config, error)
	decode func(io.Reader) (image.Image, error)
	exif   func([]byte) []byte
}

func formatOf(file []byte) (format, bool) {
	switch {
	case holds(file, 0, "\xff\xd8\xff"):
		return format{jpeg.DecodeConfig, jpeg.Decode, jpegEXIF}, true
	case holds(file, 0, "\x89PNG\r\n\x1a\n"):
		return format{png.DecodeConfig, png.Decode, pngEXIF}, true
	case holds(file, 0, "RIFF") && holds(file, 8, "WEBP"):
		return format{webp.DecodeConfig, webp.Decode, webpEXIF}, true
	}
	return format{}, false
}

// holds reports whether one of the marks stands at this offset.
func holds(file []byte, offset int, marks ...string) bool {
	return slices.ContainsFunc(marks, func(mark string) bool { return bytes.HasPrefix(after(file, int64(offset)), []byte(mark)) })
}

// decoding bounds the memory in use: at most atOnce pictures are open, and
// together they have no more pixels than the largest that is allowed.
var decoding = semaphore.NewWeighted(maxPixels)

const atOnce = 4

// Prepare checks a file by its content and makes a Picture of it. It waits its
// turn while others are being decoded, for as long as ctx lasts.
func Prepare(ctx context.Context, file []byte) (Picture, error) {
	f, pixels, err := check(file)
	if err != nil {
		return Picture{}, err
	}
	share := max(pixels, maxPixels/atOnce)
	if err := decoding.Acquire(ctx, share); err != nil {
		return Picture{}, err
	}
	defer decoding.Release(share)
	sent, err := f.decode(bytes.NewReader(file))
	if err != nil {
		return Picture{}, ErrDamaged
	}
	return encode(fit(sent, orientationIn(f.exif(file)), Side))
}

// check reads no more than the file's header.
func check(file []byte) (f format, pixels int64, err error) {
	f, known := formatOf(file)
	switch {
	case len(file) == 0:
		return f, 0, ErrEmpty
	case len(file) > MaxBytes:
		return f, 0, ErrTooLarge
	case holds(file, 4, "ftypheic", "ftypheix", "ftyphevc", "ftypmif1", "ftypmsf1"):
		return f, 0, ErrHEIC
	case !known:
		return f, 0, ErrType
	}
	config, err := f.config(bytes.NewReader(file))
	if err != nil || config.Width < 1 || config.Height < 1 {
		return f, 0, ErrDamaged
	}
	if pixels = int64(config.Width) * int64(config.Height); pixels > maxPixels {
		return f, 0, ErrTooManyPixels
	}
	return f, pixels, nil
}

// fit draws src upright on white, with no side longer than side. It never enlarges.
func fit(src image.Image, o orientation, side int) *image.RGBA {
	from := src.Bounds()
	scale := min(1, float64(side)/float64(max(from.Dx(), from.Dy())))
	scaled := func(n int) int { return max(1, int(math.Round(float64(n)*scale))) }
	size, matrix := o.place(from.Size(), image.Pt(scaled(from.Dx()), scaled(from.Dy())))
	dst := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(dst, dst.Rect, image.White, image.Point{}, draw.Src)
	// Scale would be quicker, but takes 300 MB of scratch space for the largest frame.
	draw.BiLinear.Transform(dst, matrix, src, from, draw.Over, nil)
	return dst
}

func encode(upright *image.RGBA) (Picture, error) {
	var full, thumb bytes.Buffer
	options := &jpeg.Options{Quality: quality}
	if err := jpeg.Encode(&full, upright, options); err != nil {
		return Picture{}, err
	}
	err := jpeg.Encode(&thumb, fit(upright, asStored, ThumbSide), options)
	return Picture{Full: full.Bytes(), Thumb: thumb.Bytes()}, err
}
