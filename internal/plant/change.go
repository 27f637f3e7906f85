package plant

import "github.com/google/uuid"

// Revision is one version of something that is edited in place.
type Revision struct {
	// Entity is one of AuditKinds.
	Entity   string
	EntityID uuid.UUID
	// Version 1 is the creation.
	Version int
	Stamp
	Changes []Change
	// ImportID is the import that wrote it, if one did. The store fills it in.
	ImportID *uuid.UUID
}

// Change is one field's value before and after, as Value.String writes it.
type Change struct {
	Field  string `json:"field"`
	Before string `json:"before"`
	After  string `json:"after"`
}

// Diff lists the fields that differ between two structs of one type.
func Diff(before, after []Field) []Change {
	var changes []Change
	for i, f := range after {
		if was, is := before[i].Value.String(), f.Value.String(); was != is {
			changes = append(changes, Change{Field: f.Name, Before: was, After: is})
		}
	}
	return changes
}
