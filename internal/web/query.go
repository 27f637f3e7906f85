package web

import (
	"slices"
	"strconv"
	"time"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/views"
)

// query reads the parameters of an address, and keeps the first that is wrong.
type query struct {
	*request
	err error
}

func (q *query) refuse(name string) {
	if q.err == nil {
		q.err = message.Fail("error.bad_parameter", message.Text("name", name))
	}
}

// read holds a parameter to the same checks as a form's field.
func (q *query) read(name string, value plant.Value) {
	if value.Set(q.QueryParam(name)) != nil || plant.Check([]plant.Field{{Name: name, Value: value}}) != nil {
		q.refuse(name)
	}
}

func (q *query) text(name string) (text string) {
	q.read(name, plant.Text{Ptr: &text, Max: views.MaxSearch})
	return text
}

func (q *query) id(name string) uuid.UUID {
	text := q.QueryParam(name)
	id, err := uuid.Parse(text)
	if text != "" && err != nil {
		q.refuse(name)
	}
	return id
}

func (q *query) pageNumber() int {
	text := q.QueryParam("page")
	number, err := strconv.Atoi(text)
	if text != "" && err != nil {
		q.refuse("page")
	}
	return max(number, 0)
}

func oneOf[T ~string](q *query, name string, allowed []T) T {
	value := T(q.QueryParam(name))
	if value != "" && !slices.Contains(allowed, value) {
		q.refuse(name)
	}
	return value
}

// listPage is the page of a list that has no other parameter.
func (r *request) listPage() (int, error) {
	q := query{request: r}
	page := q.pageNumber()
	return page, q.err
}

// ids reads a parameter that may be repeated.
func (q *query) ids(name string) []uuid.UUID {
	return q.parseIDs(name, q.QueryParams()[name])
}

// sentIDs reads a posted value that may be repeated.
func (q *query) sentIDs(name string) []uuid.UUID { return q.parseIDs(name, q.Request().PostForm[name]) }

// sentID reads a posted value that may be empty.
func (q *query) sentID(name string) *uuid.UUID {
	text := q.Request().PostForm.Get(name)
	if text == "" {
		return nil
	}
	return &q.parseIDs(name, []string{text})[0]
}

func (q *query) parseIDs(name string, texts []string) []uuid.UUID {
	var ids []uuid.UUID
	for _, text := range texts {
		id, err := uuid.Parse(text)
		if err != nil {
			q.refuse(name)
		}
		ids = append(ids, id)
	}
	return ids
}

// day is zero if it is not given.
func (q *query) day(name string) time.Time {
	text := q.QueryParam(name)
	day, err := time.Parse(time.DateOnly, text)
	if text != "" && err != nil {
		q.refuse(name)
	}
	return day
}
