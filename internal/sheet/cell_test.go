package sheet_test

import "testing"

func TestCellsOfARegister(t *testing.T) {
	testCells(t, "tag\tname", "A\tn", "tag=A name=n", []cellCase{
		{"pressure_mpa", "18.1", "pressure_mpa=18.1"},
		{"Рраб, МПа", "18,1", "pressure_mpa=18.1"},
		{"Working pressure (bar)", "181", "pressure_mpa=18.1"},
		{"Давление, кПа", "1 600", "pressure_mpa=1.6"},
		// 1 kgf/cm² is 98 066.5 Pa by definition.
		{"Рраб, кгс/см²", "100", "pressure_mpa=9.80665"},
		{"Рраб, МПа", "100 кгс/см2", "pressure_mpa=9.80665"},
		{"Давление", "18,1 МПа", "pressure_mpa=18.1"},
		{"Давление", "18,1", "sheet.no_unit"},
		{"Давление", "10 атм", "sheet.unknown_unit"},
		{"pressure_mpa", "16 мм", "sheet.wrong_unit"},
		{"pressure_mpa", "10-12", "invalid.number"},
		{"pressure_mpa", "1 5", "invalid.number"},
		{"pressure_mpa", ">10", "invalid.number"},
		{"pressure_mpa", "1e999", "invalid.number"},
		{"pressure_mpa", "#ЗНАЧ!", "sheet.formula_error"},
		{"pressure_mpa", "н/д", ""},
		{"pressure_mpa", "—", ""},

		// A nominal pressure is a class: Ру 16 is PN 1.6 MPa, and Ру 64 is PN 6.3.
		{"Ру, кгс/см2", "16", "pn_mpa=1.6"},
		{"Ру, кгс/см2", "64", "pn_mpa=6.3"},
		{"Ру", "Ру16", "pn_mpa=1.6"},
		{"Ру", "16", "sheet.no_unit"},
		{"pn_mpa", "PN16", "sheet.pn_class"},
		{"pn_mpa", "Ру16", "sheet.pn_class"},

		{"Ду", "Ду100", "dn_mm=100"},
		{"dn_mm", "1,200", "sheet.thousands"},
		{"Температура, °С", "−40", "temperature_c=-40"},
		{"Температура", "545°", "temperature_c=545"},
		{"Температура", "1000 °F", "sheet.unknown_unit"},
		{"Диаметр штока", "Ø36", "stem_mm=36"},
		{"Диаметр штока, см", "3,6", "stem_mm=36"},
		{"Резьба болта", "М16×1,5", "bolt_mm=16"},
		{"Резьба болта", "M20", "bolt_mm=20"},
		{"Кол-во болтов", "2 шт.", "bolt_count=2"},
		{"bolt_count", "2.5", "invalid.whole_number"},
		{"Вязкость, мПа·с", "30", "viscosity_upa_s=30000"},
		{"Вязкость", "30", "sheet.no_unit"},
		{"Норма протечки по ТУ, л/ч", "0,06", "leak_limit_cm3_min=1"},

		{"Среда", "Острый пар", "medium=steam"},
		{"medium", "FUEL_OIL", "medium=fuel_oil"},
		{"Среда", "пар/вода", "invalid.choice"},
		{"Тип", "вентиль", "kind=globe"},
		{"Тип", "клапан", "invalid.choice"},
		{"hazardous", "Да", "hazardous=yes"},
		{"hazardous", "FALSE", ""},
		{"hazardous", "возможно", "invalid.flag"},
		{"series", `="00123"`, "series=00123"},
		{"series", "Р—Р°РґРІРёР¶РєР°", "sheet.garbled"},
	})
}

func TestCellsOfAnInspection(t *testing.T) {
	testCells(t, "tag\tinspected_at", "A\t2026-05-20", "", []cellCase{
		{"leak_cm3_min", "3.1", "leak=3.1 leak_unit=cm3_min"},
		{"Протечка, л/ч", "0,5", "leak=0.5 leak_unit=l_h"},
		{"Протечка, л/мин", "0,5", "leak=500 leak_unit=cm3_min"},
		{"Протечка", "40 капель в минуту", "leak=40 leak_unit=drops_min"},
		{"Протечка", "0", "leak=0 leak_unit=cm3_min"},
		{"Протечка", "3", "sheet.no_unit"},
		{"Протечка", "3 мм", "sheet.wrong_unit"},
		{"leak_cm3_min", "1,500", "sheet.thousands"},
		{"Состояние", "парит", "state=steaming"},
		{"Состояние", "течи нет", "state=dry"},
		{"Состояние", "не сухо", "invalid.choice"},
		{"Состояние", "сухо?", "invalid.choice"},
		{"Состояние", "течь", "invalid.choice"},
		{"Leak\tLeak unit", "12\tdrops/min", "leak=12 leak_unit=drops_min"},
		{"leak\tleak_unit", "2\tl_h", "leak=2 leak_unit=l_h"},
		{"leak_cm3_min\tleak_drops_min", "\t12", "leak=12 leak_unit=drops_min"},
	})
}

func TestCellsOfOtherRecords(t *testing.T) {
	testCells(t, "tag\ttightened_at", "A\t2026-05-20", "", []cellCase{
		{"Момент, Н·м", "97", "torque_nm=97"},
		{"Момент, кгс·м", "10", "torque_nm=98.0665"},
		{"Момент", "97 Нм", "torque_nm=97"},
		// Older manuals give torques in kgf·m, which is ten times as much.
		{"Момент", "10", "sheet.no_unit"},
		{"torque_nm", "70 ft-lb", "sheet.unknown_unit"},
	})
	testCells(t, "tag\tmeasured_at", "A\t2026-05-20", "", []cellCase{
		{"Трещины", "шток и нажимная втулка", "cracked=follower stem"},
		{"Трещины", "нет", ""},
		{"Заменено", "шток; маховик", "invalid.choice"},
		{"Шероховатость штока", "Ra 0,63", "stem_roughness_um=0.63"},
		{"Диаметр штока факт., мм", "35,835", "stem_measured_mm=35.835"},
	})
}

func TestALeakHasOneValueAndOneUnit(t *testing.T) {
	wantProblems(t, read("tag,inspected_at,leak_cm3_min,leak_l_h\nA,2026-05-20,1,2\n"), "2|leak_l_h|sheet.two_leaks")
	wantProblems(t, read("tag,inspected_at,leak_cm3_min,leak_unit\nA,2026-05-20,1,l/h\n"), "2|leak_unit|sheet.two_units")
}

func TestOtherCellsSettleADoubtfulMark(t *testing.T) {
	const header = "tag\tinspected_at\tleak_cm3_min\n"
	wantRows(t, read(header+"A\t2026-05-20\t1,500\nB\t2026-05-20\t0,5\n"), "leak=1.5 leak_unit=cm3_min", "leak=0.5 leak_unit=cm3_min")
	wantProblems(t, read(header+"A\t2026-05-20\t1.500\nB\t2026-05-20\t0,5\n"), "2|leak_cm3_min|sheet.thousands")
}
