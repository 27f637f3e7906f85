package npaa007

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestTables20And21AtBothEndsOfEveryColumn(t *testing.T) {
	edges := []float64{14.99, 25, 50, 75, 100, 150, 200, 250, 565}
	// K, then µ; 0 is a dash.
	for p, row := range map[Packing][9]float64{
		PackingPTFE: {0.41, 0.10, 0.09, 0.07, 0.06, 0.05, 0.04, 0.04, 0},
		PackingPFS:  {0.41, 0.10, 0.09, 0.07, 0.06, 0.05, 0.04, 0.04, 0},
		PackingFUM:  {0.52, 0.20, 0.15, 0.10, 0.08, 0.06, 0.05, 0.04, 0},
		PackingAGI:  {0.29, 0.30, 0.24, 0.20, 0.18, 0.16, 0.15, 0.15, 0.10},
		PackingAFT:  {0.31, 0.40, 0.34, 0.28, 0.24, 0.20, 0.18, 0.18, 0},
		PackingAF1:  {0.41, 0.15, 0.14, 0.13, 0.12, 0.11, 0.09, 0.07, 0},
	} {
		if p.Lateral() != row[0] {
			t.Errorf("packing %d: K = %v", p, p.Lateral())
		}
		for i := 1; i < len(edges); i++ {
			for _, c := range []float64{edges[i-1] + 0.01, edges[i]} {
				if mu, ok := p.Mu(c); mu != row[i] || ok != (row[i] > 0) {
					t.Errorf("packing %d at %v °C: µ = %v, %v; want %v", p, c, mu, ok, row[i])
				}
			}
		}
		for _, c := range []float64{14.99, p.FrictionToC() + 0.01} {
			if _, ok := p.Mu(c); ok {
				t.Errorf("packing %d has a µ at %v °C", p, c)
			}
		}
	}
}

func TestTheLogarithmicFormulas(t *testing.T) {
	water := Seepage{LeakMM3Min: 170, PackHeightMM: 36, ViscosityPaS: 1e-3, MeanDiameterMM: 26, PressureMPa: 1.6}
	air := Seepage{Gas: true, LeakMM3Min: 500, PackHeightMM: 36, ViscosityPaS: 18.1e-6, MeanDiameterMM: 26, PressureMPa: 1.6}
	tight, loose, idle := water, water, water
	tight.LeakMM3Min, loose.LeakMM3Min, idle.PressureMPa = 0, 3400, 0
	for _, c := range []struct {
		packing Packing
		seepage Seepage
		want    float64
	}{
		{PackingAGI, water, 24.446}, {PackingAF1, water, 16.520}, {PackingAFT, water, 30.596}, {PackingFUM, water, 9.209},
		{PackingAFT, air, 68.184}, {PackingAGI, tight, 0}, {PackingAGI, loose, 0}, {PackingAGI, idle, 0},
	} {
		row, _ := c.packing.Permeability()
		if got, ok := row.AxialMPa(c.seepage); math.Abs(got-c.want) > 1e-3 || ok != (c.want > 0) {
			t.Errorf("%+v: got %v, %v", c, got, ok)
		}
	}
}

func TestSizesAreThoseOfTheRingTables(t *testing.T) {
	// Tables 11 and 13 to 15 repeat table 4's diameters.
	stems := []float64{8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 32, 36, 40, 44, 48, 50, 55, 60, 70, 80, 90, 100, 110, 120}
	outside := []float64{16, 18, 20, 24, 26, 30, 32, 34, 40, 42, 44, 46, 52, 56, 60, 64, 68, 70, 80, 85, 95, 105, 115, 125, 135, 145}
	bush := []float64{12, 14, 16, 20, 22, 26, 28, 30, 34, 36, 38, 40, 46, 50, 54, 60, 64, 66, 75, 80, 90, 100, 110, 120, 130, 140}
	heights := []float64{4, 4, 4, 5, 5, 6, 6, 6, 8, 8, 8, 8, 10, 10, 10, 10, 10, 10, 12, 12, 12, 12, 12, 12, 12, 12}
	if !slices.Equal(Studs.Stems(), stems) || !slices.Equal(UnionNut.Stems(), stems[:11]) {
		t.Errorf("stems: %v and %v", Studs.Stems(), UnionNut.Stems())
	}
	for i, stem := range stems {
		s, _ := SizeFor(stem)
		graphite, play := heights[i], 0.5
		if stem >= 55 {
			graphite = 12.5
		}
		if stem >= 44 {
			play = 1
		}
		if s.ChamberMM != outside[i] || s.BushBoreMM != bush[i] || s.RingHeightMM(PackingAGI) != heights[i] ||
			s.RingHeightMM(PackingGraphite) != graphite || s.FollowerBoreMM(PackingAFT) != stem+play || s.FollowerBoreMM(PackingPTFE) != stem {
			t.Errorf("stem %v: %+v", stem, s)
		}
	}
	if _, ok := SizeFor(21); ok {
		t.Error("21 mm is a standard stem")
	}
}

func TestTheUnionNutsThreadChangesAboveEachPressure(t *testing.T) {
	s, _ := SizeFor(8)
	for pn, want := range map[float64]string{6.3: "M22×1.5", 6.31: "M24×2", 20: "M24×2", 20.1: "M24×1.5", 40: "M24×1.5", 40.1: ""} {
		if got, _ := s.NutThread(pn); got != want {
			t.Errorf("PN %v: %q, want %q", pn, got, want)
		}
	}
}

func TestFinishAndFitByPacking(t *testing.T) {
	for p, want := range map[Packing]Finish{
		PackingPTFE: {0.2, 9, 11, 9}, PackingPFS: {0.2, 9, 11, 9}, PackingFUM: {0.2, 9, 11, 9}, PackingGraphite: {0.5, 11, 11, 11},
		PackingAGI: {0.2, 12, 12, 12}, PackingAFT: {0.8, 12, 12, 12}, PackingAF1: {0.8, 12, 12, 12},
	} {
		if p.Finish() != want {
			t.Errorf("packing %d: %+v, want %+v", p, p.Finish(), want)
		}
	}
}

func TestEachPackingHasItsOwnAssembly(t *testing.T) {
	for p, want := range map[Packing]string{
		PackingPTFE:     "finish count press_at stagger tighten stroke entry settle",
		PackingFUM:      "finish count press fum_rings stagger tighten stroke entry settle",
		PackingAGI:      "finish count press_at stagger overload tighten stroke entry",
		PackingGraphite: "finish count press_at graphite stagger tighten stroke entry first_stop",
	} {
		var got []string
		for _, step := range p.Assembly() {
			got = append(got, strings.TrimPrefix(step.Text.ID, "npaa.assembly."))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("packing %d: %v", p, got)
		}
	}
}
