package store

import "context"

// Installation is what holds for the whole database.
type Installation struct {
	// Demo is set in a database that holds the made-up plant.
	Demo           bool
	SetupTokenHash []byte
	// Empty is set while there is no plant and no user. It is never written.
	Empty bool
}

// Installation returns the database's one row of it.
func (t Tx) Installation(ctx context.Context) (Installation, error) {
	return only(list(ctx, t, func(i *Installation) []any { return []any{&i.Demo, &i.SetupTokenHash, &i.Empty} },
		`SELECT demo, setup_token_hash, NOT EXISTS (SELECT FROM plants) AND NOT EXISTS (SELECT FROM users) FROM installation`))
}

// MarkDemo records that the database holds the made-up plant.
func (t Tx) MarkDemo(ctx context.Context) error {
	return t.exec(ctx, `UPDATE installation SET demo = true`)
}

// SetSetupToken stores the hash of the one-time token, or clears it with nil.
func (t Tx) SetSetupToken(ctx context.Context, hash []byte) error {
	return t.exec(ctx, `UPDATE installation SET setup_token_hash = $1`, hash)
}
