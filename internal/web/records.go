package web

import (
	"sync"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/views"
)

func newRecord(r *request) error {
	kind := plant.RecordKind(r.Param("kind"))
	seal, known := plant.ParseSeal(r.FormValue("seal"))
	record := plant.Record{Fact: kind.NewFact(), Seal: seal}
	if record.Fact == nil || !known || seal != plant.StemGland && !kind.OfSeal() {
		return tracker.ErrNotFound
	}
	if !r.actor.CanRecord(kind) {
		return tracker.ErrForbidden
	}
	id, err := r.id()
	if err != nil {
		return err
	}
	f := r.recordForm(&record)
	record.ID, record.ValveID = f.ID, id
	// Most forms are saved as they come, with no time typed, and need not read the valve.
	loadValve := sync.OnceValues(r.valve)
	if f.Typed.Get(record.Fact.TimeField()) != "" {
		valve, err := loadValve()
		if err != nil {
			return err
		}
		f.readTime(&record, valve.Plant.Zone())
	}
	if f.submit(func() error { return r.Tracker.AddRecord(r.ctx, r.actor, record) }) {
		return r.done(views.RecordURL(record.ID), "flash.record")
	}
	valve, err := loadValve()
	if err != nil {
		return err
	}
	if !r.actor.At(valve.Plant.ID).CanRecord(kind) {
		return tracker.ErrForbidden
	}
	// A form that was filled in before the seal was removed comes back with what was typed.
	if !r.posted() {
		if !valve.Valve.Seals.Has(seal) {
			return message.Fail("invalid.no_such_seal", message.List("seal", seal.Label()))
		}
		if tightening, ok := record.Fact.(*plant.Tightening); ok {
			tightening.Purpose = valve.Assessment.NextPurposeOf(seal)
		}
	}
	return r.showForm(f, views.RecordForm(r.page(), f.Form, &valve, &record))
}

// recordForm has the fields of the record's seal, under that seal's own labels.
func (r *request) recordForm(record *plant.Record, more ...plant.Field) *form {
	f := r.newForm(append(record.FormFields(), more...))
	if record.Seal != plant.StemGland {
		f.Scope = "seal." + record.Seal.Code()
	}
	return f
}

// record is the one in the address, with its valve.
func (r *request) record() (plant.Record, tracker.Assessed, error) {
	id, err := r.id()
	if err != nil {
		return plant.Record{}, tracker.Assessed{}, err
	}
	return r.Tracker.Record(r.ctx, r.actor, id)
}

func (r *request) recordToVoid() (plant.Record, tracker.Assessed, error) {
	record, valve, err := r.record()
	switch {
	case err != nil:
	case !r.actor.At(valve.Plant.ID).CanVoid(&record):
		err = tracker.ErrForbidden
	case record.Void != nil && !r.posted():
		err = message.Fail("error.already_void")
	}
	return record, valve, err
}

func showRecord(r *request) error {
	record, valve, err := r.record()
	if err != nil {
		return err
	}
	return r.show(views.Record(r.page(), &valve, &record))
}

func correctRecord(r *request) error {
	record, valve, err := r.recordToVoid()
	if err != nil {
		return err
	}
	var void plant.Void
	f := r.recordForm(&record, void.Fields()...)
	f.readTime(&record, valve.Plant.Zone())
	corrected := record
	corrected.ID = f.ID
	if f.submit(func() error { return r.Tracker.CorrectRecord(r.ctx, r.actor, record.ID, void.Reason, corrected) }) {
		return r.done(views.RecordURL(corrected.ID), "flash.corrected")
	}
	return r.showForm(f, views.RecordForm(r.page(), f.Form, &valve, &record))
}

func voidRecord(r *request) error {
	record, valve, err := r.recordToVoid()
	if err != nil {
		return err
	}
	var void plant.Void
	f := r.plainForm(void.Fields())
	if f.submit(func() error { return r.Tracker.VoidRecord(r.ctx, r.actor, record.ID, void.Reason) }) {
		return r.done(views.RecordURL(record.ID), "flash.voided")
	}
	return r.showForm(f, views.VoidForm(r.page(), f.Form, &valve, &record))
}
