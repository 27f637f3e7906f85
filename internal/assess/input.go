package assess

import (
	"slices"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/plant"
)

// input is something that a check needs: the field's name, and whether it is known.
type input struct {
	field string
	known bool
}

func need[T any](field string, value *T) input { return input{field, value != nil} }

func (r *review) needMedium() input { return input{"medium", r.valve.Medium != ""} }

func absent(fields []string) []input {
	inputs := make([]input, len(fields))
	for i, field := range fields {
		inputs[i].field = field
	}
	return inputs
}

// unknownInputs keeps the inputs that are not known, once each.
func unknownInputs(inputs []input) []input {
	var missing []input
	for _, in := range inputs {
		if !in.known && !slices.Contains(missing, in) {
			missing = append(missing, in)
		}
	}
	return missing
}

// fieldsArg words some fields' labels, as the message argument "fields".
func fieldsArg(fields []string) message.Arg {
	labels := make([]message.Message, len(fields))
	for i, field := range fields {
		labels[i] = plant.Label(field)
	}
	return message.List("fields", labels...)
}

// blanks names the inputs that are not known.
func blanks(inputs ...input) []string {
	var fields []string
	for _, in := range inputs {
		if !in.known {
			fields = append(fields, in.field)
		}
	}
	return fields
}

// has reports whether every input is known. If not, it adds the finding
// "data."+check, which names those that are not.
func (r *review) has(check string, source norms.Source, inputs ...input) bool {
	missing := blanks(inputs...)
	if len(missing) == 0 {
		return true
	}
	f := gap(check, source)
	f.Missing, f.Remedy = missing, message.New("remedy.enter", fieldsArg(missing))
	r.add(f)
	return false
}

// gap is the finding "data."+check.
func gap(check string, source norms.Source, args ...message.Arg) Finding {
	return finding("data."+check, NoAction, Whenever, source, args...)
}

// override is what was entered, or else the standard's figure.
func override[T any](standard T, entered *T) T {
	if entered != nil {
		return *entered
	}
	return standard
}

func orZero[T int | float64](value *T) T {
	if value == nil {
		return 0
	}
	return *value
}
