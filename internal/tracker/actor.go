package tracker

import (
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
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
	// Administer is managing a plant's settings and units.
	Administer
	// Govern is adding plants and managing users. Only an administrator of every plant may.
	Govern
)

var rights = map[plant.Role][]Right{
	plant.Manager:   {View},
	plant.Inspector: {View, Observe},
	plant.Planner:   {View, Observe, Maintain},
	plant.Admin:     {View, Observe, Maintain, Administer},
}

// Can reports whether a has the right at some plant.
func (a Actor) Can(right Right) bool {
	has := func(role plant.Role) bool { return slices.Contains(rights[role], right) }
	if right == Govern {
		return !a.Disabled && a.Role == plant.Admin
	}
	return !a.Disabled && (has(a.Role) || slices.ContainsFunc(a.Grants, func(g plant.Grant) bool { return has(g.Role) }))
}

// At is a with only the role that they have at one plant.
func (a Actor) At(plantID uuid.UUID) Actor {
	a.Role, a.Grants = "", []plant.Grant{{PlantID: plantID, Role: a.RoleAt(plantID)}}
	return a
}

// within narrows tx to the plants at which a has the right.
func (a Actor) within(tx store.Tx, right Right) store.Tx {
	if right == Govern {
		return tx
	}
	// A grant overrides the role that holds everywhere else.
	elsewhere := slices.Contains(rights[a.Role], right)
	var exceptions []uuid.UUID
	for _, g := range a.Grants {
		if a.At(g.PlantID).Can(right) != elsewhere {
			exceptions = append(exceptions, g.PlantID)
		}
	}
	if elsewhere {
		return tx.Without(exceptions)
	}
	return tx.Within(exceptions)
}

// CanRecord reports whether a may add records of this kind.
func (a Actor) CanRecord(kind plant.RecordKind) bool { return a.Can(rightToRecord(kind)) }

func rightToRecord(kind plant.RecordKind) Right {
	if kind == plant.KindSet || kind == plant.KindTightening {
		return Maintain
	}
	return Observe
}

// CanVoid reports whether a may void or correct r: an inspector only their own.
func (a Actor) CanVoid(r *plant.Record) bool {
	own := r.Entered.UserID != nil && *r.Entered.UserID == a.ID
	return a.Can(Maintain) || own && a.CanRecord(r.Fact.Kind())
}

func (a Actor) stamp(at time.Time) plant.Stamp {
	if a.ID == uuid.Nil {
		return plant.Stamp{At: at}
	}
	return plant.Stamp{At: at, UserID: &a.ID, UserName: a.Name}
}
