package store

import (
	"context"

	"github.com/google/uuid"

	"salnik/internal/plant"
)

// Account is a user with the hash of their password.
type Account struct {
	plant.User
	PasswordHash string
}

func accountColumns(a *Account) columns {
	return append(columns{
		{"id", &a.ID}, {"version", &a.Version}, {"epoch", &a.Epoch}, {"password_hash", &a.PasswordHash},
		{"grants", &a.Grants}, {"directory", &a.Directory},
	}, entered(a.Fields())...)
}

func (t Tx) accounts(ctx context.Context, rest string, args ...any) ([]Account, error) {
	return list(ctx, t, func(a *Account) []any { return accountColumns(a).pointers() },
		`SELECT `+accountColumns(&Account{}).of("u")+` FROM users u `+rest, args...)
}

// Users returns every user, by name.
func (t Tx) Users(ctx context.Context) ([]plant.User, error) {
	accounts, err := t.accounts(ctx, `ORDER BY u.disabled, u.full_name COLLATE natural_order`)
	users := make([]plant.User, len(accounts))
	for i, a := range accounts {
		users[i] = a.User
	}
	return users, err
}

// Account returns one user.
func (t Tx) Account(ctx context.Context, id uuid.UUID) (Account, error) {
	return only(t.accounts(ctx, `WHERE u.id = $1`, id))
}

// AccountByLogin returns the user with this login.
func (t Tx) AccountByLogin(ctx context.Context, login string) (Account, error) {
	return only(t.accounts(ctx, `WHERE u.login = $1`, login))
}

// SaveAccount adds a or overwrites it.
func (t Tx) SaveAccount(ctx context.Context, a *Account) error {
	cols := accountColumns(a)
	return t.exec(ctx, cols.upsert("users"), cols.values()...)
}

// HasAdmin reports whether some administrator can sign in, even with the directory away.
func (t Tx) HasAdmin(ctx context.Context) (bool, error) {
	return only(list(ctx, t, itself[bool], `SELECT EXISTS (SELECT FROM users WHERE role = 'admin' AND NOT disabled AND NOT directory)`))
}
