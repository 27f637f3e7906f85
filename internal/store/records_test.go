package store_test

import (
	"reflect"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/store"
)

// fill gives each field a value of its own. Numbers grow from field to field,
// which keeps every stem inside its chamber.
func fill(fields []plant.Field) {
	for i, f := range fields {
		switch v := f.Value.(type) {
		case plant.Text:
			*v.Ptr = "Поле " + strconv.Itoa(i)
		case plant.Number:
			*v.Ptr = new(max(v.Min, min(v.Max, 3.1+float64(i))))
		case plant.Count:
			*v.Ptr = new(max(v.Min, min(v.Max, 24-i)))
		case plant.Flag:
			*v.Ptr = true
		case plant.Choice:
			*v.Ptr = v.Codes[len(v.Codes)-1]
		case plant.Choices:
			*v.Ptr = v.Codes[i%2:]
		}
	}
}

func TestAValveComesBackAsItWasSaved(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	full := plant.Valve{Version: 7, RetiredAt: &noon}
	fill(full.Fields())
	// These inner sizes come after their outer ones.
	for _, field := range full.Fields() {
		if text, ok := map[string]string{"bonnet_cover_mm": "11", "piston_mm": "12", "gasket_mean_mm": "500", "bellows_inner_mm": "2"}[field.Name]; ok {
			_ = field.Value.Set(text)
		}
	}
	f.unit(f.plant, full.Unit)
	want := []plant.Valve{f.valve(plant.Valve{Tag: "00123"}, "ok"), f.valve(full, "ok")}
	slices.Reverse(want)
	got := read(f, func(tx store.Tx) ([]plant.Valve, error) { return tx.Valves(f.ctx, []uuid.UUID{want[0].ID, want[1].ID}) })
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestEachKindOfRecordComesBackAsItWasAdded(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	v := f.valve(plant.Valve{Tag: "1"}, "ok")
	author := store.Account{User: plant.User{ID: plant.NewID(), Login: "a", Name: "Обходчик", Role: plant.Inspector}}
	f.must(f.write(func(tx store.Tx) error { return tx.SaveAccount(f.ctx, &author) }))
	stamp := plant.Stamp{At: noon.Add(time.Microsecond), UserID: &author.ID, UserName: author.Name}
	for _, kind := range plant.RecordKinds {
		want := newRecord(v, kind.NewFact())
		fill(want.Fields())
		switch fact := want.Fact.(type) {
		case *plant.GlandSet:
			fact.Material = plant.FUM
		case *plant.SeatTest:
			fact.Cycles = new(0)
		case *plant.Inspection:
			fact.LeakCM3Min = new(205.0 / 3)
		}
		want.Entered, want.Void = stamp, &plant.Void{Stamp: stamp, Reason: "не та арматура"}
		f.must(f.add(want))
		f.must(f.void(want.ID, *want.Void))
		if got := read(f, func(tx store.Tx) (plant.Record, error) { return tx.Record(f.ctx, want.ID) }); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", kind, got, want)
		}
	}
}

func TestAnAssessmentGoesStaleAtItsTimeOrWithNewRules(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	due, old := f.valve(plant.Valve{Tag: "due"}, "ok"), f.valve(plant.Valve{Tag: "old"}, "ok")
	f.must(f.write(func(tx store.Tx) error {
		return f.assess(tx, &due, assess.Assessment{Verdict: "ok", NextChange: noon})
	}))
	wantStale := func(now time.Time, want ...uuid.UUID) {
		t.Helper()
		if got := read(f, func(tx store.Tx) ([]uuid.UUID, error) { return tx.StaleValves(f.ctx, now) }); !slices.Equal(got, want) {
			t.Errorf("at %v: stale %v, want %v", now, got, want)
		}
	}
	wantStale(noon.Add(-time.Microsecond))
	wantStale(noon, due.ID)
	_, err := f.conn.Exec(f.ctx, `UPDATE assessments SET rules_version = rules_version - 1 WHERE valve_id = $1`, old.ID)
	f.must(err)
	wantStale(noon.Add(-time.Hour), old.ID)
}
