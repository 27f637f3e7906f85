package sheet_test

import "testing"

func TestASectionsHeadingIsNoValve(t *testing.T) {
	for _, heading := range []string{"Турбинное отделение", "2.1. КОТЕЛЬНЫЙ ЦЕХ:", "Блок № 1", "Котёл 2", "Unit 3", "Feedwater system"} {
		for _, text := range []string{
			"Поз.;Ду;Среда\n" + heading + ";;\nA;50;пар",
			"Поз.,Ду,Среда\n" + heading + "\nA,50,пар",
			"№;Поз.;Ду;Среда\n" + heading + ";;;\n1;A;50;пар",
			"№;Поз.;Ду;Среда\n;" + heading + ";;\n1;A;50;пар",
		} {
			f := read(text)
			if wantRows(t, f, "tag=A dn_mm=50 medium=steam"); len(f.Notes) != 1 || f.Notes[0].Line != 2 {
				t.Errorf("%q: notes %v, want one on line 2", text, f.Notes)
			}
		}
	}
}

func TestAValveWithOnlyItsTagIsNoHeading(t *testing.T) {
	for _, tag := range []string{"ВП-3", "ГПЗ", "БРОУ-А", "00123", "10LBA10AA001", "Задвижка 5", "Блок 1 ВП-3"} {
		wantRows(t, read("Поз.;Ду\n"+tag+";\nA;50"), "tag="+tag, "tag=A dn_mm=50")
	}
	wantRows(t, read("Поз.;Ду\nБайпас;50"), "tag=Байпас dn_mm=50")
	wantRows(t, read("Поз.;Ду\nБайпас;\nДренаж;\nA;50"), "tag=Байпас", "tag=Дренаж", "tag=A dn_mm=50")
}

func TestAStrayNoteIsNoHeading(t *testing.T) {
	wantProblems(t, read("Поз.;Ду;Наименование\nA;50;\n;;Главная паровая задвижка"), "3|Поз.|sheet.no_tag")
}
