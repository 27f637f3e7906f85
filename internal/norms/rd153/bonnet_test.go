package rd153_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"salnik/internal/norms/rd153"
)

func TestBonnetRingsAreTableA2(t *testing.T) {
	const printed = `120x100x15 145x115x15 160x135x15 160x140x15 170x145x15 170x150x15 180x164x15 200x170x15 210x190x15 225x185x20
		240x220x15 245x215x15 250x210x20 250x225x15 280x250x15 290x260x15 300x255x20 300x270x15 300x280x15 310x270x20
		320x270x20 335x315x15 360x300x25 360x305x25 360x320x20 400x340x25 410x390x20 420x355x20`
	var listed int
	for bore := range 500 {
		for _, ring := range rd153.BonnetRingsFor(float64(bore)) {
			size := fmt.Sprintf("%vx%vx%v", ring.OuterMM, ring.InnerMM, ring.HeightMM)
			if found, _ := rd153.BonnetRingOf(ring.OuterMM, ring.InnerMM); found != ring || !strings.Contains(printed, size) {
				t.Errorf("%s is not printed, or is found as %v", size, found)
			}
			listed++
		}
	}
	if _, found := rd153.BonnetRingOf(200, 171); found || listed != 28 {
		t.Errorf("%d rings; 200 × 171 found: %v", listed, found)
	}
}

func TestBonnetWidths(t *testing.T) {
	// 200² / (200² − 170²) = 3.6036; 100 × (1 − 0.816497) = 18.350.
	for got, want := range map[float64]float64{
		rd153.BonnetWidthMM(225): 15, rd153.BonnetPressing(200, 170): 3.6036, rd153.BonnetLeastWidthMM(200): 18.3503,
		rd153.BonnetPressing(300, 300-2*rd153.BonnetLeastWidthMM(300)): 3,
	} {
		if math.Abs(got-want) > 1e-4 {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestBonnetDefectsStopAt400(t *testing.T) {
	for diameter, want := range map[float64]float64{200: 0.5, 200.1: 0.8, 400: 0.8, 400.1: 0} {
		if got, ok := rd153.BonnetDefectMM(diameter); got != want || ok != (want > 0) {
			t.Errorf("%v mm: %v, %v", diameter, got, ok)
		}
	}
}
