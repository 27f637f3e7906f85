package api

import (
	"encoding/json"
	"net/http"

	"salnik/internal/calc"
	"salnik/internal/i18n"
	"salnik/internal/report"
)

func calculatorEndpoints() []endpoint {
	english := i18n.For(i18n.English)
	all := []endpoint{{
		method: http.MethodGet, path: "/calculators", id: "listCalculators", summary: "List the calculators.",
		answer: wholeSchema(calculatorObject(&calc.All[0], english).schema().named("Calculator")).named("Calculators"), handle: listCalculators,
	}}
	answer := schemaFor[calculation]().about("Each output under its own name, unrounded or null, and the working.")
	answer.Additional = new(true)
	for _, c := range calc.All {
		body := calculatorInputs(&c, c.New()).schema()
		body.Example = json.RawMessage(c.Example)
		all = append(all, endpoint{
			method: http.MethodPost, path: "/calculators/" + c.Name, id: "calculate" + pascal(c.Name),
			summary: english.T(c.Scope()+".title") + ". " + english.T(c.Scope()+".about") + " Nothing is stored.",
			body:    body.named(pascal(c.Name) + "Calculation"), answer: answer.named("CalculationResult"),
			handle: func(r *request) (json.Marshaler, error) { return calculate(r, &c) },
		})
	}
	return all
}

// calculation describes what report.CalculationJSON writes beside the outputs.
type calculation struct {
	Notes        []report.Line `json:"notes"`
	Steps        []report.Line `json:"steps"`
	Instructions []report.Line `json:"instructions"`
}

func calculatorObject(c *calc.Calculator, p i18n.Printer) object {
	return object{
		told("name", c.Name, "The last part of its path."), told("title", p.T(c.Scope()+".title"), ""), told("about", p.T(c.Scope()+".about"), ""),
		{"example", json.RawMessage(c.Example), func() *schema {
			return &schema{Type: "object", Additional: new(true), Description: "The inputs of a worked case."}
		}},
	}
}

func calculatorInputs(c *calc.Calculator, in calc.Input) inputs {
	return enteredIn(c.Scope(), calc.Fields(in))
}

func listCalculators(r *request) (json.Marshaler, error) {
	return whole(each(calc.All, func(c *calc.Calculator) object { return calculatorObject(c, r.printer) })), nil
}

func calculate(r *request, c *calc.Calculator) (json.Marshaler, error) {
	in := c.New()
	if err := calculatorInputs(c, in).read(r.body).Err(); err != nil {
		return nil, err
	}
	result, problems := calc.Run(in)
	if len(problems) > 0 {
		return nil, problems
	}
	text, err := report.CalculationJSON(result, r.printer)
	return json.RawMessage(text), err
}
