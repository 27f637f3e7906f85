package rd153_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"salnik/internal/norms/normstest"
	"salnik/internal/norms/rd153"
)

func TestEveryDesignationOfAppendixB(t *testing.T) {
	for _, row := range normstest.Table(t, os.DirFS("testdata"), "chzem-series.csv", 34) {
		n := func(column string) float64 { return row.Number(t, column) }
		want := rd153.Series{
			Row: int(n("row")), Kind: row["kind"], ChamberMM: n("chamber_mm"), StemMM: n("stem_mm"),
			DepthMM: n("chamber_depth_mm"), PackHeightMM: n("pack_height_mm"),
		}
		for name := range strings.FieldsSeq(row["series"]) {
			found := rd153.FindSeries(name)
			for i := range found {
				found[i].Designations = ""
			}
			if !slices.Contains(found, want) || len(found) != 1 && name != "882-250" {
				t.Errorf("%s: got %+v, want %+v", name, found, want)
			}
		}
		spacer := n("printed_spacer_mm")
		if want.Row == 5 {
			spacer++ // printed as 20 for 21
		}
		if got := rd153.SpacerHeightMM(want.DepthMM, want.PackHeightMM); got != spacer {
			t.Errorf("row %d: spacer %v, want %v", want.Row, got, spacer)
		}
	}
}

func TestDesignationsAsTyped(t *testing.T) {
	for text, want := range map[string][]int{
		"880-100-Э": {10}, "ЧЗЭМ 880-100": {10}, " 880 – 100": {10}, "870-50": {23}, "950-100/150-Э": {32},
		"882-250-ЦЗ": {8, 15},
		"":           nil, "880": nil, "880-10": nil, "880-1000": nil, "11085-100": nil, "30с41нж": nil,
	} {
		var got []int
		for _, row := range rd153.FindSeries(text) {
			got = append(got, row.Row)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: rows %v, want %v", text, got, want)
		}
	}
}
