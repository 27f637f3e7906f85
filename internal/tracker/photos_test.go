package tracker_test

import (
	"testing"

	"github.com/google/uuid"
	"golang.org/x/sync/errgroup"

	"salnik/internal/photo/phototest"
	"salnik/internal/plant"
	"salnik/internal/tracker"
)

func (f *fixture) wantPhotos(recordID uuid.UUID, standing int) plant.Photos {
	f.t.Helper()
	_, valve, err := f.Record(f.ctx, tracker.Operator, recordID)
	f.must(err)
	if got := len(valve.RecordPhotos.Standing()); got != standing {
		f.t.Fatalf("%d photos, want %d", got, standing)
	}
	return valve.RecordPhotos
}

func TestPhotoSentTwiceIsStoredOnce(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	v, planner := f.valve(f.plant("ТЭЦ"), "1"), f.actor(plant.Planner)
	r, id, file := f.record(v, start, dry()), plant.NewID(), phototest.JPEG(t, 16, 16, 1)
	var sends errgroup.Group
	for range 4 {
		sends.Go(func() error { return f.AddPhoto(f.ctx, planner, r.ID, id, file) })
	}
	f.must(sends.Wait())
	if added := f.wantPhotos(r.ID, 1)[0].Added; added.UserName != planner.Name || !added.At.Equal(start) {
		t.Errorf("added by %+v", added)
	}
	f.wantError(f.AddPhoto(f.ctx, planner, r.ID, id, phototest.JPEG(t, 16, 16, 3)), tracker.ErrFormUsed)
	f.wantError(f.AddPhoto(f.ctx, planner, f.record(v, start, dry()).ID, id, file), tracker.ErrFormUsed)
	f.wantProblem(f.AddPhoto(f.ctx, planner, f.record(v, start, trgSet()).ID, plant.NewID(), file), "photo", "photo.wrong_record")
	f.wantProblem(f.AddPhoto(f.ctx, planner, r.ID, plant.NewID(), []byte("text")), "photo", "photo.type")
}

func TestPhotosFollowCorrectionsUpToTheLimit(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	v, file, who := f.valve(f.plant("ТЭЦ"), "1"), phototest.JPEG(t, 16, 16, 1), tracker.Operator
	first, second, third, id := f.record(v, start, dry()), newRecord(v, start, leaking(1)), newRecord(v, start, leaking(2)), plant.NewID()
	f.must(f.AddPhoto(f.ctx, who, first.ID, id, file))
	f.must(f.CorrectRecord(f.ctx, who, first.ID, "slip", second))
	f.must(f.CorrectRecord(f.ctx, who, second.ID, "slip", third))
	f.must(f.AddPhoto(f.ctx, who, first.ID, plant.NewID(), file)) // it comes late
	for range 8 {
		f.must(f.AddPhoto(f.ctx, who, third.ID, plant.NewID(), file))
	}
	f.wantPhotos(third.ID, 10)
	f.wantProblem(f.AddPhoto(f.ctx, who, first.ID, plant.NewID(), file), "photo", "photo.full")
	f.must(f.AddPhoto(f.ctx, who, first.ID, id, file))

	f.wantProblem(f.WithdrawPhoto(f.ctx, who, third.ID, id, " "), "reason", "invalid.required")
	f.must(f.WithdrawPhoto(f.ctx, who, third.ID, id, "blurred"))
	f.must(f.WithdrawPhoto(f.ctx, who, third.ID, id, "blurred"))
	f.wantProblem(f.WithdrawPhoto(f.ctx, who, third.ID, id, "dark"), "", "photo.already_withdrawn")
	f.must(f.AddPhoto(f.ctx, who, first.ID, id, file)) // a repeat does not bring it back
	f.wantError(errorOf(f.PhotoFile(f.ctx, who, id, false)), tracker.ErrNotFound)
	f.must(f.AddPhoto(f.ctx, who, third.ID, plant.NewID(), file))
	if shown := f.file(v).Photos[third.ID]; len(shown) != 11 || len(shown.Standing()) != 10 {
		t.Errorf("the history has %d photos, %d standing", len(shown), len(shown.Standing()))
	}
	f.must(f.VoidRecord(f.ctx, who, third.ID, "wrong valve"))
	f.wantProblem(f.AddPhoto(f.ctx, who, first.ID, plant.NewID(), file), "photo", "photo.void_record")
}

func TestPhotoAndLabelRights(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	v, author, stranger := f.valve(f.plant("ТЭЦ"), "1"), f.actor(plant.Inspector), f.actor(plant.Admin)
	stranger.Role, stranger.Grants = "", []plant.Grant{{PlantID: f.plant("ГРЭС").ID, Role: plant.Admin}}
	r, file := newRecord(v, start, dry()), phototest.JPEG(t, 16, 16, 1)
	f.must(f.AddRecord(f.ctx, author, r))
	for _, c := range []struct {
		who         tracker.Actor
		see, change error
	}{
		{author, nil, nil},
		{f.actor(plant.Planner), nil, nil},
		{f.actor(plant.Admin), nil, nil},
		{f.actor(plant.Inspector), nil, tracker.ErrForbidden},
		{f.actor(plant.Manager), nil, tracker.ErrForbidden},
		{stranger, tracker.ErrNotFound, tracker.ErrNotFound},
		{tracker.Actor{}, tracker.ErrForbidden, tracker.ErrForbidden},
	} {
		id := plant.NewID()
		f.must(f.AddPhoto(f.ctx, author, r.ID, id, file))
		f.wantError(errorOf(f.PhotoFile(f.ctx, c.who, id, true)), c.see)
		f.wantError(f.AddPhoto(f.ctx, c.who, r.ID, plant.NewID(), file), c.change)
		f.wantError(f.WithdrawPhoto(f.ctx, c.who, r.ID, id, "blurred"), c.change)
		labels, _ := f.Labels(f.ctx, c.who, tracker.ValveFilter{Search: v.ID.String()}, tracker.Order{})
		if found := len(labels.Valves) == 1; found != (c.see == nil) {
			t.Errorf("%s: the label is found: %v", c.who.Name, found)
		}
	}
}
