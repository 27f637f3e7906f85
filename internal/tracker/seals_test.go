package tracker_test

import "testing"

const sealedRegister = `plant,tag,medium,pressure_mpa,bonnet_bore_mm,has_gasket
ТЭЦ-1,ВП-1,water,18,200,yes`

func TestEachSealImportsItsOwnRecordsOnce(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	files := []string{sealedRegister, `plant,tag,installed_at,seal,material
ТЭЦ-1,ВП-1,2024-03-02,,trg_rings
ТЭЦ-1,ВП-1,2024-03-02,bonnet,trg_rings
ТЭЦ-1,ВП-1,2024-03-02,Фланцевая прокладка,паронит`, `plant,tag,inspected_at,seal,state
ТЭЦ-1,ВП-1,2024-03-03,stem,dry
ТЭЦ-1,ВП-1,2024-03-03,bonnet,dry`}
	f.wantImported(f.importFiles(files...), "a 1/0/0", "c 2/0/0", "b 3/0/0")
	f.wantImported(f.importFiles(files...), "a 0/0/1", "c 0/0/2", "b 0/0/3")
	f.wantImported(f.importFiles("plant,tag,inspected_at,state\nТЭЦ-1,ВП-1,2024-03-03,dry"), "a 0/0/1")
}

func TestARecordMustSuitItsSeal(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.wantLocated(f.importFiles(sealedRegister, `plant,tag,installed_at,seal,material,rings
ТЭЦ-1,ВП-1,2024-03-02,piston,trg_rings,
ТЭЦ-1,ВП-1,2024-03-02,,paronite,
ТЭЦ-1,ВП-1,2024-03-02,gasket,paronite,2
ТЭЦ-1,ВП-1,2024-03-02,bonnet,trg_rings,2
ТЭЦ-1,ВП-1,2024-03-02,bonnet,agi,5`).Problems,
		"b:2:seal invalid.no_such_seal", "b:3:material invalid.other_seal", "b:4:rings invalid.other_seal", "b:6:installed_at invalid.second_set")
}
