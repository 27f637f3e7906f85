package api

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/work"
)

const doneAt = "done_at"

// workKinds are the records that work on some seal may leave.
var workKinds = slices.Concat(work.RecordKinds(plant.StemGland), work.RecordKinds(plant.ValveSeat))

// workInputs are a record's without its valve, seal and time, which are the order's.
func workInputs(r *plant.Record) inputs {
	kind := r.Fact.Kind()
	fields := slices.DeleteFunc(r.Fields(), func(f plant.Field) bool { return f.Name == "seal" })
	return append(inputs{kindInput(kind)}, entered(work.Require(kind, fields))...)
}

func completionInputs(o *work.Order, c *tracker.Completion) inputs {
	describe := func() *schema {
		return byKind(workKinds, "Work", func(kind plant.RecordKind) *schema {
			return workInputs(&plant.Record{Fact: kind.NewFact()}).schema()
		}).named("Work")
	}
	records := listInput("records", len(workKinds), describe, func(raw json.RawMessage) plant.Problems {
		kind, problems := kindOf(raw, work.RecordKinds(o.Seal))
		if problems != nil {
			return problems
		}
		if slices.ContainsFunc(c.Records, func(r plant.Record) bool { return r.Fact.Kind() == kind }) {
			return plant.Refuse("kind", "api.repeated")
		}
		record := plant.Record{Fact: kind.NewFact()}
		problems = workInputs(&record).read(raw)
		c.Records = append(c.Records, record)
		return problems
	})
	report := entered(c.Report.Fields())
	for i := range report {
		report[i].required = true
	}
	c.Report.At = new(time.Time)
	return append(report, timeInput(doneAt, c.Report.At, "When the work was done; now if left out."), records,
		flagInput("back_in_service", &c.BackInService, "Also record that the valve is in service again."), versionInput(&o.Version))
}

func completeOrder(r *request) (json.Marshaler, error) {
	return r.decide(tracker.Observe, func(o *work.Order) error {
		if !r.actor.CanComplete(o) {
			return tracker.ErrForbidden
		}
		c := tracker.Completion{Report: work.Report{ID: new(plant.NewID())}}
		if err := completionInputs(o, &c).read(r.body).Err(); err != nil {
			return err
		}
		if c.Report.At.IsZero() {
			c.Report.At = nil
		}
		return renamed(r.CompleteOrder(r.ctx, r.actor, refTo(o), c), func(field string) string {
			for i, record := range c.Records {
				if field == record.Fact.TimeField() {
					return doneAt
				}
				if slices.ContainsFunc(record.Fields(), func(f plant.Field) bool { return f.Name == field }) {
					return fmt.Sprintf("records[%d].%s", i, field)
				}
			}
			return field
		})
	})
}

// renamed gives a use case's problems the names that the body has for their fields.
func renamed(err error, name func(field string) string) error {
	problems, ok := errors.AsType[plant.Problems](err)
	if !ok {
		return err
	}
	var placed plant.Problems
	for _, problem := range problems {
		placed.Add(name(problem.Field), problem.Message)
	}
	return placed
}
