package store

import (
	"context"
	"errors"
	"fmt"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
)

func (t Tx) exec(ctx context.Context, sql string, args ...any) error {
	_, err := t.tx.exec(ctx, sql, args...)
	return err
}

// answer is the rows of a query.
type answer[T any] struct{ rows []T }

// scanner reads each row into a T, through the pointers that targets gives. They
// must all point into the T itself.
func (a *answer[T]) scanner(targets func(*T) []any) func(pgx.Rows) error {
	return func(rows pgx.Rows) error {
		// Naming a wide row's targets costs more than reading it, so one item takes each row in turn.
		var item, blank T
		var into []any
		for a.rows = []T{}; rows.Next(); item = blank {
			if into == nil {
				into = targets(&item)
			}
			if err := rows.Scan(into...); err != nil {
				return err
			}
			a.rows = append(a.rows, item)
		}
		return rows.Err()
	}
}

// list runs a query and returns its rows.
func list[T any](ctx context.Context, t Tx, targets func(*T) []any, sql string, args ...any) ([]T, error) {
	var a answer[T]
	if err := t.tx.query(ctx, a.scanner(targets), sql, args...); err != nil {
		return nil, err
	}
	return a.rows, nil
}

// ask is list that goes with the next statement. Its rows are there once that has succeeded.
func ask[T any](t Tx, targets func(*T) []any, sql string, args ...any) *answer[T] {
	a := &answer[T]{}
	t.tx.later(sql, args...).Query(a.scanner(targets))
	return a
}

// ids is list for one column of ids.
func (t Tx) ids(ctx context.Context, sql string, args ...any) ([]uuid.UUID, error) {
	return list(ctx, t, func(id *uuid.UUID) []any { return []any{(*[16]byte)(id)} }, sql, args...)
}

// itself is the targets of a one-column row.
func itself[T any](value *T) []any { return []any{value} }

// only returns the single item of a query's result, or ErrNotFound.
func only[T any](items []T, err error) (T, error) {
	var none T
	switch {
	case err != nil:
		return none, err
	case len(items) == 0:
		return none, ErrNotFound
	case len(items) > 1:
		return none, fmt.Errorf("store: %d rows where one was expected", len(items))
	}
	return items[0], nil
}

// OrZero turns ErrNotFound into the zero value, for callers to whom absence is
// an answer.
func OrZero[T any](item T, err error) (T, error) {
	if errors.Is(err, ErrNotFound) {
		return item, nil
	}
	return item, err
}

// insert adds a row with the next statement.
func (t Tx) insert(table string, row columns) { t.tx.later(row.insert(table, 1), row.values()...) }

// update overwrites a row with the next statement. Its first column is its key,
// and also is any further assignments.
func (t Tx) update(table string, row columns, also string) {
	t.tx.later(row.update(table, also), row.values()...)
}

// addRows is insert for any number of rows.
func (t Tx) addRows(ctx context.Context, table string, n int, row func(int) columns) error {
	const few = 8 // COPY takes several round trips to begin
	if n == 0 {
		return nil
	}
	if n <= few {
		var values []any
		for i := range n {
			values = append(values, row(i).values()...)
		}
		t.tx.later(row(0).insert(table, n), values...)
		return nil
	}
	return t.copyIn(ctx, table, n, row)
}

// copyIn adds at least one row by COPY, and has encoded each before it asks for the next.
func (t Tx) copyIn(ctx context.Context, table string, n int, row func(int) columns) error {
	if err := t.tx.flush(ctx); err != nil {
		return err
	}
	_, err := t.tx.conn.CopyFrom(ctx, pgx.Identifier{table}, row(0).names(),
		pgx.CopyFromSlice(n, func(i int) ([]any, error) { return row(i).values(), nil }))
	return err
}

// copyRows is addRows for a caller who may change the values once it returns.
func (t Tx) copyRows(ctx context.Context, table string, n int, row func(int) columns) error {
	if err := t.addRows(ctx, table, n, row); err != nil || n == 0 {
		return err
	}
	return t.tx.flush(ctx)
}

// copyEach adds n rows, each of which is what cols point to after load.
func (t Tx) copyEach(ctx context.Context, table string, cols columns, n int, load func(int)) error {
	if n == 0 {
		return nil
	}
	return t.copyIn(ctx, table, n, func(i int) columns {
		load(i)
		return cols
	})
}
