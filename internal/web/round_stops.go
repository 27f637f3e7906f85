package web

import (
	"strconv"
	"time"

	"github.com/google/uuid"

	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/round"
	"salnik/internal/tracker"
	"salnik/internal/units"
	"salnik/views"
)

// previousStop is the number of the stop whose verdict the page leads with, or 0.
func (r *request) previousStop() int {
	number, _ := strconv.Atoi(r.QueryParam("after"))
	return number
}

// roundToWalk is round for someone who may add entries to it.
func (r *request) roundToWalk(only ...int) (tracker.RoundFile, error) {
	file, err := r.round(only...)
	if err == nil && !r.actor.At(file.PlantID).Can(tracker.Observe) {
		err = tracker.ErrForbidden
	}
	return file, err
}

func visitStop(r *request) error {
	number, _ := strconv.Atoi(r.Param("number"))
	file, err := r.roundToWalk(number, r.previousStop())
	if err != nil {
		return err
	}
	stop := file.Stop(number)
	if stop == nil {
		return tracker.ErrNotFound
	}
	seen := plant.Inspection{LeakUnit: units.DropsMin}
	record := plant.Record{Fact: &seen}
	f := r.newForm(record.FormFields())
	entry := round.Entry{ID: f.ID, RoundID: file.ID, ValveID: stop.ValveID, Note: record.Note}
	q := query{request: r}
	if mistake := q.id("correct"); mistake != uuid.Nil {
		entry.Corrects, entry.Reason = &mistake, i18n.For(r.lang()).T("stop.mistake")
	}
	if q.err != nil {
		return q.err
	}
	if f.submit(func() error {
		if err := entry.SetResult(f.Typed.Get("result"), seen).Err(); err != nil {
			return err
		}
		_, err := r.Tracker.AddEntry(r.ctx, r.actor, entry)
		return err
	}) {
		return r.redirect(views.StopURL(file.ID, file.Visits.Next(number)) + "?after=" + strconv.Itoa(number))
	}
	return r.showForm(f, views.Stop(r.page(), f.Form, &file, stop, file.Stop(r.previousStop())))
}

func printSheet(r *request) error {
	file, err := r.round()
	if err != nil {
		return err
	}
	return r.show(views.RoundSheet(r.page(), &file))
}

func typeSheet(r *request) error {
	file, err := r.roundToWalk()
	if err != nil {
		return err
	}
	f := r.newForm(nil)
	walked := plant.Record{Fact: &plant.Inspection{}, At: file.Started.At}
	f.readTime(&walked, file.Plant.Zone())
	var entries []round.Entry
	if r.posted() {
		entries = f.readSheet(&file, walked, r.Tracker.Now())
	}
	if f.submit(func() error { return r.Tracker.AddSheet(r.ctx, r.actor, file.ID, entries, f.Typed.Has("finish")) }) {
		return r.done(views.RoundURL(file.ID), "flash.sheet")
	}
	return r.showForm(f, views.RoundGrid(r.page(), f.Form, &file))
}

// readSheet notes every bad row at once, under its valve's id as AddSheet does.
func (f *form) readSheet(file *tracker.RoundFile, walked plant.Record, now time.Time) []round.Entry {
	var entries []round.Entry
	when := walked.Fact.TimeField()
	if f.Typed.Get(when) == "" {
		f.Problems.Add(when, message.New("invalid.required"))
	}
	for i := range file.Details {
		stop := &file.Details[i]
		row := views.TypedRow(f.Typed, stop.Number)
		if row.IsBlank() {
			continue
		}
		// The ids follow from the form's, so that a sheet sent twice is stored once.
		e := round.Entry{ID: uuid.NewSHA1(f.ID, stop.ValveID[:]), ValveID: stop.ValveID, At: walked.At}
		problems := row.Read(&e)
		if trial := e; len(problems) == 0 {
			problems = trial.Check(&stop.Valve, file.Plant, now)
		}
		for _, problem := range problems {
			if problem.Field != when {
				problem.Field = stop.ValveID.String()
			}
			f.Problems.Add(problem.Field, problem.Message)
		}
		entries = append(entries, e)
	}
	if len(entries) == 0 {
		f.Problems.Add("", message.New("paper.empty"))
	}
	return entries
}
