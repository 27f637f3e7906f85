package assess_test

import (
	"strings"
	"testing"
)

// ISO 286 gives IT11 = 0.16 mm for the 36 mm stem, and IT11 = 0.19 and
// IT13 = 0.46 mm for the 52 mm chamber.
func TestTable61AtEachLimitAndPastIt(t *testing.T) {
	for _, c := range []struct{ field, limit, past, code, remedy string }{
		{"stem_measured_mm", "35.84", "35.839", "stem.worn", "Replace the stem"},
		{"stem_coating_lost_pct", "5", "5.1", "stem.coating", "Replace the stem"},
		{"stem_roughness_um", "0.32", "0.321", "stem.rough", "Burnish"},
		{"bend_working_mm", "0.1", "0.101", "stem.bent", "Replace the stem"},
		{"bend_total_mm", "0.5", "0.501", "stem.bowed", "Straighten"},
		{"chamber_roughness_um", "20", "20.1", "chamber.rough", "Clean"},
		{"chamber_measured_mm", "52.19", "52.191", "chamber.corroded", "Clean"},
		{"chamber_measured_mm", "52.19", "52.46", "chamber.corroded", "Clean"},
		{"chamber_measured_mm", "52.19", "52.461", "chamber.oversize", "engineer"},
		{"follower_bore_mm", "36.16", "36.161", "follower.bore_worn", "Replace the follower"},
		{"follower_outside_mm", "51.54", "51.539", "follower.outside_worn", "Replace the follower"},
		{"spacer_bore_mm", "36.16", "36.161", "spacer.bore_worn", "Replace the spacer"},
		{"spacer_outside_mm", "51.54", "51.539", "spacer.outside_worn", "Replace the spacer"},
	} {
		past := measured(0, c.field+"="+c.past)
		run(t, []scenario{
			{c.field + " at " + c.limit, "", records{measured(0, c.field+"="+c.limit)}, 0, ""},
			{c.field + " at " + c.past, "", records{past}, 0, c.code},
		})
		if got := english(find(t, judge(t, "", 0, past), c.code).Remedy); !strings.Contains(got, c.remedy) {
			t.Errorf("%s: remedy %q, want %q", c.code, got, c.remedy)
		}
	}
}

func TestWhatClearsAPartsFinding(t *testing.T) {
	worn, cracked := measured(0, "stem_measured_mm=35.7"), measured(0, "cracked=follower")
	asBuilt := measured(0, "stem_measured_mm=35.8 as_built=yes")
	run(t, []scenario{
		{"not new packing", "", records{worn, packed(1, "")}, 9, "stem.worn"},
		{"not another quantity", "", records{worn, measured(1, "bend_total_mm=0")}, 9, "stem.worn"},
		{"not another part", "", records{worn, measured(1, "replaced=follower")}, 9, "stem.worn"},
		{"a good measurement", "", records{worn, measured(1, "stem_measured_mm=35.9")}, 9, ""},
		{"not one at the same instant", "", records{worn, measured(0, "stem_measured_mm=35.9")}, 9, "stem.worn"},
		{"a new part", "", records{worn, measured(1, "replaced=stem")}, 9, ""},
		{"a new part at once", "", records{measured(0, "stem_measured_mm=35.7 cracked=stem replaced=stem")}, 9, ""},
		{"the new part wears too", "", records{measured(-1, "replaced=stem"), worn}, 9, "stem.worn"},

		{"a crack stands", "", records{cracked, packed(1, ""), measured(2, "follower_bore_mm=36")}, 9, "part.cracked"},
		{"two cracks", "", records{measured(0, "cracked=stem+fasteners")}, 9, "part.cracked part.cracked"},
		{"the cracked part replaced", "", records{cracked, measured(1, "replaced=follower")}, 9, ""},

		{"as built below h11", "", records{asBuilt}, 9, ""},
		{"IT11 from as built", "", records{asBuilt, measured(1, "stem_measured_mm=35.64")}, 9, ""},
		{"past IT11 from as built", "", records{asBuilt, measured(1, "stem_measured_mm=35.639")}, 9, "stem.worn"},
		{"as built goes with its part", "", records{asBuilt, measured(1, "replaced=stem"), measured(2, "stem_measured_mm=35.8")}, 9, "stem.worn"},
		{"old and new at one instant", "", records{asBuilt, measured(0, "stem_measured_mm=35 replaced=stem"), measured(1, "stem_measured_mm=35.7")}, 9, ""},
	})
}

func TestClearance(t *testing.T) {
	// S is 6 mm, so the gap may be 0.12 mm a side.
	const narrow = "chamber_mm=48"
	run(t, []scenario{
		{"at the limit", narrow, records{measured(0, "stem_measured_mm=35.88 follower_bore_mm=36.12 spacer_bore_mm=36.12")}, 9, ""},
		{"follower", narrow, records{measured(0, "stem_measured_mm=35.88 follower_bore_mm=36.121")}, 9, "gland.clearance"},
		{"spacer, measured apart", narrow, records{measured(0, "stem_measured_mm=35.88"), measured(1, "spacer_bore_mm=36.121")}, 9, "gland.clearance"},
		{"no stem measured", "chamber_mm=40", records{measured(0, "follower_bore_mm=36.16")}, 9, ""},
	})
}
