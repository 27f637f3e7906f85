package web

import (
	"slices"
	"time"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/work"
	"salnik/views"
)

// completion is what the form of finished work reads. Its reader picks one main
// kind of record; a measurement of the parts may go with any.
type completion struct {
	tracker.Completion
	main, note string
	// offered holds a record of each kind that fits the seal, and fields their inputs.
	offered []plant.Record
	fields  map[plant.RecordKind][]plant.Field
}

func newCompletion(file *tracker.OrderFile) *completion {
	o := &file.Order
	c := &completion{main: string(o.LikelyRecord()), fields: map[plant.RecordKind][]plant.Field{}}
	for _, kind := range work.RecordKinds(o.Seal) {
		fact := kind.NewFact()
		switch fact := fact.(type) {
		case *plant.Tightening:
			fact.Purpose = o.LikelyPurpose(&file.Assessment)
		case *plant.GlandSet:
			*fact = assess.SetToFit(&file.Valve, o.Seal)
		}
		fields := work.ReportedFields(o.Seal, fact)
		for i := range fields {
			fields[i].Name = inputName(kind, fields[i].Name)
		}
		c.offered, c.fields[kind] = append(c.offered, plant.Record{Fact: fact}), fields
	}
	return c
}

// inputName keeps a tightening's torque apart from a set's, which has the same name.
func inputName(kind plant.RecordKind, field string) string {
	if kind == plant.KindTightening && field == "torque_nm" {
		return views.TighteningTorque
	}
	return field
}

func (c *completion) allFields() []plant.Field {
	kinds := plant.Options{Group: "order.did"}
	fields := append(c.Report.Fields(),
		plant.Field{Name: "note", Value: plant.Text{Ptr: &c.note, Max: 2000, Multiline: true}},
		plant.Field{Name: "back_in_service", Value: plant.Flag{Ptr: &c.BackInService}})
	for _, record := range c.offered {
		kinds.Codes = append(kinds.Codes, string(record.Fact.Kind()))
		fields = append(fields, c.fields[record.Fact.Kind()]...)
	}
	return append(fields, plant.Field{Name: "work_done", Required: true, Value: plant.Choice{Ptr: &c.main, Options: kinds}})
}

// pick settles which records the form holds, and returns the inputs of the others.
func (c *completion) pick(f *form) (unused []plant.Field) {
	for _, record := range c.offered {
		kind := record.Fact.Kind()
		typed := slices.ContainsFunc(c.fields[kind], func(field plant.Field) bool { return f.Typed.Get(field.Name) != "" })
		switch {
		case string(kind) == c.main:
			record.Note = c.note
		case kind != plant.KindMeasurement || !typed:
			unused = append(unused, c.fields[kind]...)
			continue
		}
		c.Records = append(c.Records, record)
	}
	return unused
}

// onInputs puts the use case's problems on this form's inputs.
func (c *completion) onInputs(problems plant.Problems) (placed plant.Problems) {
	for _, problem := range problems {
		name := inputName(plant.RecordKind(c.main), problem.Field)
		if slices.ContainsFunc(c.Records, func(r plant.Record) bool { return r.Fact.TimeField() == name }) {
			name = views.DoneAt
		}
		if name == "" || !placed.Has(name) {
			placed = append(placed, plant.Problem{Field: name, Message: problem.Message})
		}
	}
	return placed
}

func completeOrder(r *request) error {
	file, err := r.orderToChange(r.actor.CanComplete)
	if err != nil {
		return err
	}
	c := newCompletion(file)
	f := r.orderForm(file, c.allFields())
	c.Report.ID = new(r.identify(f.form).ID)
	if seal := file.Order.Seal; seal != plant.StemGland {
		f.Scope = "seal." + seal.Code()
	}
	if r.posted() && c.send(r, f) {
		return r.done(views.OrderURL(file.Order.ID), "flash.order_done")
	}
	return r.showForm(f.form, views.CompleteOrder(r.page(), f.view))
}

func (c *completion) send(r *request, f *orderForm) bool {
	var at time.Time
	if f.readInstant(views.DoneAt, &at, f.view.File.Plant.Zone()); !at.IsZero() {
		c.Report.At = &at
	}
	unused := c.pick(f.form)
	isUnused := func(problem plant.Problem) bool { return len(views.Pick(unused, problem.Field)) > 0 }
	f.Problems.Merge(plant.Check(f.Fields))
	if f.Problems = slices.DeleteFunc(f.Problems, isUnused); len(f.Problems) > 0 {
		f.Problems.Merge(c.Report.Validate(f.view.File.Order.Seal, c.Records)) // so that all are told at once
	}
	done := f.decide(func(ref tracker.OrderRef) error { return r.Tracker.CompleteOrder(r.ctx, r.actor, ref, c.Completion) })
	f.Problems = c.onInputs(slices.DeleteFunc(f.Problems, isUnused))
	return done
}
