// Package calc offers each method of the standards as a calculator: named
// inputs in, figures and their working out. It is pure. The page and the command
// are both made from what a calculator declares here.
//
// A calculator's words are in the catalogue under "calc." and its name:
//
//	.title, .about   its heading, and what it is for
//	.field.NAME      an input's label, where "field.NAME" will not do
//	.hint.NAME       a line under an input
//	.out.NAME        an output's label
package calc

import (
	"slices"

	"salnik/internal/assess"
	"salnik/internal/norms"
	"salnik/internal/plant"
)

// Calculator is one method.
type Calculator struct {
	// Name is in its address and its command, so it is a promise.
	Name     string
	Standard norms.Standard
	// New returns the empty input.
	New func() Input
	// Example is a worked case, as a JSON object of inputs.
	Example string
}

// All lists the calculators, by standard.
var All = []Calculator{
	tighteningCalculator, trgSetCalculator, newGlandCalculator, certificateCalculator,
	bonnetSealCalculator, pistonSealCalculator, gasketCalculator,
	glandDesignCalculator, packingLoadCalculator, packingRatingCalculator, frictionCalculator,
	glandLeakCalculator, seatLeakCalculator, operatingForceCalculator, threadArmCalculator,
}

// Find returns the calculator of this name.
func Find(name string) (Calculator, bool) {
	at := slices.IndexFunc(All, func(c Calculator) bool { return c.Name == name })
	if at < 0 {
		return Calculator{}, false
	}
	return All[at], true
}

// Scope starts the ids of the calculator's words.
func (c Calculator) Scope() string { return "calc." + c.Name }

// Input is what is entered into one calculator.
type Input interface {
	Sections() []Section
	// fromValve fills in what is known of a valve, whose dimensions already
	// include the catalogue's. It reports false if the method has no bearing on it.
	fromValve(v *plant.Valve, a *assess.Assessment) bool
	// calculate is given only inputs that are present if required, and within
	// their fields' ranges. It refuses what is outside the method's range.
	calculate() (Result, plant.Problems)
}

// Section is a titled group of inputs.
type Section struct {
	// Title is a message id.
	Title  string
	Fields []plant.Field
	// Optional sections stay folded away until they hold a value.
	Optional bool
}

// Fields lists every input.
func Fields(in Input) []plant.Field {
	var fields []plant.Field
	for _, section := range in.Sections() {
		fields = append(fields, section.Fields...)
	}
	return fields
}

// Run checks the input and calculates.
func Run(in Input) (Result, plant.Problems) {
	if problems := plant.Check(Fields(in)); len(problems) > 0 {
		return Result{}, problems
	}
	return in.calculate()
}

// plantInput is an Input that takes one of a plant's settings.
type plantInput interface{ fromPlant(p *plant.Plant) }

// BearsOn reports whether the method has any bearing on a valve.
func (c Calculator) BearsOn(v *plant.Valve, a *assess.Assessment) bool {
	return c.New().fromValve(v.WithCatalogue(), a)
}

// ForValve returns the input as filled from a valve and its plant.
func (c Calculator) ForValve(v *plant.Valve, a *assess.Assessment, p *plant.Plant) Input {
	in := c.New()
	in.fromValve(v.WithCatalogue(), a)
	if settable, ok := in.(plantInput); ok {
		settable.fromPlant(p)
	}
	return in
}
