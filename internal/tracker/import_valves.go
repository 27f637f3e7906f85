package tracker

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/sheet"
	"salnik/internal/store"
	"salnik/internal/units"
)

const tagColumn = "tag"

// valveKey tells a valve by its plant and the Key of its tag.
type valveKey struct {
	plantID uuid.UUID
	tag     string
}

// importValve is a valve that an import's rows name.
type importValve struct {
	id, plantID uuid.UUID
	// tag stays as it was first spelt, and unit is set once its stored spelling is known.
	tag, unit string
	zone      *time.Location
	// stored is the zero valve, shared, for a new one.
	stored *plant.Valve
	// rows are those of the registers that give it.
	rows []sourceRow
	// others are the rows that repeat or contradict those.
	others []sourceRow
	// bad is set when its values are not to be relied on.
	bad bool
	// added is set for a new valve, and for one that comes back after a revert.
	added bool
	// logged are the rows of records about it and, once they are merged, those
	// that are to be stored. records are the valid ones meanwhile.
	logged  []rowRef
	records []importRecord
}

var noValve plant.Valve

func fromStored(v *plant.Valve) *importValve {
	return &importValve{id: v.ID, plantID: v.PlantID, tag: v.Tag, stored: v}
}

// wanted is the valve as its rows make it. It is made afresh each time, as a
// company's valves would otherwise take over 100 MB.
func (v *importValve) wanted() plant.Valve {
	w := *v.stored
	if w.ID, w.PlantID, w.Tag = v.id, v.plantID, v.tag; v.added {
		w.RetiredAt = nil
	}
	for _, row := range v.rows {
		w = withRow(w, row, v.zone)
	}
	w.Unit = cmp.Or(v.unit, w.Unit)
	return w
}

func (v *importValve) edit() *valveEdit { return &valveEdit{*v.stored, v.wanted()} }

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
	// withdrawn are retired because their import was reverted. They are unknown
	// until a register gives them again.
	withdrawn map[valveKey]plant.Valve
	// unknown are the rows of records that name no valve of their plant.
	unknown []sourceRow
}

