package label

import (
	"bytes"
	"image"
	"image/draw"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/google/uuid"
	"github.com/makiuchi-d/gozxing"
	"github.com/makiuchi-d/gozxing/qrcode"

	"salnik/internal/plant"
	"salnik/internal/report/pdf"
)

const dpi = 200

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// cutOut rasterises one label of a PDF, as it would be peeled off its sheet.
func cutOut(path string, f Format, page, index int) *image.Gray {
	dots := func(mm float64) string { return strconv.Itoa(int(mm / 25.4 * dpi)) }
	x, y := f.Corner(index)
	file := must(exec.Command("pdftoppm", "-png", "-r", strconv.Itoa(dpi), "-f", strconv.Itoa(page), "-singlefile",
		"-x", dots(x), "-y", dots(y), "-W", dots(f.Width), "-H", dots(f.Height), path).Output())
	img := must(png.Decode(bytes.NewReader(file)))
	grey := image.NewGray(img.Bounds())
	draw.Draw(grey, grey.Rect, img, image.Point{}, draw.Src)
	return grey
}

func inkOf(img *image.Gray) (box image.Rectangle) {
	for i, grey := range img.Pix {
		if x, y := i%img.Stride, i/img.Stride; grey < 128 {
			box = box.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return box
}

func TestARenderedLabelDecodes(t *testing.T) {
	const base = "https://salnik.tec-1.example:8443"
	// The ids are fixed: in about one code in fifty, this reader takes some of the
	// data for a corner mark, though the code is sound.
	valves := []plant.Valve{
		{ID: uuid.MustParse("33d13057-a0f2-5b7d-944f-bef0cef0b2da"), Tag: "2ВП-6", Name: "Задвижка на питательной воде 🔥", KKS: "20LAB10AA006", Unit: "Блок 2"},
		{ID: uuid.MustParse("01a2a8ed-b475-705a-9173-3803d74af7f4"), Tag: strings.Repeat("Щ", 64), Name: strings.Repeat("Очень длинно ", 15), KKS: strings.Repeat("W", 32), Unit: strings.Repeat("Блок ", 20)},
	}
	for _, f := range Formats {
		run := Run{Format: f, Start: f.PerSheet(), BaseURL: base, Valves: valves}
		path := filepath.Join(t.TempDir(), "labels.pdf")
		if err := os.WriteFile(path, must(run.PDF(pdf.Options{})), 0o600); err != nil {
			t.Fatal(err)
		}
		for i, img := range []*image.Gray{cutOut(path, f, 1, f.PerSheet()-1), cutOut(path, f, 2, 0)} {
			read, err := qrcode.NewQRCodeReader().Decode(must(gozxing.NewBinaryBitmapFromImage(img)), nil)
			if want := base + "/v/" + valves[i].ID.String(); err != nil || read.GetText() != want {
				t.Errorf("%s, label %d: read %v (%v), want %s", f.Code, i, read, err, want)
			}
			const fourMM = 31
			if ink := inkOf(img); !ink.In(img.Rect.Inset(fourMM)) {
				t.Errorf("%s, label %d: the print %v is too near the edge of %v", f.Code, i, ink, img.Rect)
			}
		}
		if !inkOf(cutOut(path, f, 1, 0)).Empty() {
			t.Errorf("%s: a used position is printed on", f.Code)
		}
		text := string(must(exec.Command("pdftotext", "-raw", path, "-").Output()))
		if strings.Count(text, "Щ") != 64 || strings.Count(text, "W") != 32 || !strings.Contains(text, "Блок 2") || strings.Count(text, "\f") != run.Sheets() {
			t.Errorf("%s: the sheets say %q", f.Code, text)
		}
	}
}

func TestCornersMatchTheDieCut(t *testing.T) {
	// 3 × 63.5 + 2 × 2.54 leaves 7.21 a side, and 7 × 38.1 leaves 15.15.
	if x, y := Formats[1].Corner(4); math.Abs(x-(7.21+66.04)) > 0.01 || math.Abs(y-(15.15+38.1)) > 0.01 {
		t.Errorf("the fifth label is at %v, %v", x, y)
	}
}
