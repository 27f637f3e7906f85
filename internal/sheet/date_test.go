package sheet_test

import (
	"testing"
	"time"
)

func TestTimes(t *testing.T) {
	// The plant is at UTC+5, and want is in UTC.
	for cell, want := range map[string]string{
		"2026-05-20 09:00":                 "2026-05-20 04:00:00",
		"2026-05-20":                       "2026-05-19 19:00:00",
		"2026-05-20T09:00:30Z":             "2026-05-20 09:00:30",
		"2026-05-20T09:00:00+03:00":        "2026-05-20 06:00:00",
		"2026-05-20 09:00:00.1234567-0130": "2026-05-20 10:30:00.123456",
		"20.05.2026 9:00 МСК":              "2026-05-20 06:00:00",
		"03.04.26 9.30":                    "2026-04-03 04:30:00",
		"03.04.98 12:00":                   "1998-04-03 07:00:00",
		"20 мая 2026 г. в 09:00":           "2026-05-20 04:00:00",
		"Wed, May 20, 2026 12:15 AM":       "2026-05-19 19:15:00",
		"20-Mar-26 12:15 pm":               "2026-03-20 07:15:00",
		"5/20/2026 9:00 PM":                "2026-05-20 16:00:00",
		"20/5/2026 09:00":                  "2026-05-20 04:00:00",
		"29.02.2024 09:00":                 "2024-02-29 04:00:00",
	} {
		t.Run(cell, func(t *testing.T) {
			f := read("tag\ttightened_at\nA\t" + cell)
			wantProblems(t, f)
			if got := f.Rows[0].Time(yekaterinburg).UTC().Format("2006-01-02 15:04:05.999999"); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
}

func TestRefusedTimes(t *testing.T) {
	testCells(t, "tag", "A", "", []cellCase{
		{"tightened_at", "", "sheet.no_time"},
		{"tightened_at", "29.02.2026", "sheet.bad_time"},
		{"tightened_at", "05.20.2026", "sheet.bad_time"},
		{"tightened_at", "2026-05-20 24:00", "sheet.bad_time"},
		{"tightened_at", "май 2026", "sheet.bad_time"},
		{"tightened_at", "вчера", "sheet.bad_time"},
		{"tightened_at", "03/04/2026", "sheet.date_order"},
		{"tightened_at", "24-04-03", "sheet.year_order"},
		{"tightened_at", "40000", "sheet.serial_date"},
	})
}

func TestOtherRowsSettleTheOrderOfDayAndMonth(t *testing.T) {
	for other, want := range map[string]time.Month{"20/05/2026": time.April, "05/20/2026": time.March} {
		f := read("tag,tightened_at\nA,03/04/2026\nB," + other)
		wantProblems(t, f)
		if got := f.Rows[0].Time(time.UTC).Month(); got != want {
			t.Errorf("beside %s, 03/04/2026 is in %s, want %s", other, got, want)
		}
	}
	wantProblems(t, read("tag,tightened_at\nA,03/04/2026\nB,20/05/2026\nC,05/20/2026"), "2|tightened_at|sheet.date_order")
}

func TestTimeOfDayInItsOwnColumn(t *testing.T) {
	f := read("Поз.;Дата;Время;Состояние\nA;20.05.2026;9:30;сухо\nB;20.05.2026 10:00;9:30;сухо\nC;20.05.2026;утро;сухо")
	wantProblems(t, f, "3|Время|sheet.two_clocks", "4|Время|sheet.bad_clock")
	if got, want := f.Rows[0].Time(time.UTC), time.Date(2026, 5, 20, 9, 30, 0, 0, time.UTC); !got.Equal(want) {
		t.Errorf("got %s, want %s", got, want)
	}
}
