package store_test

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"testing"
	"time"

	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/units"
)

func TestHistoryCannotBeRewritten(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	v := f.valve(plant.Valve{Tag: "1"}, "ok")
	f.must(f.add(newRecord(v, &plant.Inspection{State: plant.Dry})))
	statements := []string{"DELETE FROM valves", "TRUNCATE valves CASCADE"}
	for table, column := range map[string]string{
		"records": "note", "voids": "reason", "audit": "changes", "gland_sets": "rings", "inspections": "state",
		"tightenings": "purpose", "measurements": "as_built", "counter_readings": "hours", "seat_tests": "seat_cycles", "order_events": "message",
	} {
		statements = append(statements, "UPDATE "+table+" SET "+column+" = "+column, "DELETE FROM "+table, "TRUNCATE "+table+" CASCADE")
	}
	for _, statement := range statements {
		const restrictViolation = "23001"
		if _, err := f.conn.Exec(f.ctx, statement); refusal(err).Code != restrictViolation {
			t.Errorf("%s: got %v, want a refusal", statement, err)
		}
	}
}

func TestTheSchemaRefusesImpossibleRecords(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	v := f.valve(plant.Valve{Tag: "1"}, "ok")
	standing, voided := newRecord(v, &plant.Inspection{State: plant.Dry}), newRecord(v, &plant.Inspection{State: plant.Dry})
	f.must(f.add(standing, voided))
	void := func(r plant.Record, reason string) error {
		return f.void(r.ID, plant.Void{Reason: reason})
	}
	fact := func(fact plant.Fact) error { return f.add(newRecord(v, fact)) }
	record := func(edit func(*plant.Record)) error {
		r := newRecord(v, &plant.Inspection{State: plant.Dry})
		edit(&r)
		return f.add(r)
	}
	f.must(void(voided, "wrong valve"))
	f.must(record(func(r *plant.Record) { r.Replaces = &voided.ID }))
	_, secondFact := f.conn.Exec(f.ctx, `INSERT INTO counter_readings (record_id, hours) VALUES ($1, 1)`, standing.ID)

	for constraint, err := range map[string]error{
		"records_not_future":             record(func(r *plant.Record) { r.At = noon.Add(time.Microsecond) }),
		"records_valve_id_fkey":          record(func(r *plant.Record) { r.ValveID = plant.NewID() }),
		"records_entered_by_fkey":        record(func(r *plant.Record) { r.Entered.UserID = new(plant.NewID()) }),
		"records_replace_a_void":         record(func(r *plant.Record) { r.Replaces = &standing.ID }),
		"records_replaced_once":          record(func(r *plant.Record) { r.Replaces = &voided.ID }),
		"voids_pkey":                     void(voided, "again"),
		"voids_reason_given":             void(standing, ""),
		"counter_readings_of_record":     secondFact,
		"counter_readings_not_empty":     fact(&plant.CounterReading{}),
		"inspections_dry_has_no_rate":    fact(&plant.Inspection{State: plant.Dry, Leak: new(1.0), LeakUnit: units.CM3Min, LeakCM3Min: new(1.0)}),
		"inspections_rate_whole":         fact(&plant.Inspection{State: plant.Dripping, Leak: new(1.0), LeakCM3Min: new(1.0)}),
		"gland_sets_grade_of_material":   fact(&plant.GlandSet{Material: plant.AGI, Grade: plant.FUMV}),
		"gland_sets_closing_among_rings": fact(&plant.GlandSet{Material: plant.TRGRings, Rings: new(2), ClosingRings: new(3)}),
		"measurements_not_empty":         fact(&plant.Measurement{AsBuilt: true}),
		"measurements_stem_fits_chamber": fact(&plant.Measurement{StemMM: new(36.0), ChamberMM: new(36.0)}),
		"measurements_bores_inside":      fact(&plant.Measurement{SpacerBoreMM: new(52.0), SpacerOutsideMM: new(36.0)}),
	} {
		if refusal(err).ConstraintName != constraint {
			t.Errorf("got %v, want a breach of %s", err, constraint)
		}
	}
}

func TestTheSchemaRefusesImpossibleValves(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	other := plant.NewPlant("ТЭЦ")
	f.must(f.write(func(tx store.Tx) error { return tx.SavePlant(f.ctx, &other) }))
	f.valve(plant.Valve{Tag: "1"}, "ok")
	for constraint, change := range map[string]string{
		"valves_stem_fits_chamber": "stem_mm = 52, chamber_mm = 52",
		"valves_tag_given":         "tag_key = ''",
		"valves_unit_of_plant":     "unit_id = '" + f.unit(other, "Блок 1").ID.String() + "'",
	} {
		if _, err := f.conn.Exec(f.ctx, "UPDATE valves SET "+change); refusal(err).ConstraintName != constraint {
			t.Errorf("got %v, want a breach of %s", err, constraint)
		}
	}
}

