package ckba121

import (
	"slices"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/units"
)

var (
	table   = norms.CKBA121.Table("А.1")
	reading = table.As(norms.Reading)
)

func clause(number string) norms.Source { return norms.CKBA121.Clause(number) }

// Working is a calculation written out.
type Working struct {
	Steps []norms.Step
	// Remarks are the defaults that were taken, and the warnings.
	Remarks []norms.Note
	// part is the part of table А.1 that the next step stands in.
	part string
}

// put writes the step "step.drive."+id and returns its result. The step's
// wording calls the result r, and the operands a, b, c and so on.
func (w *Working) put(id string, source norms.Source, result units.Quantity, operands ...float64) float64 {
	args := []message.Arg{message.Rounded("r", result.Value, result.Unit, 5)}
	for i, operand := range operands {
		args = append(args, message.Operand("abcdef"[i:i+1], operand))
	}
	step := norms.NewStep("drive."+id, source, args...)
	step.Title = message.New("drive.placed", message.List("part", message.New("drive.part."+w.part)), message.List("title", step.Title))
	w.Steps = append(w.Steps, step)
	return result.Value
}

func (w *Working) remark(id string, source norms.Source, warning bool, args ...message.Arg) {
	id = "drive.note." + id
	if !slices.ContainsFunc(w.Remarks, func(r norms.Note) bool { return r.Message.ID == id }) {
		w.Remarks = append(w.Remarks, norms.Note{Message: message.New(id, args...), Source: source, Warning: warning})
	}
}

func (w *Working) note(id string, source norms.Source, args ...message.Arg) {
	w.remark(id, source, false, args...)
}

func (w *Working) warn(id string, source norms.Source) {
	w.remark(id, source, true)
}

// or returns what was entered, or else the default, and then says so.
func (w *Working) or(entered *float64, fallback float64, id string, source norms.Source) float64 {
	if entered != nil {
		return *entered
	}
	w.note(id, source, message.Operand("value", fallback))
	return fallback
}

func mm(value float64) units.Quantity      { return units.MM.Of(value) }
func force(value float64) units.Quantity   { return units.N.Of(value) }
func moment(value float64) units.Quantity  { return units.NMM.Of(value) }
func stress(value float64) units.Quantity  { return units.MPa.Of(value) }
func surface(value float64) units.Quantity { return units.MM2.Of(value) }
