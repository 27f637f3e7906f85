package rd153_test

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"salnik/internal/norms/normstest"
	"salnik/internal/norms/rd153"
)

func steamAt(pn, p float64) rd153.StemDuty {
	return rd153.StemDuty{PNMPa: pn, PressureMPa: p, Steam: true}
}

// initials writes a stack as s(ealing), r(einforced) and o(bturated).
func initials(s *rd153.StemSet) string {
	var text strings.Builder
	for _, ring := range s.Rings {
		text.WriteByte(ring.Role[0])
	}
	return text.String()
}

func TestSelectionReproducesAppendixB(t *testing.T) {
	for _, row := range normstest.Table(t, os.DirFS("testdata"), "chzem-series.csv", 34) {
		s := rd153.SelectStemSet(steamAt(25, 25), rd153.Rings, row.Number(t, "chamber_mm"), row.Number(t, "stem_mm"))
		s.PlaceIn(row.Number(t, "chamber_depth_mm"))
		spacer := row.Number(t, "printed_spacer_mm")
		if row["row"] == "5" {
			spacer++ // printed as 20 for 21
		}
		if !s.Listed || s.PackHeightMM() != row.Number(t, "pack_height_mm") || s.Spacer.HeightMM != spacer {
			t.Errorf("row %v: pack %v, spacer %+v", row, s.PackHeightMM(), s.Spacer)
		}
	}
}

func TestRingHeightIsPrintedOrTheWidth(t *testing.T) {
	for _, c := range []struct {
		chamber, stem, height float64
		listed                bool
	}{{16, 9, 5, true}, {26, 18, 5, true}, {135, 104, 15, true}, {122, 100, 11, true}, {55, 44, 5.5, false}} {
		if size, listed := rd153.StemRingFor(c.chamber, c.stem); size.HeightMM != c.height || listed != c.listed {
			t.Errorf("%+v: got %v, %v", c, size, listed)
		}
	}
}

func TestStackingOrder(t *testing.T) {
	for _, c := range []struct {
		pn, p   float64
		product rd153.Product
		control bool
		want    string
	}{
		{4, 4, rd153.Braid, false, "sss"},
		{10, 9.80665, rd153.Rings, false, "sssss"},
		{10, 9.9, rd153.Rings, false, "rsssr"},
		{13.9, 9, rd153.Rings, true, "sssss"},
		{13.9, 13, rd153.Rings, true, "rsssr"},
		{14, 9, rd153.Rings, false, "rssssr"},
		{14, 14, rd153.Rings, true, "rossor"},
		{8, 6.3, rd153.PressedBraid, false, "ssss"},
		{8, 6.4, rd153.PressedBraid, false, "rssr"},
	} {
		duty := steamAt(c.pn, c.p)
		duty.Control = c.control
		if got := initials(rd153.SelectStemSet(duty, c.product, 52, 36)); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestLotsCarryTheirDensities(t *testing.T) {
	size := rd153.StemRingSize{OuterMM: 52, InnerMM: 36, HeightMM: 8}
	lot := func(role rd153.Role, low, high float64) rd153.StemRingLot {
		return rd153.StemRingLot{StemRing: rd153.StemRing{Role: role, Size: size, DensityGCM3: rd153.Span{Low: low, High: high}}, Count: 2}
	}
	want := []rd153.StemRingLot{lot(rd153.SealingRing, 1.4, 1.6), lot(rd153.ObturatedRing, 1.55, 1.6), lot(rd153.ReinforcedRing, 1.7, 1.8)}
	if got := rd153.SelectStemSet(rd153.StemDuty{PNMPa: 25, PressureMPa: 20, Control: true}, rd153.Rings, 52, 36).Lots(); !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestFitOfASixtyMillimetrePack(t *testing.T) {
	for depth, want := range map[float64]rd153.Fit{62.9: rd153.TooShallow, 63: rd153.NoSpacer, 66.9: rd153.NoSpacer, 67: rd153.OnSpacer} {
		s := rd153.SelectStemSet(steamAt(25, 25), rd153.Rings, 64, 44)
		if s.PlaceIn(depth); s.Fit != want || (s.Spacer != nil) != (want == rd153.OnSpacer) {
			t.Errorf("depth %v: %s, spacer %+v", depth, s.Fit, s.Spacer)
		}
	}
}

func TestPressedRingsKeepThePackHeight(t *testing.T) {
	// 40 mm of sealing rings: 5 × 8 fills it, and 6 × 7 would pass six full rings.
	for height, want := range map[float64]float64{10: 60, 8: 60, 7: 55, 5: 60} {
		s := rd153.SelectStemSet(steamAt(25, 25), rd153.PressedBraid, 64, 44)
		if s.UsePressedRings(height); s.PackHeightMM() != want || s.ClosingRings() != 2 {
			t.Errorf("%v mm rings: %s, %v mm", height, initials(s), s.PackHeightMM())
		}
	}
}

func TestNewWidthIsWithinItsSpanForEveryStem(t *testing.T) {
	for tenths := 100; tenths <= 1200; tenths++ {
		stem := float64(tenths) / 10
		if s := rd153.RoundSealWidthMM(stem); s*s < stem-1e-9 || s*s > 1.44*stem+1e-9 {
			t.Errorf("stem %v: width %v", stem, s)
		}
	}
}

func TestSectionIsToScaleAndWithinItsBounds(t *testing.T) {
	for _, depth := range []float64{40, 64, 110, 300} {
		s := rd153.SelectStemSet(steamAt(25, 25), rd153.Rings, 64, 44)
		s.PlaceIn(depth)
		d := s.Section()
		area := map[rd153.Role]float64{}
		for _, shape := range d.Shapes {
			a, b := shape.Outline[0], shape.Outline[2]
			area[shape.Role] += math.Abs((b.X - a.X) * (b.Y - a.Y))
			for _, p := range shape.Outline {
				if p.X < d.Min.X || p.X > d.Max.X || p.Y < d.Min.Y || p.Y > d.Max.Y {
					t.Errorf("depth %v: %s is out of bounds at %v", depth, shape.Role, p)
				}
			}
		}
		// Each ring is cut twice, as a 10 mm square.
		if area[rd153.SealingRing] != 800 || area[rd153.ReinforcedRing] != 400 || s.Spacer != nil && area[rd153.SpacerPart] != 20*(depth-63) {
			t.Errorf("depth %v: areas %v", depth, area)
		}
		var marked []float64
		for _, dim := range d.Dimensions {
			marked = append(marked, math.Hypot(dim.Line[1].X-dim.Line[0].X, dim.Line[1].Y-dim.Line[0].Y))
			if dim.MM != marked[len(marked)-1] {
				t.Errorf("depth %v: %+v is not as long as it says", depth, dim)
			}
		}
		want := map[float64][]float64{40: {44, 60, 64}, 64: {4, 44, 60, 64, 64}, 110: {3, 44, 47, 60, 64, 110}, 300: {3, 44, 60, 64, 237, 300}}[depth]
		if slices.Sort(marked); !slices.Equal(marked, want) {
			t.Errorf("depth %v: marked %v, want %v", depth, marked, want)
		}
	}
}
