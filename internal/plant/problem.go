package plant

import (
	"slices"
	"strings"

	"salnik/internal/message"
)

// Problem is why one value was refused. An empty Field means the whole entry.
type Problem struct {
	Field   string
	Message message.Message
}

// Problems is everything wrong with one entry. It is an error.
type Problems []Problem

// Refuse returns one problem with field.
func Refuse(field, id string, args ...message.Arg) Problems {
	return Problems{{Field: field, Message: message.New(id, args...)}}
}

// Add notes a problem, unless the field has one already: a value that could
// not be read need not also be called missing.
func (p *Problems) Add(field string, m message.Message) {
	if field == "" || !p.Has(field) {
		*p = append(*p, Problem{Field: field, Message: m})
	}
}

// Merge adds each of more.
func (p *Problems) Merge(more Problems) {
	for _, problem := range more {
		p.Add(problem.Field, problem.Message)
	}
}

// Has reports whether field has a problem.
func (p Problems) Has(field string) bool {
	return slices.ContainsFunc(p, func(problem Problem) bool { return problem.Field == field })
}

// Err returns p, or nil if there are no problems.
func (p Problems) Err() error {
	if len(p) == 0 {
		return nil
	}
	return p
}

func (p Problems) Error() string {
	lines := make([]string, len(p))
	for i, problem := range p {
		lines[i] = problem.Field + ": " + problem.Message.String()
	}
	return strings.Join(lines, "; ")
}

// Check finds the fields that are missing or outside their range.
func Check(fields []Field) Problems {
	var problems Problems
	for _, f := range fields {
		if err := f.Value.check(); err != nil {
			problems.Add(f.Name, err.Message)
		} else if f.Required && f.Value.String() == "" {
			problems.Add(f.Name, message.New("invalid.required"))
		}
	}
	return problems
}
