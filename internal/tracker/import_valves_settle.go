package tracker

import (
	"slices"

	"salnik/internal/plant"
)

// settleValve spells v's unit as it will be stored, and credits each row with what it changes.
func (im *importer) settleValve(v *importValve, known map[plant.UnitKey]plant.Unit) {
	edit := v.edit()
	if unit, ok := known[edit.wanted.UnitKey()]; ok {
		v.unit, edit.wanted.Unit = unit.Name, unit.Name
	}
	changes := edit.changes()
	if len(changes) > 0 {
		im.written[v.plantID] = true
	}
	for i, row := range v.rows {
		// What no file has a column for was given in an answer, and goes to the last row.
		notGiven := func(c plant.Change) bool { return i < len(v.rows)-1 && !row.file.gives(c.Field) }
		own := slices.DeleteFunc(slices.Clone(changes), notGiven)
		changes = slices.DeleteFunc(changes, func(c plant.Change) bool { return !notGiven(c) })
		switch {
		case i == 0 && v.added:
			row.meet(FateNew)
		case len(own) > 0:
			row.change(own)
		}
	}
}

// toSave returns the edits of the good valves, and notes those that enter or leave service.
func toSave(valves []*importValve) (edits []*valveEdit, service []plant.ImportedValve) {
	for _, v := range valves {
		if v.bad {
			continue
		}
		edit := v.edit()
		edits = append(edits, edit)
		if before, after := v.stored.RetiredAt, edit.wanted.RetiredAt; v.added || !sameTime(before, after) {
			service = append(service, plant.ImportedValve{ValveID: v.id, Added: v.added, RetiredBefore: before, RetiredAfter: after})
		}
	}
	return edits, service
}
