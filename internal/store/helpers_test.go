package store_test

import (
	"context"
	"errors"
	"os"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"salnik/internal/assess"
	"salnik/internal/pgtest"
	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/store/storetest"
)

func TestMain(m *testing.M) { os.Exit(pgtest.Main(m)) }

var noon = time.Date(2026, 6, 1, 12, 0, 0, 0, time.UTC)

// fixture is a database of its own with one plant, and a connection that goes
// round the store.
type fixture struct {
	t     *testing.T
	ctx   context.Context
	url   string
	db    *store.DB
	conn  *pgx.Conn
	plant plant.Plant
}

func newFixture(t *testing.T) *fixture {
	t.Helper()
	f := &fixture{t: t, ctx: t.Context(), plant: plant.NewPlant("ГРЭС")}
	f.db, f.url = storetest.Open(t)
	f.conn = connect(t, f.url)
	f.must(f.write(func(tx store.Tx) error { return tx.SavePlant(f.ctx, &f.plant) }))
	return f
}

func connect(t *testing.T, url string) *pgx.Conn {
	t.Helper()
	conn, err := pgx.Connect(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { conn.Close(context.Background()) })
	return conn
}

func (f *fixture) must(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

func (f *fixture) write(do func(store.Tx) error) error { return f.db.Write(f.ctx, do) }

func read[T any](f *fixture, query func(store.Tx) (T, error)) (result T) {
	f.t.Helper()
	f.must(f.db.Read(f.ctx, func(tx store.Tx) (err error) {
		result, err = query(tx)
		return err
	}))
	return result
}

// valve stores v, in the fixture's plant unless it has one, with these findings.
func (f *fixture) valve(v plant.Valve, verdict assess.Verdict, findings ...assess.Finding) plant.Valve {
	f.t.Helper()
	if v.ID = plant.NewID(); v.PlantID == uuid.Nil {
		v.PlantID = f.plant.ID
	}
	f.must(f.write(func(tx store.Tx) error {
		if err := tx.SaveValves(f.ctx, &v); err != nil {
			return err
		}
		return f.assess(tx, &v, assess.Assessment{Verdict: verdict, Findings: findings})
	}))
	return v
}

func (f *fixture) assess(tx store.Tx, v *plant.Valve, a assess.Assessment) error {
	held, err := tx.HoldOne(f.ctx, v.ID)
	if err != nil {
		return err
	}
	return tx.SaveDerived(f.ctx, []store.Derived{{Held: held, Assessment: &a}})
}

func (f *fixture) void(id uuid.UUID, void plant.Void) error {
	return f.write(func(tx store.Tx) error {
		tx.AddVoid(id, void)
		return nil
	})
}

func (f *fixture) unit(p plant.Plant, name string) plant.Unit {
	f.t.Helper()
	u := plant.Unit{ID: plant.NewID(), PlantID: p.ID, Name: name}
	f.must(f.write(func(tx store.Tx) error { return tx.SaveUnit(f.ctx, &u) }))
	return u
}

func newRecord(v plant.Valve, fact plant.Fact) plant.Record {
	return plant.Record{ID: plant.NewID(), ValveID: v.ID, At: noon, Fact: fact, Entered: plant.Stamp{At: noon}}
}

func (f *fixture) add(records ...plant.Record) error {
	return f.write(func(tx store.Tx) error { return tx.AddRecords(f.ctx, records...) })
}

// refusal is how PostgreSQL refused a statement; it is zero if it did not.
func refusal(err error) pgconn.PgError {
	if refused, ok := errors.AsType[*pgconn.PgError](err); ok {
		return *refused
	}
	return pgconn.PgError{}
}
