package tracker

import (
	"cmp"
	"context"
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
	// stored is there only within withStored. For a new valve it is the zero one, shared.
	stored *plant.Valve
	// rows are those of the registers that give it.
	rows []sourceRow
	// others are the rows that repeat or contradict those.
	others []sourceRow
	// bad is set when its values are not to be relied on.
	bad bool
	// added is set for a new valve, and for one that comes back after a revert.
	// known is set for all but a new one.
	added, known bool
	// logged are the rows of records about it and, once they are merged, those
	// that are to be stored. records are the valid ones meanwhile.
	logged  []rowRef
	records []importRecord
}

// wanted is the valve as its rows make it.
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
	withdrawn map[valveKey]*importValve
	// unknown are the rows of records that name no valve of their plant.
	unknown []sourceRow
}

// add starts a valve that is not in the register.
func (all *importValves) add(key valveKey, tag string) *importValve {
	v := &importValve{id: plant.NewID(), plantID: key.plantID, tag: tag}
	if back, ok := all.withdrawn[key]; ok {
		v = back
	}
	v.added, all.byKey[key] = true, v
	return v
}

// planValves applies the registers' rows, and then checks each valve as a
// whole: two files may each give a part of it.
func (im *importer) planValves(ctx context.Context, tx store.Tx) error {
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
		v.rows = append(v.rows, row)
	}
	stored, err := tx.Units(ctx)
	if err != nil {
		return err
	}
	known := plant.IndexUnits(stored)
	return withStored(ctx, tx, im.valves.listed, func(some []*importValve) error {
		for _, v := range some {
			if im.planValve(v); !v.bad {
				im.settleValve(v, known)
			}
		}
		return nil
	})
}

// planValve sorts v's rows into those that give it and the others.
func (im *importer) planValve(v *importValve) {
	rows, refused := v.rows, im.options.Partial && im.plants.refused[v.plantID]
	v.rows, v.bad = nil, refused
	for _, row := range rows {
		p := im.plantOf(row)
		v.take(row, p.Zone())
		im.checkRetirement(v, row, p)
	}
	if v.check(); im.options.Partial {
		v.refuseWhole(refused)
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
