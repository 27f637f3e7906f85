package web

import (
	"net/http"

	"github.com/google/uuid"

	"salnik/internal/calc"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/views"
)

func listCalculators(r *request) error { return r.show(views.Calculators(r.page())) }

// calculate takes its input from the address, so that a calculation can be
// kept as a link. Until the form is sent, it fills in a valve or the example.
func calculate(r *request) error {
	calculator, ok := calc.Find(r.Param("name"))
	if !ok {
		return tracker.ErrNotFound
	}
	c := views.Calculation{Calculator: calculator, Input: calculator.New()}
	q := query{request: r}
	if id := q.id("valve"); q.err != nil {
		return q.err
	} else if id != uuid.Nil {
		valve, err := r.Tracker.Valve(r.ctx, r.actor, id)
		if err != nil {
			return err
		}
		c.Valve = &valve
	}
	sent := r.QueryParams().Has(views.CalculateField)
	switch {
	case sent:
	case r.QueryParams().Has("example"):
		_ = calc.Decode([]byte(calculator.Example), c.Input)
	case c.Valve != nil:
		c.Input = calculator.ForValve(&c.Valve.Valve, &c.Valve.Assessment, &c.Valve.Plant)
	default:
		return r.show(views.Calculator(r.page(), &views.Form{Fields: calc.Fields(c.Input), Scope: calculator.Scope()}, c))
	}
	f := r.plainForm(calc.Fields(c.Input))
	if f.Scope = calculator.Scope(); sent {
		f.read(r.QueryParams())
	}
	if len(f.Problems) > 0 {
		f.Problems.Merge(plant.Check(f.Fields))
	} else if result, problems := calc.Run(c.Input); problems == nil {
		c.Result = &result
	} else {
		f.Problems = problems
	}
	if sent && c.Result == nil {
		f.status = http.StatusUnprocessableEntity
	}
	return r.showForm(f, views.Calculator(r.page(), f.Form, c))
}
