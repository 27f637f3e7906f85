package web

import (
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/a-h/templ"
	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/views"
)

// form is a form on its way to being saved or shown.
type form struct {
	*views.Form
	status int
	// failure is an error that correcting the form would not mend.
	failure error
	// stored is the version that is saved now, which Version may be behind.
	stored int
}

// newForm is a form that creates something. It carries the new thing's id,
// which is how one sent twice is stored once.
func (r *request) newForm(fields []plant.Field) *form {
	return r.identify(r.plainForm(fields))
}

// identify gives f a new id, or the one that it was sent with.
func (r *request) identify(f *form) *form {
	f.ID = plant.NewID()
	if r.posted() {
		var err error
		if f.ID, err = uuid.Parse(f.Typed.Get("id")); err != nil || f.ID == uuid.Nil {
			f.failure = errBadRequest
		}
	}
	return f
}

// editForm is a form that changes the given version of something.
func (r *request) editForm(fields []plant.Field, version int) *form {
	stored := make(map[string]string, len(fields))
	for _, field := range fields {
		stored[field.Name] = field.Value.String()
	}
	f := r.plainForm(fields)
	f.Stored, f.Version, f.stored = stored, version, version
	if r.posted() {
		var err error
		if f.Version, err = strconv.Atoi(f.Typed.Get("version")); err != nil || f.Version < 1 {
			f.failure = errBadRequest
		}
	}
	return f
}

// plainForm reads what was sent, if anything was, into fields.
func (r *request) plainForm(fields []plant.Field) *form {
	f := &form{Form: &views.Form{Fields: fields}, status: http.StatusOK}
	if r.posted() {
		f.read(r.Request().PostForm)
	}
	return f
}

func (f *form) read(sent url.Values) {
	f.Typed = sent
	for _, field := range f.Fields {
		if err := field.Value.Set(strings.Join(f.Typed[field.Name], " ")); err != nil {
			f.Problems.Add(field.Name, err.Message)
		}
	}
}

// submit calls save if the form was sent and could be read, and reports whether
// that succeeded. If not, the form is ready to be shown with the reasons.
func (f *form) submit(save func() error) bool {
	if f.Typed == nil || f.failure != nil {
		return false
	}
	f.status = http.StatusUnprocessableEntity
	if len(f.Problems) > 0 {
		f.Problems.Merge(plant.Check(f.Fields))
		return false
	}
	err := save()
	if problems, refused := errors.AsType[plant.Problems](err); refused {
		f.Problems = problems
		return false
	}
	switch {
	case err == nil:
		return true
	case errors.Is(err, tracker.ErrFormUsed):
		f.ID = plant.NewID()
	case errors.Is(err, tracker.ErrEditedMeanwhile):
		f.Version, f.Conflict = f.stored, true
	case errors.Is(err, tracker.ErrWrongLogin), errors.Is(err, tracker.ErrTooManyTries):
	default:
		f.failure = err
		return false
	}
	var why message.Message
	f.status, why = explain(err)
	f.Problems.Add("", why)
	return false
}

func (r *request) showForm(f *form, page templ.Component) error {
	if f.failure != nil {
		return f.failure
	}
	return r.render(f.status, page)
}

// timeLayouts are what a datetime-local input sends, and what people type into
// a browser that has none.
var timeLayouts = []string{views.TimeLayout, "2006-01-02T15:04:05", "2006-01-02 15:04", "02.01.2006 15:04", "2006-01-02", "02.01.2006"}

// readTime sets when the record happened. Left empty or as it was shown, the
// time stays: a new record's is then now, and a corrected one keeps its seconds.
func (f *form) readTime(record *plant.Record, zone *time.Location) {
	f.readInstant(record.Fact.TimeField(), &record.At, zone)
}

func (f *form) readInstant(name string, into *time.Time, zone *time.Location) {
	text := strings.TrimSpace(f.Typed.Get(name))
	if text == "" || text == into.In(zone).Format(views.TimeLayout) {
		return
	}
	for _, layout := range timeLayouts {
		if at, err := time.ParseInLocation(layout, text, zone); err == nil && !at.IsZero() {
			*into = at
			return
		}
	}
	f.Problems.Merge(plant.Refuse(name, "invalid.time", message.Text("text", text)))
}

// choice reads a list of things that have ids.
func (f *form) choice(name string) *uuid.UUID {
	text := f.Typed.Get(name)
	if text == "" {
		return nil
	}
	id, err := uuid.Parse(text)
	if err != nil {
		f.Problems.Add(name, message.New("order.choose"))
	}
	return &id
}

// chosenPlant is the one that a new thing is for. An only plant needs no choosing.
func (r *request) chosenPlant(f *form, places tracker.Places) uuid.UUID {
	if len(places.Plants) == 1 {
		return places.Plants[0].ID
	}
	id, _ := uuid.Parse(r.FormValue("plant")) // what is not an id names no plant
	if r.posted() && places.Plant(id) == nil {
		f.Problems.Merge(plant.Refuse("plant", "invalid.required"))
	}
	return id
}
