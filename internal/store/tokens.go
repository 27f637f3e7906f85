package store

import (
	"context"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
)

func tokenColumns(k *plant.Token) columns {
	return append(columns{
		{"id", &k.ID}, {"user_id", &k.UserID}, {"epoch", &k.Epoch}, {"plant_ids", &k.PlantIDs},
		{"created_at", &k.CreatedAt}, {"last_used_at", &k.LastUsedAt}, {"revoked_at", &k.RevokedAt},
	}, entered(k.Fields())...)
}

// OwnedToken is an API token with its user as they are now.
type OwnedToken struct {
	plant.Token
	Owner plant.User
}

func (t Tx) tokens(ctx context.Context, rest string, args ...any) ([]OwnedToken, error) {
	type row struct {
		token plant.Token
		owner Account
	}
	rows, err := list(ctx, t, func(r *row) []any { return append(tokenColumns(&r.token), accountColumns(&r.owner)...).pointers() },
		`SELECT `+tokenColumns(&plant.Token{}).of("k")+`, `+accountColumns(&Account{}).of("u")+`
		FROM api_tokens k JOIN users u ON u.id = k.user_id `+rest, args...)
	tokens := make([]OwnedToken, len(rows))
	for i, r := range rows {
		tokens[i] = OwnedToken{r.token, r.owner.User}
	}
	return tokens, err
}

// Token returns one API token.
func (t Tx) Token(ctx context.Context, id uuid.UUID) (OwnedToken, error) {
	return only(t.tokens(ctx, `WHERE k.id = $1`, id))
}

// TokenByHash returns the API token whose secret has this hash.
func (t Tx) TokenByHash(ctx context.Context, hash []byte) (OwnedToken, error) {
	return only(t.tokens(ctx, `WHERE k.secret_hash = $1`, hash))
}

// Tokens returns a user's API tokens, or with a nil id everyone's, latest first.
// It leaves out those that were revoked.
func (t Tx) Tokens(ctx context.Context, userID *uuid.UUID) ([]OwnedToken, error) {
	const rest = `k.revoked_at IS NULL ORDER BY k.created_at DESC, k.id DESC`
	if userID == nil {
		return t.tokens(ctx, `WHERE `+rest)
	}
	return t.tokens(ctx, `WHERE k.user_id = $1 AND `+rest, *userID)
}

// AddToken stores a new API token.
func (t Tx) AddToken(ctx context.Context, k *plant.Token, secretHash []byte) error {
	cols := append(tokenColumns(k), column{"secret_hash", secretHash})
	return t.exec(ctx, cols.upsert("api_tokens"), cols.values()...)
}

// RevokeToken ends an API token.
func (t Tx) RevokeToken(ctx context.Context, id uuid.UUID, at time.Time) error {
	return t.exec(ctx, `UPDATE api_tokens SET revoked_at = $2 WHERE id = $1`, id, at)
}

// NoteTokenUse records when an API token was last used.
func (t Tx) NoteTokenUse(ctx context.Context, id uuid.UUID, at time.Time) error {
	return t.exec(ctx, `UPDATE api_tokens SET last_used_at = $2 WHERE id = $1`, id, at)
}
