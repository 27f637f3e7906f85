package store

import (
	"bytes"
	"context"
	"fmt"
	"reflect"
	"slices"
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

func factRowColumns(r *plant.Record) columns {
	return append(factColumns(r.Fact), column{"record_id", &r.ID})
}

// AddRecords stores new records in bulk.
func (t Tx) AddRecords(ctx context.Context, records ...plant.Record) error {
	// One record takes each in turn, as naming its columns costs more than sending them.
	var r plant.Record
	var kind string
	if err := t.copyEach(ctx, "records", append(recordColumns(&r), column{"kind", &kind}), len(records), func(i int) {
		r, kind = records[i], string(records[i].Fact.Kind())
	}); err != nil {
		return err
	}
	for _, kind := range plant.RecordKinds {
		these, row := ofKind(kind, records), plant.Record{Fact: kind.NewFact()}
		fact := reflect.ValueOf(row.Fact).Elem()
		if err := t.copyEach(ctx, factTables[kind], factRowColumns(&row), len(these), func(i int) {
			row.ID = these[i].ID
			fact.Set(reflect.ValueOf(these[i].Fact).Elem())
		}); err != nil {
			return err
		}
	}
	return nil
}

func ofKind(kind plant.RecordKind, records []plant.Record) (these []*plant.Record) {
	for i := range records {
		if records[i].Fact.Kind() == kind {
			these = append(these, &records[i])
		}
	}
	return these
}

// AddVoid withdraws a record, with the next statement.
func (t Tx) AddVoid(recordID uuid.UUID, void plant.Void) {
	t.insert("voids", columns{{"record_id", &recordID}, {"reason", void.Reason}, {"voided_at", void.At}, {"voided_by", &void.UserID}})
}

// recordRow is a record without its fact, as it is read.
type recordRow struct {
	plant.Record
	kind     string
	voidedAt *time.Time
	void     plant.Void
}

var recordSelect = `SELECT ` + recordColumns(&plant.Record{}).of("r") + `, r.kind, coalesce(author.full_name, ''),
		x.voided_at, coalesce(x.reason, ''), x.voided_by, CASE WHEN x.voided_by IS NULL THEN '' ELSE (SELECT full_name FROM users WHERE id = x.voided_by) END
	FROM records r LEFT JOIN users author ON author.id = r.entered_by LEFT JOIN voids x ON x.record_id = r.id WHERE `

// records returns the records that match a condition on r and its void x.
func (t Tx) records(ctx context.Context, where string, args ...any) ([]plant.Record, error) {
	var found []plant.Record
	var row recordRow
	targets := append(recordColumns(&row.Record).pointers(),
		&row.kind, &row.Entered.UserName, &row.voidedAt, &row.void.Reason, &row.void.UserID, &row.void.UserName)
	if err := t.tx.query(ctx, func(rows pgx.Rows) error {
		_, err := pgx.ForEachRow(rows, targets, func() error {
			r := row.Record
			if r.Fact = plant.RecordKind(row.kind).NewFact(); row.voidedAt != nil {
				row.void.At = *row.voidedAt
				r.Void = new(row.void)
			}
			found = append(found, r)
			return nil
		})
		return err
	}, recordSelect+where, args...); err != nil {
		return nil, err
	}
	for _, kind := range plant.RecordKinds {
		t.readFacts(kind, found)
	}
	return found, t.tx.flush(ctx)
}

// readFacts has the next flush fill in the facts of one kind.
func (t Tx) readFacts(kind plant.RecordKind, records []plant.Record) {
	var ids [][16]byte
	these := ofKind(kind, records)
	if these == nil {
		return
	}
	slices.SortFunc(these, func(a, b *plant.Record) int { return bytes.Compare(a.ID[:], b.ID[:]) })
	for _, r := range these {
		ids = append(ids, r.ID)
	}
	fact := kind.NewFact()
	cols := factColumns(fact)
	t.tx.later(`SELECT `+cols.of("f")+` FROM `+factTables[kind]+` f WHERE f.record_id = ANY($1) ORDER BY f.record_id`, ids).Query(func(rows pgx.Rows) error {
		read, n := reflect.ValueOf(fact).Elem(), 0
		_, err := pgx.ForEachRow(rows, cols.pointers(), func() error {
			reflect.ValueOf(these[n].Fact).Elem().Set(read)
			read.SetZero()
			n++
			return nil
		})
		if err == nil && n != len(these) {
			err = fmt.Errorf("store: %d records of kind %s have %d facts", len(these), kind, n)
		}
		return err
	})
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
	records, err := t.records(ctx, `r.valve_id = ANY($1) AND `+where, raw(valveIDs))
	byValve := make(map[uuid.UUID][]plant.Record, len(valveIDs))
	for len(records) > 0 {
		// They mostly come valve by valve, and then need no copying.
		id, n := records[0].ValveID, 1
		for n < len(records) && records[n].ValveID == id {
			n++
		}
		if earlier := byValve[id]; earlier != nil {
			byValve[id] = append(earlier, records[:n]...)
		} else {
			byValve[id] = records[:n:n]
		}
		records = records[n:]
	}
	return byValve, err
}

// CountRecords counts a valve's records, void ones too.
func (t Tx) CountRecords(ctx context.Context, valveID uuid.UUID) (int, error) {
	return only(list(ctx, t, itself[int], `SELECT count(*) FROM records WHERE valve_id = $1`, valveID))
}

// LatestRecords returns limit of a valve's records after skipping the offset
// latest, latest first.
func (t Tx) LatestRecords(ctx context.Context, valveID uuid.UUID, offset, limit int) ([]plant.Record, error) {
	return t.records(ctx, `r.id IN (
		SELECT id FROM records WHERE valve_id = $1 ORDER BY happened_at DESC, id DESC OFFSET $2 LIMIT $3)
		ORDER BY r.happened_at DESC, r.id DESC`, valveID, offset, limit)
}
