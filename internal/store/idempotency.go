package store

import (
	"context"
	"time"

	"github.com/google/uuid"
)

type outerTxKey struct{}

// Join returns a context under which Read and Write run in this transaction
// rather than in their own. Once one of them fails, the whole must be given up.
func (t Tx) Join(ctx context.Context) context.Context { return context.WithValue(ctx, outerTxKey{}, t) }

// Attempt is a write that its sender may repeat under the same key.
type Attempt struct {
	TokenID uuid.UUID
	Key     string
	// RequestHash tells a repetition from another request.
	RequestHash []byte
}

// Answer is what a write answered.
type Answer struct {
	Status   int
	Location string
	Body     []byte
}

// ClaimKey reports whether the attempt's key is new, and if so takes it. It
// waits for a transaction that has taken the same key to end.
func (t Tx) ClaimKey(ctx context.Context, a Attempt, now time.Time) (bool, error) {
	// The idle update locks a used key's row, so that it is not pruned before it is read.
	return only(list(ctx, t, itself[bool], `
		INSERT INTO api_answers (token_id, key, request_hash, asked_at) VALUES ($1, $2, $3, $4)
		ON CONFLICT (token_id, key) DO UPDATE SET status = api_answers.status RETURNING status = 0`,
		a.TokenID, a.Key, a.RequestHash, now))
}

// SaveAnswer completes a key that this transaction claimed.
func (t Tx) SaveAnswer(ctx context.Context, a Attempt, answer Answer) error {
	return t.exec(ctx, `UPDATE api_answers SET status = $3, location = $4, body = $5 WHERE token_id = $1 AND key = $2`,
		a.TokenID, a.Key, answer.Status, answer.Location, answer.Body)
}

// Answer returns what was answered to the same request under the same key.
func (t Tx) Answer(ctx context.Context, a Attempt) (Answer, error) {
	return only(list(ctx, t, func(x *Answer) []any { return []any{&x.Status, &x.Location, &x.Body} },
		`SELECT status, location, body FROM api_answers WHERE token_id = $1 AND key = $2 AND request_hash = $3`,
		a.TokenID, a.Key, a.RequestHash))
}

// DeleteAnswers forgets the keys that were first used before a time.
func (t Tx) DeleteAnswers(ctx context.Context, before time.Time) error {
	return t.exec(ctx, `DELETE FROM api_answers WHERE asked_at < $1`, before)
}