// loadValves loads the stored valves that any row names. It locks them, so that
// no record is added between reading their histories and adding to them.
func (im *importer) loadValves(ctx context.Context, tx store.Tx) error {
	tags := map[uuid.UUID]map[string]bool{}
	for _, registers := range []bool{true, false} {
		for row := range im.rows(registers) {
			if p := im.plantOf(row); p != nil {
				if tags[p.ID] == nil {
					tags[p.ID] = map[string]bool{}
				}
				tags[p.ID][row.Tag] = true
			}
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
	if !im.preview {
		// New settings reassess a whole plant, and locks taken in two goes could deadlock.
		whole, err := valvesOf(ctx, tx, idsOf(im.plants.edited))
		if err != nil {
			return err
		}
		if err := tx.LockValves(ctx, slices.Concat(ids, whole)...); err != nil {
			return err
		}
	}
	gone, err := tx.WithdrawnValves(ctx, ids)
	if err != nil {
		return err
	}
	withdrawn := idSet(gone)
	stored, err := tx.Valves(ctx, ids)
	im.valves = importValves{byKey: make(map[valveKey]*importValve, len(stored)), unplaced: map[string]bool{}, withdrawn: map[valveKey]plant.Valve{}}
	for i, v := range stored {
		if key := (valveKey{v.PlantID, plant.Key(v.Tag)}); withdrawn[v.ID] {
			im.valves.withdrawn[key] = v
		} else {
			im.valves.byKey[key] = fromStored(&stored[i])
		}
	}
	return err
}

func idsOf(plants []plant.Plant) (ids []uuid.UUID) {
	for _, p := range plants {
		ids = append(ids, p.ID)
	}
	return ids
}

// add starts a valve that is not in the register.
func (all *importValves) add(key valveKey, tag string) *importValve {
	v := &importValve{id: plant.NewID(), plantID: key.plantID, tag: tag, stored: &noValve}
	if back, ok := all.withdrawn[key]; ok {
		v = fromStored(new(back))
	}
	v.added, all.byKey[key] = true, v
	return v
}

// planValves applies the registers' rows, and then checks each valve as a
// whole: two files may each give a part of it.
func (im *importer) planValves() {
	im.valves.unsure = slices.ContainsFunc(im.sources, (*source).isUnread)
	for row := range im.rows(true) {
		p := im.plantOf(row)
		if p == nil || row.Tag == "" {
			im.valves.setAside(row)
			continue
		}
		key := valveKey{p.ID, plant.Key(row.Tag)}
		v := im.valves.byKey[key]
		if v == nil {
			v = im.valves.add(key, row.Tag)
		}
		if len(v.rows) == 0 {
			im.valves.listed = append(im.valves.listed, v)
		}
		v.take(row, p.Zone())
		im.checkRetirement(v, row, p)
		v.bad = v.bad || im.options.Partial && im.plants.refused[p.ID]
	}
	for _, v := range im.valves.listed {
		v.check()
		if im.options.Partial {
			v.refuseWhole(im.plants.refused[v.plantID])
		}
	}
}

// setAside checks what it can of a row that cannot be tied to a valve.
func (all *importValves) setAside(row sourceRow) {
	all.unsure = all.unsure || row.Misshapen && len(row.MaybeTags()) == 0
	for _, tag := range append([]string{row.Tag}, row.MaybeTags()...) {
		all.unplaced[plant.Key(tag)] = true
	}
	row.refuse(outOfRange(new(withRow(plant.Valve{}, row, time.UTC)).Fields())...)
}

// withRow returns v with the row's values. The tag stays as it was first spelt,
// or files that spell it differently would each rewrite it.
func withRow(v plant.Valve, row sourceRow, zone *time.Location) plant.Valve {
	tag := v.Tag
	v = v.WithFields(row.Apply)
	v.Tag = tag
	switch at := row.Time(zone); {
	case !row.file.Has(retiredAtField) || row.Bad:
	case at.IsZero():
		v.RetiredAt = nil
	// A spreadsheet keeps a time less finely than the database.
	case v.RetiredAt == nil || v.RetiredAt.Sub(at).Abs() >= time.Minute:
		v.RetiredAt = new(at.UTC())
	}
	return v
}

// take applies row, unless it contradicts an earlier row about the same valve.
func (v *importValve) take(row sourceRow, zone *time.Location) {
	if v.bad, v.zone = v.bad || row.Bad, zone; len(v.rows) == 0 {
		v.rows = []sourceRow{row}
		return
	}
	merged := withRow(v.wanted(), row, zone)
	for _, earlier := range v.rows {
		restored := withRow(merged, earlier, zone)
		if restored.UnitKey() == merged.UnitKey() {
			restored.Unit = merged.Unit
		}
		if changes := (&valveEdit{restored, merged}).changes(); len(changes) > 0 {
			labels := make([]message.Message, len(changes))
			for i, change := range changes {
				labels[i] = sheet.FieldLabel(change.Field)
			}
			row.refuse(plant.Refuse(tagColumn, "import.tag_twice",
				message.Text("tag", row.Tag), earlier.place(), message.List("fields", labels...))...)
			row.file.rivalries[row.Line] = rivalry{earlier, changes}
			v.bad, v.others = true, append(v.others, row)
			return
		}
		if earlier.file == row.file && !earlier.Bad {
			v.others = append(v.others, row)
			return // a plain repeat
		}
	}
	v.rows = append(v.rows, row)
}

// checkRetirement refuses a date that has not come: a valve that has one is out of service.
func (im *importer) checkRetirement(v *importValve, row sourceRow, p *plant.Plant) {
	if at := row.Time(p.Zone()).In(p.Zone()); at.After(im.now) {
		row.refuse(plant.Refuse(retiredAtField, "invalid.future",
			message.Date("date", at), message.Text("time", at.Format("15:04")), message.Text("zone", p.TimeZone))...)
		v.bad = true
	}
}

// check blames each problem on the row that gives the field, or on the first.
func (v *importValve) check() {
	wanted := v.wanted()
	problems := wanted.Validate()
	if v.bad {
		problems = outOfRange(wanted.Fields())
	}
	for _, problem := range problems {
		giver := slices.IndexFunc(v.rows, func(row sourceRow) bool { return row.file.Has(problem.Field) })
		row := v.rows[max(giver, 0)]
		row.refuse(problem)
		if problem.Message.ID == "invalid.series_ambiguous" {
			for _, size := range wanted.CatalogueRows() {
				row.offer(RowFix{Field: "stem_mm", Text: units.Plain(size.StemMM) + " mm", Label: plant.GlandSize(size)})
			}
		}
		v.bad = true
	}
}

// refuseWhole makes every row of a bad valve bad. Of two rows that disagree,
// the first is no likelier to be right.
func (v *importValve) refuseWhole(forPlant bool) {
	rows := slices.Concat(v.rows, v.others)
	first := slices.IndexFunc(rows, sourceRow.isWrong)
	if !v.bad && first < 0 {
		return
	}
	v.bad = true
	for _, row := range rows {
		switch {
		case row.isWrong():
		case forPlant || first < 0:
			row.refuse(plant.Refuse(plantColumn, "import.plant_refused")...)
		default:
			row.refuse(plant.Refuse(tagColumn, "import.other_row_wrong", message.Text("tag", row.Tag), rows[first].place())...)
		}
	}
}
