package work_test

import (
	"slices"
	"testing"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/work"
)

// materialsValve takes six 52×36×8 rings, two of them closing. They leave
// 100 − 48 − 3 = 49 mm for a spacer, whose bore may be 36 + 0.04 × 8 = 36.32 mm.
func materialsValve(tag string) *plant.Valve {
	return &plant.Valve{
		Tag: tag, Medium: plant.Water, PressureMPa: new(18.0), TemperatureC: new(230.0), Kind: "gate",
		StemMM: new(36.0), ChamberMM: new(52.0), ChamberDepthMM: new(100.0),
	}
}

func materialsDemand(v *plant.Valve, action assess.Action, remedies ...string) work.Demand {
	task := assess.Task{Action: action}
	for _, id := range remedies {
		task.Findings = append(task.Findings, assess.Finding{Remedy: message.New("remedy." + id)})
	}
	return work.Demand{Valve: v, Tasks: []assess.Task{task}}
}

func TestMaterialsAreTotalledAgainstEachPlantsStock(t *testing.T) {
	converted := materialsDemand(materialsValve("B"), assess.Repair, "replace_stem", "replace_stem", "burnish")
	converted.Installed = &assess.InstalledSet{Material: plant.TRGRings, PackHeightMM: new(48.0)}
	far := materialsValve("D")
	far.PlantID = uuid.Max
	demands := []work.Demand{
		materialsDemand(materialsValve("A"), assess.Replace), converted,
		materialsDemand(materialsValve("C"), assess.Retighten), materialsDemand(far, assess.Replace),
	}
	bare := work.TotalMaterials(demands, nil).Lines
	m := work.TotalMaterials(demands, map[uuid.UUID]work.StockItem{bare[0].ID: {Count: 7}, bare[1].ID: {Count: 4}, bare[2].ID: {Count: -3}})
	type total struct {
		kind                 work.ItemKind
		needed, short, seals int
	}
	var got []total
	for _, line := range m.Lines {
		got = append(got, total{line.Kind, line.Needed, line.Shortfall, len(line.Uses)})
	}
	want := []total{
		{work.SealingRings, 8, 1, 2}, {work.ClosingRings, 4, 0, 2}, {work.SpacerRings, 1, 1, 1}, {work.SpareParts, 1, 1, 1},
		{work.SealingRings, 4, 4, 1}, {work.ClosingRings, 2, 2, 1}, {work.SpacerRings, 1, 1, 1},
	}
	if !slices.Equal(got, want) || m.Tightenings != 1 || len(m.Uncounted) > 0 || !m.Lines[2].NeedsRecount {
		t.Fatalf("got %v and %d tightenings, want %v and 1", got, m.Tightenings, want)
	}
	var spacer []float64
	for _, arg := range append(m.Lines[2].Name.Args[0].List[0].Args, m.Lines[2].Name.Args[1]) {
		spacer = append(spacer, arg.Quantity.Value)
	}
	if !slices.Equal(spacer, []float64{52, 36, 49, 36.32}) {
		t.Errorf("the spacer is %s", i18n.For(i18n.English).Say(m.Lines[2].Name))
	}
}

func TestMaterialsListWhatTheyCannotCount(t *testing.T) {
	noDepth := materialsValve("B")
	noDepth.ChamberDepthMM = nil
	gasket, seat := materialsDemand(materialsValve("C"), assess.Replace), materialsDemand(materialsValve("D"), assess.Repair)
	gasket.Seal, seat.Seal = plant.GasketSeal, plant.ValveSeat
	m := work.TotalMaterials([]work.Demand{materialsDemand(&plant.Valve{Tag: "A"}, assess.Replace), materialsDemand(noDepth, assess.Replace), gasket, seat}, nil)
	want := [][]string{{"stem_mm", "chamber_mm", "pressure_mpa", "medium"}, {"chamber_depth_mm"}, {"gasket_mean_mm", "gasket_width_mm"}, nil}
	if !slices.EqualFunc(m.Uncounted, want, func(u work.Uncounted, missing []string) bool {
		return slices.Equal(u.Missing, missing) && !u.Why.IsZero()
	}) {
		t.Errorf("uncounted: %+v", m.Uncounted)
	}
	if len(m.Lines) != 2 {
		t.Errorf("%d lines, want only the rings of the valve with no depth", len(m.Lines))
	}
}

func TestFittedRingsAreThoseOfTheRecord(t *testing.T) {
	v := materialsValve("A")
	advised := work.TotalMaterials([]work.Demand{materialsDemand(v, assess.Replace)}, nil).Lines
	for name, c := range map[string]struct {
		set     plant.GlandSet
		counts  []int
		advised bool
	}{
		"as advised":    {plant.GlandSet{Material: plant.TRGRings}, []int{4, 2}, true},
		"fewer":         {plant.GlandSet{Material: plant.TRGRings, Rings: new(5), ClosingRings: new(0), DensityGCM3: new(1.4)}, []int{5}, true},
		"softer":        {plant.GlandSet{Material: plant.TRGRings, DensityGCM3: new(1.39)}, []int{4, 2}, false},
		"four closing":  {plant.GlandSet{Material: plant.TRGRings, ClosingRings: new(4)}, []int{2, 2, 2}, true},
		"top rings":     {plant.GlandSet{Material: plant.TRGRings, Partial: true}, []int{0, 0}, true},
		"cut from coil": {plant.GlandSet{Material: plant.AGI, Rings: new(8)}, nil, false},
	} {
		lots := work.Fitted(v, &plant.Record{Fact: &c.set})
		if !slices.EqualFunc(lots, c.counts, func(lot work.Lot, n int) bool { return lot.Count == n }) ||
			len(lots) > 0 && (lots[0].IDAt(v.PlantID) == advised[0].ID) != c.advised || len(lots) > 1 && lots[1].IDAt(v.PlantID) != advised[1].ID {
			t.Errorf("%s: fitted %v", name, lots)
		}
	}
}
