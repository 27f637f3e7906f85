package tracker

import (
	"slices"
	"time"

	"salnik/internal/plant"
)

// Actor is who asks for a use case. The zero Actor is nobody, and may do nothing.
type Actor struct{ plant.User }

// Operator is whoever runs a command on the server. They hold the database
// itself, so they have every right.
var Operator = Actor{plant.User{Role: plant.Admin}}

// Right is something that only some roles may do.
type Right int

// The rights.
const (
	// View is reading the register, the records and the findings.
	View Right = iota
	// Observe is logging inspections, measurements and counter readings.
	Observe
	// Maintain is recording work, editing valves, importing, and voiding anyone's record.
	Maintain
	// Administer is managing plants, units and users.
	Administer
)

var rights = map[plant.Role][]Right{
	plant.Manager:   {View},
	plant.Inspector: {View, Observe},
	plant.Planner:   {View, Observe, Maintain},
	plant.Admin:     {View, Observe, Maintain, Administer},
}

// Can reports whether a has the right.
func (a Actor) Can(right Right) bool { return !a.Disabled && slices.Contains(rights[a.Role], right) }

// CanRecord reports whether a may add records of this kind.
func (a Actor) CanRecord(kind plant.RecordKind) bool {
	if kind == plant.KindSet || kind == plant.KindTightening {
		return a.Can(Maintain)
	}
	return a.Can(Observe)
}

// CanVoid reports whether a may void or correct r: an inspector only their own.
func (a Actor) CanVoid(r *plant.Record) bool {
	own := r.Entered.UserID != nil && *r.Entered.UserID == a.ID
	return a.Can(Maintain) || own && a.CanRecord(r.Fact.Kind())
}

func (a Actor) stamp(at time.Time) plant.Stamp {
	if a == Operator {
		return plant.Stamp{At: at}
	}
	return plant.Stamp{At: at, UserID: &a.ID, UserName: a.Name}
}
