package plant

import (
	"time"

	"github.com/google/uuid"
)

// Token lets a program act for a user, with no more than its role at its plants.
type Token struct {
	ID, UserID uuid.UUID
	// Epoch is the user's when the token was made.
	Epoch int
	Name  string
	Role  Role
	// PlantIDs are empty for all of the user's plants, present and future.
	PlantIDs []uuid.UUID

	CreatedAt             time.Time
	LastUsedAt, RevokedAt *time.Time
}

// Fields lists what is entered for a token, apart from its plants.
func (t *Token) Fields() []Field {
	return []Field{
		{Name: "name", Required: true, Value: Text{Ptr: &t.Name, Max: 100}},
		{Name: "role", Required: true, Value: Choice{Ptr: (*string)(&t.Role), Options: roles}},
	}
}

// Works reports whether the token still stands for its owner.
func (t *Token) Works(owner *User) bool {
	return t.RevokedAt == nil && t.Epoch == owner.Epoch && !owner.Disabled
}
