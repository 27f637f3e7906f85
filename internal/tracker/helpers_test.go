package tracker_test

import (
	"context"
	"errors"
	"os"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/pgtest"
	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/store/storetest"
	"salnik/internal/tracker"
)

func TestMain(m *testing.M) { os.Exit(pgtest.Main(m)) }

const day = 24 * time.Hour

// start is what every test's clock shows at first: noon in Moscow.
var start = time.Date(2026, 6, 1, 9, 0, 0, 0, time.UTC)

// clock stands still until a test moves it.
type clock struct {
	mu  sync.Mutex
	now time.Time
}

func (c *clock) Now() time.Time {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.now
}

func (c *clock) Set(now time.Time) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.now = now
}

func (c *clock) Advance(by time.Duration) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.now = c.now.Add(by)
}

// fixture is a tracker on an empty, migrated database of its own.
type fixture struct {
	*tracker.Tracker
	t     *testing.T
	ctx   context.Context
	url   string
	db    *store.DB
	clock *clock
}

func newFixture(t *testing.T) *fixture {
	t.Helper()
	f := &fixture{t: t, ctx: t.Context(), clock: &clock{now: start}}
	f.db, f.url = storetest.Open(t)
	f.Tracker = tracker.New(f.db, f.clock.Now)
	return f
}

func (f *fixture) must(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

// wantError fails the test unless err is want, which may be nil.
func (f *fixture) wantError(err, want error) {
	f.t.Helper()
	if !errors.Is(err, want) {
		f.t.Errorf("got error %v, want %v", err, want)
	}
}

// wantProblem fails the test unless err refuses field with the message id.
func (f *fixture) wantProblem(err error, field, id string) {
	f.t.Helper()
	problems, _ := errors.AsType[plant.Problems](err)
	if !slices.ContainsFunc(problems, func(p plant.Problem) bool { return p.Field == field && p.Message.ID == id }) {
		f.t.Errorf("got error %v, want %s on field %q", err, id, field)
	}
}

// actor stores a new user with this role. They have no password, which saves hashing one.
func (f *fixture) actor(role plant.Role) tracker.Actor {
	f.t.Helper()
	id := plant.NewID()
	account := store.Account{User: plant.User{ID: id, Version: 1, Login: id.String(), Name: "The " + string(role), Role: role}}
	f.must(f.db.Write(f.ctx, func(tx store.Tx) error { return tx.SaveAccount(f.ctx, &account) }))
	return tracker.Actor{User: account.User}
}

// plant stores a plant with the default settings.
func (f *fixture) plant(name string) plant.Plant {
	f.t.Helper()
	p := plant.NewPlant(name)
	f.must(f.SavePlant(f.ctx, tracker.Operator, p))
	p.Version = 1
	return p
}

// feedValve is a gate valve with a 52×36 gland on water at 18 MPa, which may
// leak 3 cm³/min (OST 2010, table 2).
func feedValve(p plant.Plant, tag string) plant.Valve {
	return plant.Valve{
		ID: plant.NewID(), PlantID: p.ID, Tag: tag, Unit: "Блок 1", Series: "880-100-Э",
		Medium: plant.Water, PressureMPa: new(18.0), TemperatureC: new(230.0), BoltMM: new(16.0),
	}
}

// valve stores a feedValve, after any edits, and returns it as stored.
func (f *fixture) valve(p plant.Plant, tag string, edits ...func(*plant.Valve)) plant.Valve {
	f.t.Helper()
	v := feedValve(p, tag)
	for _, edit := range edits {
		edit(&v)
	}
	f.must(f.SaveValve(f.ctx, tracker.Operator, v))
	return f.assessed(v.ID).Valve
}

func newRecord(v plant.Valve, at time.Time, fact plant.Fact) plant.Record {
	return plant.Record{ID: plant.NewID(), ValveID: v.ID, At: at, Fact: fact}
}

// record stores a fact, entered by the operator.
func (f *fixture) record(v plant.Valve, at time.Time, fact plant.Fact) plant.Record {
	f.t.Helper()
	r := newRecord(v, at, fact)
	f.must(f.AddRecord(f.ctx, tracker.Operator, r))
	return r
}

func dry() *plant.Inspection { return &plant.Inspection{State: plant.Dry} }

func leaking(cm3Min float64) *plant.Inspection {
	return &plant.Inspection{Leak: &cm3Min, LeakUnit: "cm3_min"}
}

// trgSet is a set that suits a feedValve.
func trgSet() *plant.GlandSet {
	return &plant.GlandSet{Material: plant.TRGRings, Rings: new(6), ClosingRings: new(2)}
}

func (f *fixture) assessed(id uuid.UUID) tracker.Assessed {
	f.t.Helper()
	a, err := f.Valve(f.ctx, tracker.Operator, id)
	f.must(err)
	return a
}

func (f *fixture) file(v plant.Valve) tracker.ValveFile {
	f.t.Helper()
	file, err := f.ValveFile(f.ctx, tracker.Operator, v.ID, 1)
	f.must(err)
	return file
}

// wantVerdict fails the test unless that is v's stored verdict.
func (f *fixture) wantVerdict(v plant.Valve, want assess.Verdict) {
	f.t.Helper()
	if got := f.assessed(v.ID).Assessment.Verdict; got != want {
		f.t.Errorf("%s: verdict %q, want %q", v.Tag, got, want)
	}
}
