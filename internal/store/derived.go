package store

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"hash/crc64"
	"slices"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	quickjson "github.com/segmentio/encoding/json"

	"salnik/internal/assess"
	"salnik/internal/lifetime"
	"salnik/internal/notice"
	"salnik/internal/overview"
	"salnik/internal/plant"
	"salnik/internal/round"
)

// Derived is all that is kept of a valve besides what people entered.
type Derived struct {
	Valve      *plant.Valve
	Plant      *plant.Plant
	Assessment *assess.Assessment
	Due        round.Due
	Spells     []*lifetime.Spell
	Facts      []overview.Fact
	Alarms     []notice.Alarm

	unitID  uuid.UUID
	digests digests
}

// digests has a hash of each part of Derived.
type digests [parts]int64

const (
	bodyPart = iota
	duePart
	spellsPart
	figuresPart
	alarmsPart
	parts
)

func (d digests) literal() string {
	return fmt.Sprintf("{%d,%d,%d,%d,%d}", d[bodyPart], d[duePart], d[spellsPart], d[figuresPart], d[alarmsPart])
}

var digestTable = crc64.MakeTable(crc64.ECMA)

// digest returns d's hashes, and its assessment as it is stored. The versions
// stand for whatever the caches copy from the valve and its plant.
func (d *Derived) digest() (sums digests, body []byte, err error) {
	var texts [parts][]byte
	if texts[bodyPart], err = json.Marshal(d.Assessment); err != nil {
		return sums, nil, err
	}
	if texts[duePart], err = quickjson.Marshal(d.Due); err != nil {
		return sums, nil, err
	}
	if texts[spellsPart], err = quickjson.Marshal(d.Spells); err != nil {
		return sums, nil, err
	}
	texts[figuresPart] = slices.Clone(texts[duePart])
	for _, f := range d.Facts {
		for _, text := range []string{string(f.Kind), string(f.Class), string(f.Seal), string(f.Ending)} {
			texts[figuresPart] = append(append(texts[figuresPart], text...), 0)
		}
		for _, n := range []int64{f.Began.Unix(), f.Ended.Unix(), f.Amount} {
			texts[figuresPart] = binary.AppendVarint(texts[figuresPart], n)
		}
	}
	for _, alarm := range d.Alarms {
		texts[alarmsPart] = append(append(texts[alarmsPart], alarm.Seal...), 0)
	}
	versions := crc64.Checksum(fmt.Appendln(nil, d.Valve.Version, d.Plant.Version), digestTable)
	for part, text := range texts {
		sums[part] = int64(crc64.Update(versions, digestTable, text) >> 1)
	}
	return sums, texts[bodyPart], nil
}

// Locked is some valves that a transaction holds, with the digests of what is
// stored of them. It serves for one SaveDerived.
type Locked struct {
	valves map[uuid.UUID]lockedValve
}

type lockedValve struct {
	unitID uuid.UUID
	stored digests
	rules  int
}

// LockDerived locks the valves whose derived data is about to be saved.
func (t Tx) LockDerived(ctx context.Context, ids []uuid.UUID) (Locked, error) {
	locked := Locked{make(map[uuid.UUID]lockedValve, len(ids))}
	t.tx.later(lockValves, raw(ids))
	return locked, t.tx.query(ctx, func(rows pgx.Rows) error {
		var id, unitID [16]byte
		var stored []int64
		var rules int
		_, err := pgx.ForEachRow(rows, []any{&id, &unitID, &stored, &rules}, func() error {
			v := lockedValve{unitID: unitID, rules: rules}
			copy(v.stored[:], stored)
			locked.valves[id] = v
			return nil
		})
		return err
	}, `SELECT v.id, coalesce(v.unit_id, '`+uuid.Nil.String()+`'), a.digests, coalesce(a.rules_version, 0)
		FROM valves v LEFT JOIN assessments a ON a.valve_id = v.id WHERE v.id = ANY($1)`, raw(ids))
}

// SaveDerived rewrites those parts that differ from what is stored.
func (t Tx) SaveDerived(ctx context.Context, locked Locked, valves []Derived) error {
	var (
		rows    assessmentRows
		changed [parts][]*Derived
		bodies  []string
	)
	for i := range valves {
		d := &valves[i]
		fresh, body, err := d.digest()
		if err != nil {
			return err
		}
		stored := locked.valves[d.Valve.ID].stored
		d.unitID, d.digests = locked.valves[d.Valve.ID].unitID, fresh
		if fresh == stored && locked.valves[d.Valve.ID].rules == assess.RulesVersion {
			continue
		}
		rows.add(d)
		for part := range parts {
			if fresh[part] != stored[part] {
				changed[part] = append(changed[part], d)
			}
		}
		if fresh[bodyPart] != stored[bodyPart] {
			bodies = append(bodies, string(body))
		}
	}
	if rows.save(t); bodies != nil {
		t.tx.later(`INSERT INTO assessment_bodies SELECT id, body::json FROM unnest($1::uuid[], $2::text[]) fresh (id, body)
			ON CONFLICT (valve_id) DO UPDATE SET body = excluded.body`, valveIDs(changed[bodyPart]), bodies)
	}
	t.saveDueDates(changed[duePart])
	t.setAlarms(changed[alarmsPart])
	if err := t.saveSpells(ctx, changed[spellsPart]); err != nil {
		return err
	}
	return t.saveFigures(ctx, changed[figuresPart])
}

func valveIDs(valves []*Derived) [][16]byte {
	ids := make([][16]byte, len(valves))
	for i, d := range valves {
		ids[i] = d.Valve.ID
	}
	return ids
}
