package main

import (
	"fmt"
	"io"
	"strings"

	"salnik/internal/calc"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/report"
	"salnik/internal/units"
)

const maxCalcInputKB = 64

type calcCmd struct {
	Name    string `arg:"" optional:"" help:"cli.calc.name"`
	Example bool   `help:"cli.calc.example"`
	Inputs  bool   `help:"cli.calc.inputs"`
}

func (c *calcCmd) Run(a *app) error {
	table := a.table()
	calculator, ok := calc.Find(c.Name)
	switch {
	case c.Name == "":
		for _, one := range calc.All {
			_, _ = fmt.Fprintf(table, "%s\t%s\t%s\n", one.Name, a.T(one.Scope()+".title"), a.T("standard."+string(one.Standard)))
		}
		return table.Flush()
	case !ok:
		return message.Fail("cli.calc.unknown", message.Text("name", c.Name))
	case c.Example:
		_, err := fmt.Fprintln(a.out, calculator.Example)
		return err
	case c.Inputs:
		for _, field := range calc.Fields(calculator.New()) {
			_, _ = fmt.Fprintf(table, "%s\t%s\t%s\n", field.Name, a.Scoped(calculator.Scope(), "field."+field.Name), a.accepted(field))
		}
		return table.Flush()
	default:
		return a.calculate(calculator)
	}
}

func (a *app) calculate(calculator calc.Calculator) error {
	data, err := io.ReadAll(io.LimitReader(a.in, maxCalcInputKB<<10+1))
	if err != nil {
		return err
	}
	if len(data) > maxCalcInputKB<<10 {
		return message.Fail("cli.calc.too_large", message.Count("kb", maxCalcInputKB))
	}
	in := calculator.New()
	problems := calc.Decode(data, in)
	var result calc.Result
	if problems == nil {
		result, problems = calc.Run(in)
	}
	if problems != nil {
		_, _ = fmt.Fprintln(a.log, a.explain(problems))
		return message.Fail("cli.calc.refused", message.Text("name", calculator.Name))
	}
	answer, err := report.CalculationJSON(result, a.Printer)
	if err != nil {
		return err
	}
	_, err = a.out.Write(answer)
	return err
}

// accepted says what values an input takes.
func (a *app) accepted(field plant.Field) string {
	span := func(low, high float64, unit units.Unit) string {
		return a.Number(low) + "…" + a.Quantity(unit.Of(high))
	}
	text := "true, false"
	switch v := field.Value.(type) {
	case plant.Number:
		text = span(v.Min, v.Max, v.Unit)
	case plant.Count:
		text = span(float64(v.Min), float64(v.Max), v.Unit)
	case plant.Choice:
		text = strings.Join(v.Codes, ", ")
	}
	if field.Required {
		text += "; " + a.T("cli.calc.required")
	}
	return text
}
