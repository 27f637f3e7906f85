package store

import (
	"context"

	"github.com/google/uuid"
)

// group is what the valves of one running count have in common.
type group interface {
	comparable
	columns() columns
}

// recount appends to a table of running counts what these valves change in it. A
// valve in service counts once for its plant, and once more for its unit.
func recount[G group](ctx context.Context, t Tx, table string, valves []*Derived, groups func(*Derived) (was, is G)) error {
	type count struct {
		placeID, plantID uuid.UUID
		group            G
	}
	moved := map[count]int{}
	move := func(at place, g G, by int) {
		if moved[count{at.plantID, at.plantID, g}] += by; at.unitID != uuid.Nil {
			moved[count{at.unitID, at.plantID, g}] += by
		}
	}
	for _, d := range valves {
		was, is := groups(d)
		if d.stored.exists && !d.stored.retired {
			move(d.stored.place, was, -1)
		}
		if d.Valve.RetiredAt == nil {
			move(d.place, is, 1)
		}
	}
	var rows []columns
	for of, by := range moved {
		if by != 0 {
			rows = append(rows, append(of.group.columns(), columns{{"place_id", new(of.placeID)}, {"plant_id", new(of.plantID)}, {"valves", by}}...))
		}
	}
	return t.addRows(ctx, table, len(rows), func(i int) columns { return rows[i] })
}

// countedAt picks the running counts of a plant or unit that is seen, or those of every such plant.
func (t Tx) countedAt(q *query, place uuid.UUID) string {
	if place == uuid.Nil {
		return `place_id = ANY(ARRAY(SELECT id FROM plants WHERE ` + t.sees("id") + `))`
	}
	return `place_id = ` + q.arg(place) + ` AND ` + t.sees("plant_id")
}
