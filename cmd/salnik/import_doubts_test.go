package main

import (
	"strings"
	"testing"
)

func TestImportRefusesWhatIsAmbiguous(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	s.ok(sampleImport(t, "plant")...)
	before := s.findingsInJune()
	for text, want := range map[string][]string{
		"Поз.;Давление\nВП-1;137":                             {"line 2, column “Давление”", "has no unit"},
		"Поз.;Дата подтяжки\nВП-1;03/04/2024":                 {"line 2, column “Дата подтяжки”", "which the month"},
		"Поз.;Серия\nВП-50;882-250":                           {"line 2, column “Серия”", "882-250"},
		"Поз.;Ду\nВП-1;50\nВП-1;80":                           {"line 3, column “Поз.”", "line 2"},
		"Поз.;Ду\nВП-1;50\n;80":                               {"line 3, column “Поз.”", "tag is missing"},
		"Поз.;Дата осмотра;Состояние\nПСН-7;21.05.2026;сухо":  {"line 2, column “Поз.”", "no valve “ПСН-7”", "nearest tag is “ПСН-1”"},
		"Поз.;Дата осмотра;Состояние\nВП-1;21.05.2026;парние": {"line 2, column “Состояние”", "Did you mean “Steaming”?"},
		"Поз.;Дата осмотра;Состояние\nВП-1;21.05.2026;н/д":    {"line 2, column “Состояние”"},
		"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1":                    {"Save As → Excel Workbook (*.xlsx)"},
	} {
		r := s.run("import", writeSheet(t, text))
		for _, part := range want {
			if r.code != exitFailed || !strings.Contains(r.log, part) {
				t.Errorf("%q: want a refusal with %q, got %+v", text, part, r)
			}
		}
	}
	if after := s.findingsInJune(); after != before {
		t.Errorf("the findings changed from\n%sto\n%s", before, after)
	}
}

func TestImportSaysAColumnsProblemOnlyAFewTimes(t *testing.T) {
	t.Parallel()
	file := writeSheet(t, "tag;Давление;Среда\nA;1;x\nB;2;x\nC;3;x\nD;4;x\nE;5;x")
	log := newShell(t).run("import", "--plant", "ТЭЦ", file).log
	if strings.Count(log, "has no unit") != 3 || strings.Count(log, "column “Среда”") != 5 || !strings.Contains(log, "“Давление”: more rows with the same problem: 2.") {
		t.Errorf("want three of five missing units, a count of the rest, and every bad cell:\n%s", log)
	}
}

func TestImportTakesTheOtherSealsRecords(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	s.ok("import", "--plant", "ТЭЦ", writeSheet(t, "Поз.;Среда;has_gasket\nВ-1;пар;да\nВ-2;пар;да"),
		writeSheet(t, "Поз.;Дата осмотра;Уплотнение;Состояние\nВ-1;20.05.2026;прокладка;парит\nВ-2;20.05.2026;сальник;парит"))
	valves := cellsByTag(t, s.findingsInJune())
	if flange, gland := valves["В-1"]["codes"], valves["В-2"]["codes"]; !strings.Contains(flange, "gasket") || flange == gland {
		t.Errorf("want a leak at the flange of one and at the gland of the other, got %v", valves)
	}
}
