package assess_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"salnik/internal/i18n"
	"salnik/internal/plant"
)

// The seat of OST 2060's example, in a clean medium. Its tables end at 4000
// cycles. At 3000 it is expected to leak 5.528 cm³/min, and it reaches 8 at 3428.
const seated = "kind=globe dn_mm=50 pressure_mpa=4 temperature_c=90 seat_type=III seat_accepted_cm3_min=1.5 seat_exponent=1.05 seat_limit_cm3_min=8 "

func seatTested(on float64, leak string) plant.Record {
	return record(plant.KindSeatTest, on, "seat_leak_cm3_min="+leak)
}

func TestSeatFindings(t *testing.T) {
	for _, c := range []struct {
		name, valve string
		history     records
		want        string
	}{
		{"no seat data", "", records{counted(0, "cycles=5")}, ""},
		{"nothing recorded", seated, nil, "data.seat_cycles data.seat_untested"},
		{"a test alone", "kind=globe", records{seatTested(0, "9")}, "data.seat_limit data.seat_wear"},
		{"at the limit", "seat_limit_cm3_min=8", records{seatTested(0, "8")}, ""},
		{"over the limit", "seat_limit_cm3_min=8", records{seatTested(0, "8.01")}, "seat.over_limit"},
		{"only the latest counts", "seat_limit_cm3_min=8", records{seatTested(0, "9"), seatTested(1, "2")}, ""},
		{"the worse of one moment", "seat_limit_cm3_min=9", records{seatTested(0, "10"), seatTested(0, "9")}, "seat.over_limit"},
		{"lapped that day", seated, records{seatTested(0, "1 seat_restored=yes"), seatTested(0, "9 seat_cycles=3900")}, ""},
		{"at the acceptance leak", seated, records{seatTested(0, "1.5 seat_cycles=1000")}, ""},
		{"above it", seated, records{seatTested(0, "1.51 seat_cycles=1000")}, "seat.wearing_fast"},
		{"under the curve", seated, records{seatTested(0, "5.52 seat_cycles=3000")}, "seat.limit_near"},
		{"above the curve", seated, records{seatTested(0, "5.53 seat_cycles=3000")}, "seat.limit_near seat.wearing_fast"},
		{"at the limit, and near it by the curve", seated, records{seatTested(0, "8 seat_cycles=3000")}, "seat.limit_near seat.wearing_fast"},
		{"over the limit ahead of the curve", seated, records{seatTested(0, "8.01 seat_cycles=3427")}, "seat.limit_near seat.over_limit seat.wearing_fast"},
		{"over it, as the curve is", seated, records{seatTested(0, "8.01 seat_cycles=3500")}, "seat.over_limit"},
		{"only the curve is over it", seated, records{seatTested(0, "8 seat_cycles=3500")}, "seat.limit_near"},
		{"1001 cycles to go", seated, records{seatTested(0, "1 seat_cycles=2427")}, ""},
		{"1000 cycles to go", seated, records{seatTested(0, "1 seat_cycles=2428")}, "seat.limit_near"},
		{"beyond the tables", seated, records{seatTested(0, "2 seat_cycles=4001")}, "data.seat_scope seat.limit_near"},
		{"too hot", seated + "temperature_c=501", records{seatTested(0, "9")}, "data.seat_scope seat.over_limit"},
		{"not a globe valve", seated + "kind=gate", records{seatTested(0, "2")}, "data.seat_scope"},
		{"a stale reading", seated, records{counted(0, "cycles=100"), seatTested(32, "2")}, "data.seat_cycles"},
		{"a fresh reading", seated, records{counted(0, "cycles=100"), seatTested(31, "2")}, "seat.wearing_fast"},
		{"readings begin late", seated, records{seatTested(0, "1 seat_restored=yes"), counted(90, "cycles=100")}, "data.seat_cycles"},
		{"a counter reset", seated, records{counted(0, "cycles=900"), counted(9, "cycles=5"), seatTested(9, "1")}, "data.counter_fell"},
	} {
		var got []string
		for _, f := range judge(t, c.valve, 100, c.history...).Findings {
			if strings.Contains(f.Code, "seat") || f.Code == "data.counter_fell" {
				got = append(got, f.Code)
			}
		}
		if slices.Sort(got); strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %v, want %s", c.name, got, c.want)
		}
	}
}

func TestTheSeatsCountRestartsAndGivesTheDateOfTheLimit(t *testing.T) {
	a := judge(t, seated, 300, counted(0, "cycles=50000"), seatTested(10, "9"), seatTested(50, "1 seat_restored=yes"),
		counted(100, "cycles=51000"), seatTested(200, "1"), counted(300, "cycles=53000"))
	s := a.Seat
	if len(s.Tests) != 2 || *s.Tests[1].Cycles != 1500 || s.Count.Cycles != 2500 {
		t.Fatalf("tests %+v, count %+v", s.Tests, s.Count)
	}
	if want := day(300 + (3428-2500)/10.0); !s.LimitAt.Equal(want) {
		t.Errorf("the limit is reached on %v, want %v", s.LimitAt, want)
	}
	if id := find(t, a, "seat.limit_near").Message.ID; id != "finding.seat.limit_near.dated" {
		t.Errorf("the finding is worded as %s", id)
	}
	for _, step := range s.Working(time.UTC) {
		if text := english(step.Title) + english(step.Working); strings.Contains(text, i18n.Missing) || strings.Contains(text, "<no value>") {
			t.Errorf("badly worded: %s", text)
		}
	}
}

func TestASeatThatHasFailedItsTestIsNotSentForAnother(t *testing.T) {
	f := find(t, judge(t, seated, 1, seatTested(0, "9 seat_cycles=3000")), "seat.limit_near")
	if got := english(f.Message); !f.Remedy.IsZero() || !strings.Contains(got, "early: that was expected at 3428") {
		t.Errorf("got %q, and the remedy %v", got, f.Remedy)
	}
}
