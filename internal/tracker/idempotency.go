package tracker

import (
	"context"
	"errors"
	"time"

	"salnik/internal/message"
	"salnik/internal/store"
)

// The types of a write that may be repeated.
type (
	// Attempt identifies it. With no key, it is never taken for a repetition.
	Attempt = store.Attempt
	// Answer is what it answered.
	Answer = store.Answer
)

// KeyLifetime is how long a repetition is recognised.
const KeyLifetime = 7 * 24 * time.Hour

// ErrKeyUsed says that a key came before with another request.
var ErrKeyUsed = message.Fail("api.key_used")

// Once runs the use cases that do calls with its context as one transaction,
// which also stores the answer under the attempt's key. So a crash keeps both or
// neither, and a repetition, on whichever instance, gets the first answer and
// writes nothing. A failure stores nothing, and leaves the key free.
func (t *Tracker) Once(ctx context.Context, attempt Attempt, do func(context.Context) (Answer, error)) (answer Answer, replayed bool, err error) {
	err = t.db.Write(ctx, func(tx store.Tx) error {
		if attempt.Key != "" {
			fresh, err := tx.ClaimKey(ctx, attempt, t.Now())
			if err != nil {
				return err
			}
			if replayed = !fresh; replayed {
				if answer, err = tx.Answer(ctx, attempt); errors.Is(err, ErrNotFound) {
					return ErrKeyUsed
				}
				return err
			}
		}
		var err error
		if answer, err = do(tx.Join(ctx)); err != nil || attempt.Key == "" {
			return err
		}
		return tx.SaveAnswer(ctx, attempt, answer)
	})
	return answer, replayed, err
}
