package sheet_test

import (
	"testing"

	"salnik/internal/plant"
)

func TestSeatTestsAreReadInBothLanguages(t *testing.T) {
	for _, text := range []string{
		"tag,tested_at,seat_leak_cm3_min,seat_cycles,seat_restored\nA,2026-05-20,2.5,1200,\nB,2026-05-20,0,,yes\n",
		"Tag;Date;Seat leakage, l/h;Cycles since lapping;Lapped\nA;2026-05-20;0.15;1200;no\nB;2026-05-20;0;;yes\n",
		"Поз.;Дата испытания;Протечка через затвор, см³/мин;Наработка затвора;После притирки\nA;20.05.2026;2,5;1 200;нет\nB;20.05.2026;0;;да\n",
	} {
		f := read(text)
		if f.Kind != plant.KindSeatTest {
			t.Errorf("%q is read as %q", text, f.Kind)
		}
		wantRows(t, f, "seat_leak_cm3_min=2.5 seat_cycles=1200", "seat_leak_cm3_min=0 seat_restored=yes")
	}
}

func TestSeatTestsAndGlandInspectionsAreNeverConfused(t *testing.T) {
	for _, header := range []string{
		"tag;tested_at;leak_cm3_min", "tag;inspected_at;seat_leak_cm3_min", "tag;date;leak_cm3_min;seat_cycles",
		"tag;date;state;leak_cm3_min;seat_leak_cm3_min", "Поз.;Дата испытания;Состояние", "Поз.;Дата осмотра;Протечка затвора, л/ч",
	} {
		wantProblems(t, read(header+"\nA;2026-05-20;1\n"), "1||sheet.seat_or_gland")
	}
	if f := read("Поз.;Дата;Протечка, см³/мин\nA;20.05.2026;1\n"); f.Kind != plant.KindInspection {
		t.Errorf("a plain leak is read as %q", f.Kind)
	}
	wantProblems(t, read("tag;tested_at;seat_leak_cm3_min;cycles\nA;2026-05-20;1;5\n"), "1|cycles|sheet.seat_or_counter")
}

func TestSeatTypesAreReadAsPeopleWriteThem(t *testing.T) {
	wantRows(t, read("Поз.;Тип затвора\nA;III\nB;ножевой\nC;2\n"), "tag=A seat_type=III", "tag=B seat_type=III", "tag=C seat_type=II")
}
