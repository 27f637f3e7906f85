package assess_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"salnik/internal/assess"
)

type rule struct {
	code    string
	action  assess.Action
	urgency assess.Urgency
	clause  string
}

// rulebook is what each finding asks for, and on whose word.
var rulebook = []rule{
	{"leak.recheck", "watch", "soon", "policy"},
	{"leak.class1", "retighten", "now", "ost2010:3"},
	{"leak.steaming", "retighten", "now", "rd153:9.2"},
	{"leak.jet", "retighten", "now", "rd153:8.3"},
	{"leak.damp", "watch", "", "policy"},
	{"leak.unmeasured", "retighten", "soon", "rd153:8.3"},
	{"leak.no_norm", "retighten", "soon", "rd153:8.3"},
	{"leak.over_norm", "retighten", "soon", "ost2010:4"},
	{"leak.within_norm", "watch", "", "ost2010:4"},
	{"leak.rising", "watch", "", "policy"},
	{"packing.retightenings_used", "replace", "soon", "rd153:8.3"},
	{"packing.no_travel", "replace", "soon", "rd153:8.3"},
	{"packing.warranty", "none", "", "rd153:8.5"},

	{"torque.under", "retighten", "outage", "rd153:6.2.10"},
	{"torque.over", "watch", "", "rd153:8.3"},
	{"torque.settling", "retighten", "soon", "npaa007:7.11"},
	{"torque.first_year", "watch", "outage", "rd153:8.2"},

	{"packing.not_trg", "replace", "outage", "rd153:4.5"},
	{"packing.out_of_rating", "replace", "soon", "rd153:4.1"},
	{"packing.no_closing_rings", "replace", "outage", "rd153:4.1"},
	{"packing.too_many_rings", "replace", "outage", "rd153:5.1.7"},
	{"packing.ring_count", "watch", "", "rd153:5.1.6"},
	{"packing.density", "watch", "", "rd153:5.1.11"},
	{"packing.impure", "replace", "outage", "rd153:4.2"},
	{"packing.partial", "replace", "outage", "rd153:6.2.5"},
	{"packing.life_used", "replace", "outage", "npaa007:А"},
	{"packing.life_ending", "watch", "", "policy"},

	{"stem.worn", "repair", "outage", "rd153:6.1"},
	{"stem.coating", "repair", "outage", "rd153:6.1"},
	{"stem.rough", "repair", "outage", "rd153:6.1"},
	{"stem.bent", "repair", "outage", "rd153:6.1"},
	{"stem.bowed", "repair", "outage", "rd153:6.1"},
	{"chamber.rough", "repair", "outage", "rd153:6.1"},
	{"chamber.corroded", "repair", "outage", "rd153:6.1"},
	{"chamber.oversize", "repair", "outage", "rd153:6.1"},
	{"follower.bore_worn", "repair", "outage", "rd153:6.1"},
	{"follower.outside_worn", "repair", "outage", "rd153:6.1"},
	{"spacer.bore_worn", "repair", "outage", "rd153:6.1"},
	{"spacer.outside_worn", "repair", "outage", "rd153:6.1"},
	{"part.cracked", "repair", "outage", "rd153:6.1.6"},
	{"gland.clearance", "watch", "", "rd153:5.1.4"},
}

func TestTheManualGivesEveryRuleItsRow(t *testing.T) {
	for _, name := range []string{"../../docs/rules.md", "../../docs/ru/rules.md"} {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, r := range rulebook {
			_, row, _ := strings.Cut(string(text), fmt.Sprintf("\n| `%s` |", r.code))
			row, _, _ = strings.Cut(row, "\n")
			_, number, _ := strings.Cut(r.clause, ":")
			if !strings.Contains(row, string(r.action)) || !strings.Contains(row, string(r.urgency)) || !strings.Contains(row, number) {
				t.Errorf("%s: the row for %v is %q", name, r, row)
			}
		}
	}
}
