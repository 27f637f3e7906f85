// Package tracker is Salnik's use cases, and the one way in for pages and
// commands. Each checks its actor's permission and runs in one transaction,
// which also rewrites the assessments and the audit log that it affects.
package tracker

import (
	"context"
	"errors"
	"time"

	"golang.org/x/sync/semaphore"

	"salnik/internal/auth"
	"salnik/internal/directory"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/store"
)

// The failures that callers tell apart. Refused input is a plant.Problems.
var (
	ErrForbidden = message.Fail("error.forbidden")
	ErrNotFound  = store.ErrNotFound
	// ErrUnavailable says that the database is away, and the same may be tried again.
	ErrUnavailable = store.ErrUnavailable
	// ErrEditedMeanwhile says that the form was opened on an older version.
	ErrEditedMeanwhile = message.Fail("error.edited_meanwhile")
	// ErrFormUsed says that the form's id was already saved with other values.
	ErrFormUsed = store.ErrIDUsed
)

// Tracker runs the use cases on one database.
type Tracker struct {
	db    *store.DB
	clock func() time.Time
	// directory is nil unless people sign in against one.
	directory *directory.Directory

	triesByLogin, triesByAddress auth.Throttle
	// jobs bounds the uploads that are worked on at once.
	jobs *semaphore.Weighted
	life lifeKeeper
}

// New returns a tracker that reads the time from clock.
func New(db *store.DB, clock func() time.Time) *Tracker {
	return &Tracker{
		db: db, clock: clock, jobs: semaphore.NewWeighted(jobSlots),
		triesByLogin:   auth.Throttle{Tries: 10, Window: signInWindow},
		triesByAddress: auth.Throttle{Tries: 100, Window: signInWindow},
	}
}

// Now is the present moment, as finely as the database keeps it.
func (t *Tracker) Now() time.Time { return t.clock().UTC().Truncate(time.Microsecond) }

// Ping reports whether the database answers.
func (t *Tracker) Ping(ctx context.Context) error { return t.db.Ping(ctx) }

// read runs f on one consistent view of the plants at which the actor has the right.
func read[T any](ctx context.Context, t *Tracker, actor Actor, right Right, f func(store.Tx) (T, error)) (T, error) {
	var result T
	err := as(ctx, t.db.Read, actor, right, func(tx store.Tx) (err error) {
		result, err = f(tx)
		return err
	})
	return result, err
}

// write runs f on the plants at which the actor has the right.
func (t *Tracker) write(ctx context.Context, actor Actor, right Right, f func(store.Tx) error) error {
	return as(ctx, t.db.Write, actor, right, f)
}

// edit is write for the only change to the register at the time.
func (t *Tracker) edit(ctx context.Context, actor Actor, right Right, f func(store.Tx) error) error {
	return t.write(ctx, actor, right, func(tx store.Tx) error {
		if err := tx.LockRegister(ctx); err != nil {
			return err
		}
		return f(tx)
	})
}

func as(ctx context.Context, run func(context.Context, func(store.Tx) error) error, actor Actor, right Right, f func(store.Tx) error) error {
	if !actor.Can(right) {
		return ErrForbidden
	}
	return run(ctx, func(tx store.Tx) error { return f(actor.within(tx, right)) })
}

// asProblems returns the refused input that err is, if it is that.
func asProblems(err error) (plant.Problems, bool) { return errors.AsType[plant.Problems](err) }
