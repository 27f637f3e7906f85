package store

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"salnik/internal/plant"
)

var factTables = map[plant.RecordKind]string{
	plant.KindSet:         "gland_sets",
	plant.KindInspection:  "inspections",
	plant.KindTightening:  "tightenings",
	plant.KindMeasurement: "measurements",
	plant.KindCounter:     "counter_readings",
	plant.KindSeatTest:    "seat_tests",
}

func factColumns(fact plant.Fact) columns {
	cols := entered(fact.Fields())
	if seen, ok := fact.(*plant.Inspection); ok {
		cols = append(cols, column{"leak_cm3_min", &seen.LeakCM3Min})
	}
	return cols
}

func recordColumns(r *plant.Record) columns {
	return columns{
		{"id", &r.ID}, {"valve_id", &r.ValveID}, {"happened_at", &r.At}, {"seal", (*string)(&r.Seal)}, {"note", &r.Note},
		{"entered_at", &r.Entered.At}, {"entered_by", &r.Entered.UserID}, {"replaces", &r.Replaces},
	}
}

// AddRecords stores new records.
func (t Tx) AddRecords(ctx context.Context, records ...plant.Record) error {
	if err := t.copyRows(ctx, "records", len(records), func(i int) columns {
		return append(recordColumns(&records[i]), column{"kind", string(records[i].Fact.Kind())})
	}); err != nil {
		return err
	}
	for _, kind := range plant.RecordKinds {
		var these []*plant.Record
		for i := range records {
			if records[i].Fact.Kind() == kind {
				these = append(these, &records[i])
			}
		}
		if err := t.copyRows(ctx, factTables[kind], len(these), func(i int) columns {
			return append(factColumns(these[i].Fact), column{"record_id", &these[i].ID})
		}); err != nil {
			return err
		}
	}
	return nil
}

func (t Tx) copyRows(ctx context.Context, table string, n int, row func(int) columns) error {
	if n == 0 {
		return nil
	}
	_, err := t.tx.CopyFrom(ctx, pgx.Identifier{table}, row(0).names(),
		pgx.CopyFromSlice(n, func(i int) ([]any, error) { return row(i).values(), nil }))
	return err
}

// AddVoid withdraws a record.
func (t Tx) AddVoid(ctx context.Context, recordID uuid.UUID, void plant.Void) error {
	return t.exec(ctx, `INSERT INTO voids (record_id, reason, voided_at, voided_by) VALUES ($1, $2, $3, $4)`,
		recordID, void.Reason, void.At, void.UserID)
}

// records returns the records that match a condition on r, in no order, in one
// round trip.
func (t Tx) records(ctx context.Context, where string, args ...any) ([]plant.Record, error) {
	var found []plant.Record
	var batch pgx.Batch
	for _, kind := range plant.RecordKinds {
		batch.Queue(`
			SELECT `+recordColumns(&plant.Record{}).of("r")+`, coalesce(author.full_name, ''),
				x.voided_at, coalesce(x.reason, ''), x.voided_by, coalesce(voider.full_name, ''),
				`+factColumns(kind.NewFact()).of("f")+`
			FROM records r
			JOIN `+factTables[kind]+` f ON f.record_id = r.id
			LEFT JOIN users author ON author.id = r.entered_by
			LEFT JOIN voids x ON x.record_id = r.id
			LEFT JOIN users voider ON voider.id = x.voided_by
			WHERE r.kind = '`+string(kind)+`' AND `+where, args...,
		).Query(func(rows pgx.Rows) (err error) {
			found, err = pgx.AppendRows(found, rows, func(row pgx.CollectableRow) (plant.Record, error) { return scanRecord(row, kind) })
			return err
		})
	}
	err := t.tx.SendBatch(ctx, &batch).Close()
	return found, err
}

func scanRecord(row pgx.Row, kind plant.RecordKind) (plant.Record, error) {
	r := plant.Record{Fact: kind.NewFact()}
	var void plant.Void
	var voidedAt *time.Time
	targets := append(recordColumns(&r).pointers(), &r.Entered.UserName, &voidedAt, &void.Reason, &void.UserID, &void.UserName)
	err := row.Scan(append(targets, factColumns(r.Fact).pointers()...)...)
	if voidedAt != nil {
		void.At, r.Void = *voidedAt, &void
	}
	return r, err
}

// Record returns one record.
func (t Tx) Record(ctx context.Context, id uuid.UUID) (plant.Record, error) {
	return only(t.records(ctx, `r.id = $1 AND `+t.seesValve("r.valve_id"), id))
}

// Histories returns all the records of these valves, void ones too, by valve.
func (t Tx) Histories(ctx context.Context, valveIDs ...uuid.UUID) (map[uuid.UUID][]plant.Record, error) {
	return t.histories(ctx, "true", valveIDs)
}

func (t Tx) histories(ctx context.Context, where string, valveIDs []uuid.UUID) (map[uuid.UUID][]plant.Record, error) {
	records, err := t.records(ctx, `r.valve_id = ANY($1) AND `+where, valveIDs)
	byValve := make(map[uuid.UUID][]plant.Record, len(valveIDs))
	for _, r := range records {
		byValve[r.ValveID] = append(byValve[r.ValveID], r)
	}
	return byValve, err
}

// CountRecords counts a valve's records, void ones too.
func (t Tx) CountRecords(ctx context.Context, valveID uuid.UUID) (int, error) {
	return only(list(ctx, t, itself[int], `SELECT count(*) FROM records WHERE valve_id = $1`, valveID))
}

// LatestRecords returns limit of a valve's records after skipping the offset
// latest, in no order.
func (t Tx) LatestRecords(ctx context.Context, valveID uuid.UUID, offset, limit int) ([]plant.Record, error) {
	return t.records(ctx, `r.id IN (
		SELECT id FROM records WHERE valve_id = $1 ORDER BY happened_at DESC, id DESC OFFSET $2 LIMIT $3)`, valveID, offset, limit)
}
