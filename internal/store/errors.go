package store

import (
	"errors"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"

	"salnik/internal/message"
	"salnik/internal/plant"
)

// ErrNotFound says that there is no such row.
var ErrNotFound = message.Fail("error.not_found")

// ErrUnavailable says that the database is away. A write may or may not have been stored.
var ErrUnavailable = message.Fail("error.unavailable")

// ErrIDUsed says that a form's id was already saved with other values.
var ErrIDUsed = message.Fail("error.form_used")

// isShutOut reports whether the server is stopping or starting, or is now a standby.
func isShutOut(err error) bool {
	refused, ok := errors.AsType[*pgconn.PgError](err)
	return ok && (strings.HasPrefix(refused.Code, "57P") || refused.Code == "25006")
}

// taken maps each unique constraint that a user can run into to its problem.
var taken = map[string]error{
	"records_pkey":       ErrIDUsed,
	"valves_tag_unique":  plant.Refuse("tag", "invalid.tag_taken"),
	"plants_name_unique": plant.Refuse("name", "invalid.plant_taken"),
	"units_name_unique":  plant.Refuse("name", "invalid.unit_taken"),
	"users_login_unique": plant.Refuse("login", "invalid.login_taken"),
}

// translate turns the driver's errors into ones that a user can act on.
func translate(err error) error {
	if refused, ok := errors.AsType[*pgconn.PgError](err); ok {
		if problem, known := taken[refused.ConstraintName]; known {
			return problem
		}
	}
	return err
}
