// Package norms says where a rule comes from and how a figure was reached.
// Its sub-packages are the standards themselves, one each.
package norms

import "salnik/internal/message"

// Standard is a document that Salnik applies.
type Standard string

// The standards.
const (
	RD153   Standard = "rd153"
	OST2010 Standard = "ost2010"
	NPAA007 Standard = "npaa007"
	OST2060 Standard = "ost2060"
	CKBA121 Standard = "ckba121"
	IAPWS   Standard = "iapws"
)

// Basis tells the standards' own word from ours.
type Basis string

// The bases of a rule.
const (
	// Printed is the standard as it stands.
	Printed Basis = "standard"
	// Reading is our interpretation of an unclear or misprinted passage.
	Reading Basis = "reading"
	// Policy is our own default where the standards are silent.
	Policy Basis = "policy"
)

// Source is the place in a standard that a rule or a figure rests on.
type Source struct {
	Standard Standard `json:"standard,omitempty"`
	// Part is "clause", "table", "appendix" or "formula", and Number says which.
	Part   string `json:"part,omitempty"`
	Number string `json:"number,omitempty"`
	Basis  Basis  `json:"basis,omitempty"`
}

// OwnPolicy is the source of a rule that rests on no standard.
var OwnPolicy = Source{Basis: Policy}

// Clause cites a numbered clause.
func (s Standard) Clause(number string) Source { return Source{s, "clause", number, Printed} }

// Table cites a table.
func (s Standard) Table(number string) Source { return Source{s, "table", number, Printed} }

// Appendix cites an appendix.
func (s Standard) Appendix(letter string) Source { return Source{s, "appendix", letter, Printed} }

// Formula cites a numbered formula.
func (s Standard) Formula(number string) Source { return Source{s, "formula", number, Printed} }

// As marks the citation as a Reading of the passage, or a Policy beside it.
func (s Source) As(basis Basis) Source {
	s.Basis = basis
	return s
}

// Citation names the standard and the place in it.
func (s Source) Citation() message.Message {
	if s.Standard == "" {
		return message.New("basis.policy")
	}
	return message.New("cite."+s.Part,
		message.List("standard", message.New("standard."+string(s.Standard))), message.Text("number", s.Number))
}

// Instruction is one thing to do, with where it is said.
type Instruction struct {
	Text   message.Message
	Source Source
}

// Note is what the reader must know to use some figures: a check that failed, a
// default that was taken, a figure that is only an estimate.
type Note struct {
	Message message.Message
	Source  Source
	// Warning is set when a limit is broken or a figure cannot be relied on.
	Warning bool
}

// Step is one line of working: what is being found, and the arithmetic.
type Step struct {
	Title   message.Message
	Working message.Message
	// Source is zero for a value that was entered.
	Source Source
}

// NewStep returns the step worded by the catalogue's "step."+id, and titled by
// "step."+id+".title".
func NewStep(id string, source Source, args ...message.Arg) Step {
	return Step{Title: message.New("step."+id+".title", args...), Working: message.New("step."+id, args...), Source: source}
}
