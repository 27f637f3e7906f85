package tracker

import (
	"context"
	"maps"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/store"
)

const tagColumn = "tag"

// valveKey tells a valve by its plant and the Key of its tag.
type valveKey struct {
	plantID uuid.UUID
	tag     string
}

// importValve is a valve that an import's rows name.
type importValve struct {
	valveEdit
	// rows are those of the registers that give it.
	rows []sourceRow
	// bad is set when its values are not to be relied on.
	bad bool
	// records are the valid rows of records about it.
	records []importRecord
}

// importValves are the valves that an import's rows name.
type importValves struct {
	byKey map[valveKey]*importValve
	// listed are the ones in the registers, in the order of their rows.
	listed []*importValve
	// unplaced holds the keys of tags that bad rows of a register may give, and
	// unsure is set when such rows may give any tag at all. Records of these are
	// not also refused as being of an unknown valve.
	unplaced map[string]bool
	unsure   bool
}

// loadValves loads the stored valves that any row names. It locks them, so that
// no record is added between reading their histories and adding to them.
func (im *importer) loadValves(ctx context.Context, tx store.Tx) error {
	tags := map[uuid.UUID]map[string]bool{}
	for _, row := range slices.Concat(im.rows(true), im.rows(false)) {
		if p := im.plantOf(row); p != nil {
			if tags[p.ID] == nil {
				tags[p.ID] = map[string]bool{}
			}
			tags[p.ID][row.Tag] = true
		}
	}
	var ids []uuid.UUID
	for plantID, these := range tags {
		keys := slices.Collect(maps.Keys(these))
		for i, tag := range keys {
			keys[i] = plant.Key(tag)
		}
		found, err := tx.ValveIDsByKey(ctx, plantID, keys)
		if err != nil {
			return err
		}
		ids = append(ids, found...)
	}
	if err := tx.LockValves(ctx, ids...); err != nil {
		return err
	}
	stored, err := tx.Valves(ctx, ids)
	im.valves = importValves{byKey: make(map[valveKey]*importValve, len(stored)), unplaced: map[string]bool{}}
	for _, v := range stored {
		im.valves.byKey[valveKey{v.PlantID, plant.Key(v.Tag)}] = &importValve{valveEdit: valveEdit{v, v}}
	}
	return err
}

// planValves applies the registers' rows, and then checks each valve as a
// whole: two files may each give a part of it.
func (im *importer) planValves() {
	im.valves.unsure = slices.ContainsFunc(im.sources, (*source).isUnread)
	for _, row := range im.rows(true) {
		p := im.plantOf(row)
		if p == nil || row.Tag == "" {
			im.valves.setAside(row)
			continue
		}
		key := valveKey{p.ID, plant.Key(row.Tag)}
		v := im.valves.byKey[key]
		if v == nil {
			v = &importValve{valveEdit: valveEdit{wanted: plant.Valve{ID: plant.NewID(), PlantID: p.ID, Tag: row.Tag}}}
			im.valves.byKey[key] = v
		}
		if len(v.rows) == 0 {
			im.valves.listed = append(im.valves.listed, v)
		}
		v.take(row)
	}
	for _, v := range im.valves.listed {
		v.check()
	}
}

// setAside checks what it can of a row that cannot be tied to a valve.
func (all *importValves) setAside(row sourceRow) {
	all.unsure = all.unsure || row.Misshapen && len(row.MaybeTags) == 0
	for _, tag := range append([]string{row.Tag}, row.MaybeTags...) {
		all.unplaced[plant.Key(tag)] = true
	}
	row.refuse(outOfRange(new(withRow(plant.Valve{}, row)).Fields())...)
}

// withRow returns v with the row's values. The tag stays as it was first spelt,
// or files that spell it differently would each rewrite it.
func withRow(v plant.Valve, row sourceRow) plant.Valve {
	tag := v.Tag
	row.Apply(v.Fields())
	v.Tag = tag
	return v
}

// take applies row, unless it contradicts an earlier row about the same valve.
func (v *importValve) take(row sourceRow) {
	merged := withRow(v.wanted, row)
	v.bad = v.bad || row.Bad
	for _, earlier := range v.rows {
		restored := withRow(merged, earlier)
		if restored.UnitKey() == merged.UnitKey() {
			restored.Unit = merged.Unit
		}
		if changes := plant.Diff(restored.Fields(), merged.Fields()); len(changes) > 0 {
			labels := make([]message.Message, len(changes))
			for i, change := range changes {
				labels[i] = plant.Label(change.Field)
			}
			row.refuse(plant.Refuse(tagColumn, "import.tag_twice",
				message.Text("tag", row.Tag), earlier.place(), message.List("fields", labels...))...)
			v.bad = true
			return
		}
		if earlier.file == row.file && !earlier.Bad {
			return // a plain repeat
		}
	}
	v.wanted, v.rows = merged, append(v.rows, row)
}

// check blames each problem on the row that gives the field, or on the first.
func (v *importValve) check() {
	problems := v.wanted.Validate()
	if v.bad {
		problems = outOfRange(v.wanted.Fields())
	}
	for _, problem := range problems {
		giver := slices.IndexFunc(v.rows, func(row sourceRow) bool { return row.file.Has(problem.Field) })
		v.rows[max(giver, 0)].refuse(problem)
		v.bad = true
	}
}

// countValves credits each row with what it changed. It needs the valves to
// have been saved, which settles how their units are spelt.
func (im *importer) countValves() {
	for _, v := range im.valves.listed {
		changes := v.changes()
		for i, row := range v.rows {
			before := len(changes)
			changes = slices.DeleteFunc(changes, func(c plant.Change) bool { return row.file.Has(c.Field) })
			switch {
			case i == 0 && v.stored.Version == 0:
				row.file.added++
			case len(changes) < before:
				row.file.changed++
			}
		}
	}
}
