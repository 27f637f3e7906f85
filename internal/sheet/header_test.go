package sheet_test

import (
	"slices"
	"strings"
	"testing"

	"salnik/internal/i18n"
	"salnik/internal/plant"
)

func TestTheHeaderTellsTheKind(t *testing.T) {
	for header, want := range map[string]plant.RecordKind{
		"tag": "",
		"№ п/п;Поз.;Наименование": "",
		"KKS,DN,Medium":         "",
		"Tag,InspectedAt,State": plant.KindInspection,
		"Тех. №;Дата;Состояние": plant.KindInspection,
		"Тех. №;Ду;Дата осмотра;Состояние": plant.KindInspection,
		"TAG|TIGHTENED_AT": plant.KindTightening,
		"Позиция;Дата;Набивка;Кол-во колец":       plant.KindSet,
		"Позиция\tДата замера\tШток факт., мм":    plant.KindMeasurement,
		"Позиция;Дата;Наработка, ч;Число циклов;": plant.KindCounter,
	} {
		t.Run(header, func(t *testing.T) {
			f := read(header)
			wantProblems(t, f)
			if f.Kind != want {
				t.Errorf("kind %q, want %q", f.Kind, want)
			}
		})
	}
}

func TestRefusedHeaders(t *testing.T) {
	for header, want := range map[string]string{
		"":                              "0||sheet.empty",
		"a,b\n1,2":                      "0||sheet.no_header",
		"name,medium":                   "1||sheet.no_tag_column",
		"tag,inspected_at,tightened_at": "1||sheet.several_kinds",
		"tag,date,torque_nm":            "1||sheet.several_kinds",
		"tag,dn_mm,medium,installed_at": "1||sheet.several_kinds",
		"tag,state,leak_cm3_min":        "1||sheet.no_time_column",
		"tag,tightend_at":               "1||sheet.misspelt_time",
		"tag,date":                      "1||sheet.no_kind",
		"tag,Ду,DN":                     "1|DN|sheet.duplicate_column",
		"tag,measured_at,stem_mm":       "1|stem_mm|sheet.nominal_or_measured",
		"tag;Давление, psi":             "1|Давление, psi|sheet.unknown_unit",
		"tag;Диаметр штока, МПа":        "1|Диаметр штока, МПа|sheet.wrong_unit",
		"tag;inspected_at;Протечка, кг/ч":  "1|Протечка, кг/ч|sheet.unknown_unit",
		"tag;tightened_at;torque (lbf·ft)": "1|torque (lbf·ft)|sheet.unknown_unit",
	} {
		t.Run(header, func(t *testing.T) { wantProblems(t, read(header), want) })
	}
}

// Two fields with one label would send a column's values to the wrong one.
func TestEveryFieldIsKnownByItsNameAndItsLabels(t *testing.T) {
	check := func(lead string, fields []plant.Field) {
		for _, field := range fields {
			if field.Name == "tag" || field.Name == "leak_unit" {
				continue
			}
			for _, header := range []string{field.Name, i18n.For(i18n.English).Say(field.Label()), i18n.For(i18n.Russian).Say(field.Label())} {
				if f := read(lead + "\t" + header); !f.Has(field.Name) || len(f.Problems) > 0 {
					t.Errorf("%q does not give %s: %v", header, field.Name, f.Problems)
				}
			}
		}
	}
	check("tag", new(plant.Valve).Fields())
	for _, kind := range plant.RecordKinds {
		r := plant.Record{Fact: kind.NewFact()}
		check("tag\t"+r.Fact.TimeField(), r.Fields())
	}
}

func TestUnknownColumnsAreListed(t *testing.T) {
	f := read("Поз.;Ду;Среда;Инв. номер;Температура;Температура (расчётная)\nA;50;пар;17;540;560")
	wantRows(t, f, "tag=A dn_mm=50 temperature_c=540 medium=steam")
	if want := []string{"Инв. номер", "Температура (расчётная)"}; !slices.Equal(f.Ignored, want) {
		t.Errorf("ignored %q, want %q", f.Ignored, want)
	}
}

func TestAPrintedTable(t *testing.T) {
	page := []string{"Перечень арматуры;;", ";;", "Поз.;Ду;Рраб", ";мм;бар", "1;2;3"}
	f := read(strings.Join(slices.Concat(page, []string{"A;50;10", "---;---;---"}, page, []string{"B;80;20", "Итого: 2;;"}), "\n"))
	wantRows(t, f, "tag=A dn_mm=50 pressure_mpa=1", "tag=B dn_mm=80 pressure_mpa=2")
	if f.Rows[1].Line != 13 {
		t.Errorf("B is on line %d, want 13", f.Rows[1].Line)
	}
}

func TestATableAboveAFullerOneIsNotTakenForATitle(t *testing.T) {
	f := read("tag,inspected_at,state\nA,2026-05-20,jet\ntag,inspected_at,state,note\nB,2026-05-20,dry,")
	wantProblems(t, f, "0||sheet.two_tables")
}

func TestKKSStandsInForTheTag(t *testing.T) {
	wantRows(t, read("KKS,DN\n10LBA10AA001,50"), "tag=10LBA10AA001 kks=10LBA10AA001 dn_mm=50")
}
