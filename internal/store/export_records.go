package store

import (
	"context"

	"github.com/jackc/pgx/v5"

	"salnik/internal/plant"
)

// CountVoid counts the records that are void.
func (t Tx) CountVoid(ctx context.Context) (int, error) {
	return only(list(ctx, t, itself[int], `SELECT count(*) FROM voids x JOIN records r ON r.id = x.record_id WHERE `+t.seesValve("r.valve_id")))
}

// StandingRecords passes to f, a batch at a time, all the records of one kind
// that are not void: by plant and tag, and then as they happened. They lack the
// name of who entered them. It reads the tables once, through a cursor, so f may
// use the transaction meanwhile.
func (t Tx) StandingRecords(ctx context.Context, kind plant.RecordKind, f func([]plant.Record) error) error {
	// The planner would otherwise make for the first rows, at the cost of the rest.
	if err := t.exec(ctx, `SET LOCAL cursor_tuple_fraction = 1`); err != nil {
		return err
	}
	// Valves are numbered first, as numbers sort far quicker than Russian text.
	if err := t.exec(ctx, `
		DECLARE standing NO SCROLL CURSOR FOR
		SELECT `+recordColumns(&plant.Record{}).of("r")+`, `+factColumns(kind.NewFact()).of("f")+`
		FROM records r
		JOIN `+factTables[kind]+` f ON f.record_id = r.id
		JOIN (
			SELECT v.id, row_number() OVER (ORDER BY p.name, v.tag, v.id) AS place
			FROM valves v JOIN plants p ON p.id = v.plant_id WHERE `+t.sees("v.plant_id")+`
		) v ON v.id = r.valve_id
		WHERE r.kind = '`+string(kind)+`' AND NOT EXISTS (SELECT FROM voids x WHERE x.record_id = r.id)
		ORDER BY v.place, r.happened_at, r.id`); err != nil {
		return err
	}
	for {
		// Not prepared, as the same words fetch other columns for another kind.
		rows, err := t.tx.conn.Query(ctx, `FETCH 5000 FROM standing`, pgx.QueryExecModeDescribeExec)
		if err != nil {
			return err
		}
		batch, err := pgx.CollectRows(rows, func(row pgx.CollectableRow) (plant.Record, error) {
			r := plant.Record{Fact: kind.NewFact()}
			err := row.Scan(append(recordColumns(&r).pointers(), factColumns(r.Fact).pointers()...)...)
			return r, err
		})
		if err != nil {
			return err
		}
		if len(batch) == 0 {
			return t.exec(ctx, `CLOSE standing`)
		}
		if err := f(batch); err != nil {
			return err
		}
	}
}
