package tracker_test

import (
	"testing"
	"time"

	"salnik/internal/plant"
	"salnik/internal/tracker"
)

func TestImportOfPlantsComesFirst(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	const settings = "plant,time_zone,retightenings_allowed\nТЭЦ-1,Asia/Omsk,"
	f.wantImported(f.importFiles("plant,tag,inspected_at,state\nТЭЦ-1,ВП-1,2026-01-10 12:00,dry", feedRegister, settings), "b 2/0/0", "c 1/0/0", "a 1/0/0")
	// Omsk is six hours ahead of UTC.
	if at := f.file(f.tagged("ВП-1")).History[0].At; !at.Equal(time.Date(2026, 1, 10, 6, 0, 0, 0, time.UTC)) {
		t.Errorf("the inspection is at %v", at)
	}
	f.wantImported(f.importFiles(settings), "a 0/0/1")
	f.wantLocated(f.importFiles(settings+"2\nтэц-1,Asia/Omsk,4").Problems, "a:3:plant import.plant_twice")

	planner := f.actor(plant.Planner)
	refused, err := f.Import(f.ctx, planner, sheets(settings+"2"), tracker.ImportOptions{})
	f.must(err)
	f.wantLocated(refused.Problems, "a:2:plant import.settings_forbidden")

	changed := f.importFiles(settings + "2")
	f.wantImported(changed, "a 0/1/0")
	if err := f.RevertImport(f.ctx, planner, *changed.ID, "wrong"); err == nil || *f.file(f.tagged("ВП-1")).Plant.Retightenings != 2 {
		t.Error("a planner changed the settings by a revert")
	}
	f.must(f.RevertImport(f.ctx, tracker.Operator, *changed.ID, "wrong"))
	if got := *f.file(f.tagged("ВП-1")).Plant.Retightenings; got != 3 {
		t.Errorf("%d re-tightenings after the revert, want 3", got)
	}
}

func TestImportRetiresValves(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.importFiles(feedRegister)
	v := f.tagged("ВП-1")
	const header = "tag,retired_at\n"
	f.wantLocated(f.importFiles(header+"ВП-1,2099-01-10").Problems, "a:2:retired_at invalid.future")
	retired := f.importFiles(header + "ВП-1,2026-01-10 12:00\nВП-2,")
	f.wantImported(retired, "a 0/1/1")
	f.wantImported(f.importFiles(header+"ВП-1,2026-01-10 12:00", feedRegister), "a 0/0/1", "b 0/0/2")
	if at := f.file(v).Valve.RetiredAt; at == nil || !at.Equal(time.Date(2026, 1, 10, 9, 0, 0, 0, time.UTC)) {
		t.Errorf("retired at %v", at)
	}
	f.must(f.RevertImport(f.ctx, tracker.Operator, *retired.ID, "wrong"))
	f.tagged("ВП-1")
}
