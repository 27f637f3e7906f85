package sheet_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"salnik/internal/plant"
	"salnik/internal/sheet"
)

var today = time.Date(2026, 6, 1, 0, 0, 0, 0, time.UTC)

func readWith(text string, own sheet.TableChoices, remembered map[string]sheet.Mapping) *sheet.File {
	choices := sheet.Choices{Sheets: map[string]sheet.TableChoices{"f": own}, Remembered: remembered, Now: today}
	return sheet.ReadAll("f", strings.NewReader(text), choices)[0]
}

// firstRow is the values of f's first row, and its time if it has one.
func firstRow(t *testing.T, f *sheet.File) string {
	t.Helper()
	if wantProblems(t, f); len(f.Rows) == 0 {
		t.Fatal("no rows")
	}
	text := values(f, f.Rows[0])
	if at := f.Rows[0].Time(time.UTC); !at.IsZero() {
		text += " " + at.Format("2006-01-02 15:04:05.999")
	}
	return strings.TrimSpace(text)
}

func TestEachDoubtIsAQuestionThatOneAnswerSettles(t *testing.T) {
	// A question is written as its topic, lines and suggestion.
	for _, c := range []struct{ text, question, answer, want string }{
		{"tag;Давление\nA;137\nB;16", "unit [2 3]", "bar", "tag=A pressure_mpa=13.7"},
		{"tag;Давление, атм\nA;137", "unit [1]", "bar", "tag=A pressure_mpa=13.7"},
		{"tag;tightened_at\nA;03/04/2024\nB;05/06/2024", "date_order [2 3]", sheet.DayFirst, "2024-04-03 00:00:00"},
		{"tag;tightened_at\nA;03/04/2024", "date_order [2]", sheet.MonthFirst, "2024-03-04 00:00:00"},
		{"tag;tightened_at\nA;35981", "epoch [2]", sheet.Epoch1900, "1998-07-05 00:00:00"},
		{"tag;tightened_at\nA;34519,5", "epoch [2]", sheet.Epoch1904, "1998-07-05 12:00:00"},
		{"tag\tviscosity_upa_s\nA\t1,500", "mark [2]", sheet.ThousandsMark, "tag=A viscosity_upa_s=1500"},
		{"tag\tviscosity_upa_s\nA\t1,500", "mark [2]", sheet.DecimalMark, "tag=A viscosity_upa_s=1.5"},
		{"tag;dn_mm\n;50", "cell [2]", "007", "tag=007 dn_mm=50"},
		{"tag;inspected_at;state\nA;20.05.2026;парние\nB;20.05.2026;парние", "cell [2 3] steaming", "steaming", "state=steaming 2026-05-20 00:00:00"},
		{"tag;inspected_at;state\nA;20.05.2026;не сухо", "cell [2]", "damp", "state=damp 2026-05-20 00:00:00"},
		{"tag;Ду;DN\nA;50;80", "field [1]", sheet.Ignore, "tag=A dn_mm=50"},
		{"tag;date\nA;20.05.2026", "kind [1]", "tightening", "2026-05-20 00:00:00"},
	} {
		t.Run(c.question+" "+c.answer, func(t *testing.T) {
			var own sheet.TableChoices
			f := readWith(c.text, own, nil)
			if len(f.Questions) != 1 || slices.ContainsFunc(f.Rows, func(r sheet.Row) bool { return !r.Bad }) {
				t.Fatalf("want one question and no good row, got %v", f.Questions)
			}
			q := f.Questions[0]
			if got := strings.TrimSpace(fmt.Sprint(q.Topic, " ", q.Lines, " ", q.Suggested)); got != c.question {
				t.Errorf("asked %q", got)
			}
			if len(q.Options) > 0 && !slices.ContainsFunc(q.Options, func(o sheet.Option) bool { return o.Value == c.answer }) {
				t.Errorf("the answer is not among %v", q.Options)
			}
			own.Answer(q, c.answer)
			if got := firstRow(t, readWith(c.text, own, nil)); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestADayNumberIsFrom1900WhereTheOtherReadingIsInTheFuture(t *testing.T) {
	// 1 January 2026 is day 46023.
	for cell, want := range map[string]string{
		"46023": "00:00:00", "46023,41667": "10:00:00", "46023.4167": "10:00:00", "46023.416782407": "10:00:10",
	} {
		if got := firstRow(t, readWith("tag;tightened_at\nA;"+cell, sheet.TableChoices{}, nil)); got != "2026-01-01 "+want {
			t.Errorf("%s is %s, want %s", cell, got, want)
		}
	}
}

func TestAMappingIsRememberedForTheSameHeaderOnly(t *testing.T) {
	mapping := sheet.Mapping{Columns: map[int]sheet.ColumnChoice{0: {Field: "tag"}, 1: {Field: "pressure_mpa", Unit: "bar"}}}
	first := readWith("Шифр;Напор\nA;137", sheet.TableChoices{Mapping: mapping}, nil)
	remembered := map[string]sheet.Mapping{first.Signature: first.Mapping}
	wantRows(t, readWith("ШИФР,напор\nB,16", sheet.TableChoices{}, remembered), "tag=B pressure_mpa=1.6")
	wantProblems(t, readWith("Напор;Шифр\n16;B", sheet.TableChoices{}, remembered), "0||sheet.no_header")
}

func TestARowMayBeMendedOrLeftOut(t *testing.T) {
	own := sheet.TableChoices{SkipLines: []int{3}, Cells: []sheet.CellChoice{{Line: 2, Field: "stem_mm", Text: "56"}}}
	wantRows(t, readWith("tag;series\nA;882-250\n;x\nC;y", own, nil), "tag=A series=882-250 stem_mm=56", "tag=C series=y")
}

func TestARateInDropsKeepsItsVolume(t *testing.T) {
	f := read("tag,inspected_at,leak,leak_unit,leak_cm3_min\nA,2026-05-20,10,drops_min,0.7\nB,2026-05-20,6,l_h,50\nC,2026-05-20,,,2")
	wantProblems(t, f, "3|leak_cm3_min|sheet.two_leaks")
	if got := f.Rows[0].LeakCM3Min(); got == nil || *got != 0.7 || f.Rows[2].LeakCM3Min() != nil {
		t.Errorf("got %v, want 0.7 for the drops and nothing for a plain rate", got)
	}
}

func TestAFileOfPlants(t *testing.T) {
	f := read("name,time_zone,retightenings_allowed\nГРЭС,Asia/Omsk,2\n,UTC,3")
	wantProblems(t, f, "3|name|sheet.no_plant")
	p := plant.NewPlant("")
	f.Rows[0].Apply(p.Fields())
	if f.Kind != sheet.KindPlants || p.Name != "ГРЭС" || p.TimeZone != "Asia/Omsk" || *p.Retightenings != 2 {
		t.Errorf("kind %q gave %+v", f.Kind, p)
	}
}