func TestATagIsUniqueInItsPlantHoweverItIsSpelt(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	other := plant.NewPlant("ТЭЦ")
	f.must(f.write(func(tx store.Tx) error { return tx.SavePlant(f.ctx, &other) }))
	f.valve(plant.Valve{Tag: "ОР-123"}, "ok")
	f.valve(plant.Valve{Tag: "ОР-00123"}, "ok")
	f.valve(plant.Valve{Tag: "ОР-123", PlantID: other.ID}, "ok")
	latin := plant.Valve{ID: plant.NewID(), PlantID: f.plant.ID, Tag: "op–123"}
	err := f.write(func(tx store.Tx) error { return tx.SaveValves(f.ctx, &latin) })
	if problems, _ := errors.AsType[plant.Problems](err); !problems.Has("tag") {
		t.Errorf("got %v, want the tag refused", err)
	}
}

// entity is a valid row of some table, to be spoilt one field at a time.
type entity struct {
	fields []plant.Field
	save   func(store.Tx) error
}

func (f *fixture) entities(v plant.Valve) []entity {
	record := func(fact plant.Fact) entity {
		return entity{fact.Fields(), func(tx store.Tx) error { return tx.AddRecords(f.ctx, newRecord(v, fact)) }}
	}
	p, account := f.plant, store.Account{User: plant.User{ID: plant.NewID(), Login: "a", Name: "A", Role: plant.Admin}}
	return []entity{
		{p.Fields(), func(tx store.Tx) error { return tx.SavePlant(f.ctx, &p) }},
		{v.Fields(), func(tx store.Tx) error { return tx.SaveValves(f.ctx, &v) }},
		{account.Fields(), func(tx store.Tx) error { return tx.SaveAccount(f.ctx, &account) }},
		record(&plant.GlandSet{Material: plant.TRGRings}),
		record(&plant.Inspection{State: plant.Jet, Leak: new(1.0), LeakUnit: units.CM3Min, LeakCM3Min: new(1.0)}),
		record(&plant.Tightening{Purpose: plant.Settling}),
		record(&plant.Measurement{Replaced: []string{plant.Stem}}),
		record(&plant.CounterReading{Hours: new(1.0), Cycles: new(1)}),
	}
}

// probes are values on both sides of each edge of a field's range.
func probes(value plant.Value) (set []func()) {
	switch v := value.(type) {
	case plant.Number:
		for _, x := range []float64{v.Min - 1e-6, v.Min, v.Max, v.Max + 1e-3, math.NaN(), math.Inf(1)} {
			set = append(set, func() { *v.Ptr = &x })
		}
	case plant.Count:
		for _, n := range []int{v.Min - 1, v.Min, v.Max, v.Max + 1} {
			set = append(set, func() { *v.Ptr = &n })
		}
	case plant.Choice:
		for _, code := range append([]string{"nonsense"}, v.Codes...) {
			set = append(set, func() { *v.Ptr = code })
		}
	case plant.Choices:
		set = append(set, func() { *v.Ptr = v.Codes }, func() { *v.Ptr = []string{"nonsense"} })
	}
	return set
}

func TestTheSchemaAndTheFieldsAllowTheSameValues(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	v := f.valve(plant.Valve{Tag: "1"}, "ok")
	errRollBack := errors.New("roll back")
	for e, sample := range f.entities(v) {
		for i := range sample.fields {
			for p := range probes(sample.fields[i].Value) {
				fresh := f.entities(v)[e]
				field := fresh.fields[i]
				probes(field.Value)[p]()
				err := f.write(func(tx store.Tx) error { return errors.Join(fresh.save(tx), errRollBack) })
				// A constraint between two fields is not what is probed here.
				name := refusal(err).ConstraintName
				outOfRange := strings.HasSuffix(name, "_range") || strings.HasSuffix(name, "_known")
				if name == "" && err.Error() != errRollBack.Error() {
					t.Fatalf("%s: %v", field.Name, err)
				}
				if refused := plant.Check([]plant.Field{field}).Has(field.Name); refused != outOfRange {
					t.Errorf("%s = %s: the field refuses it: %v; the schema says %s", field.Name, field.Value, refused, strconv.Quote(name))
				}
			}
		}
	}
}
