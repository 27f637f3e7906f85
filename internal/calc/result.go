package calc

import (
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/units"
)

// Result is a calculator's answer.
type Result struct {
	// Outputs come with the decisive one first.
	Outputs []Output
	Notes   []norms.Note
	Steps   []norms.Step
	// Lists are instructions in order, such as the steps of assembly.
	Lists []List
}

// Output is one figure or one choice. Its name is a field of the JSON answer.
// With no value, it could not be found, and a note says why.
type Output struct {
	Name     string
	Quantity *units.Quantity
	// Code is a choice for programs, and Words the same for people.
	Code  string
	Words message.Message
	Yes   *bool
}

// List is instructions under a title.
type List struct {
	Title message.Message
	Items []norms.Instruction
}

func (r *Result) number(name string, value float64, unit units.Unit) {
	r.Outputs = append(r.Outputs, Output{Name: name, Quantity: new(unit.Of(value))})
}

func (r *Result) choice(name, code string, words message.Message) {
	r.Outputs = append(r.Outputs, Output{Name: name, Code: code, Words: words})
}

// ringSize adds a ring as a choice, which programs read as "64x44x10".
func (r *Result) ringSize(name string, outerMM, innerMM, heightMM float64, words message.Message) {
	r.choice(name, units.Plain(outerMM)+"x"+units.Plain(innerMM)+"x"+units.Plain(heightMM), words)
}

func (r *Result) flag(name string, yes bool) {
	r.Outputs = append(r.Outputs, Output{Name: name, Yes: &yes})
}

func (r *Result) unknown(name string) { r.Outputs = append(r.Outputs, Output{Name: name}) }

func (r *Result) step(steps ...norms.Step) { r.Steps = append(r.Steps, steps...) }

func (r *Result) note(source norms.Source, id string, args ...message.Arg) {
	r.Notes = append(r.Notes, norms.Note{Message: message.New(id, args...), Source: source})
}

func (r *Result) warn(source norms.Source, id string, args ...message.Arg) {
	r.Notes = append(r.Notes, norms.Note{Message: message.New(id, args...), Source: source, Warning: true})
}
