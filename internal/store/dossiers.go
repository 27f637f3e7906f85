package store

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/work"
)

// Dossier is a valve with all that it is judged by.
type Dossier struct {
	Valve *plant.Valve
	Plant *plant.Plant
	// Records are oldest first, and include the void ones.
	Records []plant.Record
}

// Record returns the valve's record with this id, or nil.
func (d *Dossier) Record(id uuid.UUID) *plant.Record {
	if at := slices.IndexFunc(d.Records, func(r plant.Record) bool { return r.ID == id }); at >= 0 {
		return &d.Records[at]
	}
	return nil
}

// Dossiers returns those of these valves, in the order of ids.
func (t Tx) Dossiers(ctx context.Context, ids []uuid.UUID) ([]Dossier, error) {
	valves := ask(t, valveTargets, t.valvesInOrder(), raw(ids))
	compile, err := t.compiler(ctx, ids)
	dossiers := make([]Dossier, len(valves.rows))
	for i := 0; i < len(dossiers) && err == nil; i++ {
		dossiers[i] = compile(&valves.rows[i])
	}
	return dossiers, err
}

// compiler reads these valves' plants and records, along with whatever has been
// asked before, and returns what makes a dossier of each.
func (t Tx) compiler(ctx context.Context, ids []uuid.UUID) (func(*plant.Valve) Dossier, error) {
	plants := ask(t, plantTargets, `SELECT `+plantSelect+` FROM plants p WHERE p.id = ANY(ARRAY(SELECT plant_id FROM valves WHERE id = ANY($1)))`, raw(ids))
	histories, err := t.Histories(ctx, ids...)
	return func(v *plant.Valve) Dossier {
		at := slices.IndexFunc(plants.rows, func(p plant.Plant) bool { return p.ID == v.PlantID })
		return Dossier{Valve: v, Plant: &plants.rows[at], Records: assess.InOrder(histories[v.ID])}
	}, err
}

// Held is a valve that its transaction has locked. It is good until SaveDerived,
// and until the valve, its plant or its records change other than through it.
type Held struct {
	Dossier
	// Orders are all of the valve's, oldest first.
	Orders []work.Order

	tx     Tx
	place  place
	stored standing
}

// IsStale reports whether the stored assessment has run out by now, or was made by older rules.
func (h *Held) IsStale(now time.Time) bool {
	return h.stored.rules < assess.RulesVersion || h.stored.nextChange != nil && !h.stored.nextChange.After(now)
}

// Hold locks these valves and only then reads them, so the last transaction to
// commit has seen what every earlier one wrote. They come by id.
func (t Tx) Hold(ctx context.Context, ids ...uuid.UUID) ([]*Held, error) {
	type row struct {
		Held
		valve plant.Valve
	}
	t.tx.later(lockValves, raw(ids))
	valves := ask(t, func(r *row) []any {
		return append(append(valveTargets(&r.valve), (*[16]byte)(&r.place.unitID)), r.stored.targets()...)
	}, `SELECT `+valveSelect+`, coalesce(v.unit_id, `+noUnit+`), `+standingSelect+valveFrom+
		`LEFT JOIN assessments a ON a.valve_id = v.id WHERE v.id = ANY($1) AND `+t.sees("v.plant_id")+` ORDER BY v.id`, raw(ids))
	orders := ask(t, orderTargets, t.ordersWhere(`o.valve_id = ANY($1)`), raw(ids))
	compile, err := t.compiler(ctx, ids)
	if err != nil {
		return nil, err
	}
	held := make([]*Held, len(valves.rows))
	for i := range valves.rows {
		r := &valves.rows[i]
		r.Dossier, r.tx, r.place.plantID, held[i] = compile(&r.valve), t, r.valve.PlantID, &r.Held
	}
	for _, o := range orders.rows {
		if at, ok := slices.BinarySearchFunc(held, o.ValveID, func(h *Held, id uuid.UUID) int { return slices.Compare(h.Valve.ID[:], id[:]) }); ok {
			held[at].Orders = append(held[at].Orders, o)
		}
	}
	return held, nil
}

// HoldOne is Hold for a valve that must be there.
func (t Tx) HoldOne(ctx context.Context, id uuid.UUID) (*Held, error) { return only(t.Hold(ctx, id)) }

// Add stores a new record. If its id is that of another valve's record, the
// transaction fails with ErrIDUsed.
func (h *Held) Add(r plant.Record) {
	r.At = r.At.UTC() // as it would be read back
	h.tx.insert("records", append(recordColumns(&r), column{"kind", string(r.Fact.Kind())}))
	h.tx.insert(factTables[r.Fact.Kind()], factRowColumns(&r))
	h.Records = assess.InOrder(append(h.Records, r))
}

// Void withdraws one of the valve's records.
func (h *Held) Void(recordID uuid.UUID, void plant.Void) {
	h.tx.AddVoid(recordID, void)
	h.Record(recordID).Void = &void
}
