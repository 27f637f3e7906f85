package plant

import (
	"time"

	"github.com/google/uuid"
)

// AuditKinds lists what an entry of the audit log can be about.
var AuditKinds = []string{
	"record", "void", "photo", "valve", "order", "outage", "scope", "stock",
	"route", "round", "skip", "revert", "plant", "unit", "user", "token", "mail_choices",
}

// AuditEntry is one change, with who made it and what it came with.
type AuditEntry struct {
	AuditMark
	Kind string
	// UserID is nil for a command, and for what follows by itself.
	UserID   *uuid.UUID
	UserName string
	// Request is the id of the request or command, as the server's log has it.
	Request  string
	ImportID *uuid.UUID
	// SubjectID is what was changed: for a void or a photo, its record.
	SubjectID uuid.UUID
	// Subject is its name or number, if it has one.
	Subject string
	ValveID *uuid.UUID
	Tag     string
	// Created is set if there was nothing before.
	Created bool
	Changes []Change
	// Record is set for a record and for its void.
	Record *Record
}

// AuditMark is an entry's place in the log.
type AuditMark struct {
	At time.Time
	ID uuid.UUID
	// Turn parts the entries that share At and ID.
	Turn int64
}
