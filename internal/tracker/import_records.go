package tracker

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/store"
)

const noteColumn = "note"

// importRecord is a row and the record that it gives.
type importRecord struct {
	row    sourceRow
	plant  *plant.Plant
	record plant.Record
}

// appendRecords makes a valve's new records. A record is many times its row's
// size, so it is made again when its turn comes.
func (im *importer) appendRecords(records []plant.Record, v loggedValve) []plant.Record {
	for _, ref := range v.rows {
		row := im.row(ref)
		p := im.plantOf(row)
		r := im.recordOf(row, p)
		r.Complete(p) // the plan has checked it
		keepJudged(&r, row)
		r.ID, r.ValveID = plant.NewID(), v.id
		records = append(records, r)
	}
	return records
}

// planRecords checks every row of records, and notes those not stored yet.
func (im *importer) planRecords(ctx context.Context, tx store.Tx) error {
	for row := range im.rows(false) {
		if row.Misshapen {
			continue
		}
		p, v := im.findValve(row)
		if v == nil {
			im.checkRecord(row, p, &im.anyValve)
		} else if v.logged = append(v.logged, im.ref(row)); len(v.logged) == 1 {
			im.logged = append(im.logged, v)
		}
	}
	done := 0
	return withStored(ctx, tx, im.logged, func(some []*importValve) error {
		im.progress(StageChecking, done, len(im.logged))
		done += len(some)
		histories, err := tx.UnrevertedHistories(ctx, knownIDs(some)...)
		if err != nil {
			return err
		}
		for _, v := range some {
			im.planValveRecords(v, histories[v.id])
		}
		return nil
	})
}

func (im *importer) planValveRecords(v *importValve, history []plant.Record) {
	wanted := v.wanted()
	subject := &wanted
	if v.bad {
		subject = &im.anyValve // its rows are still checked by themselves
	}
	v.records = make([]importRecord, 0, len(v.logged))
	for _, ref := range v.logged {
		row := im.row(ref)
		p := im.plantOf(row)
		if r, ok := im.checkRecord(row, p, subject); ok {
			v.records = append(v.records, importRecord{row, p, r})
		}
	}
	im.mergeHistory(v, &wanted, history)
	v.records = nil
}

// checkRecord returns row's record, or refuses the row.
func (im *importer) checkRecord(row sourceRow, p *plant.Plant, v *plant.Valve) (plant.Record, bool) {
	r := im.recordOf(row, p)
	problems := im.prepare(&r, v, p)
	keepJudged(&r, row)
	if row.Bad {
		problems = slices.DeleteFunc(problems, func(p plant.Problem) bool { return p.Field != r.Fact.TimeField() || r.At.IsZero() })
		problems = append(problems, outOfRange(r.Fields())...)
	}
	row.refuse(problems...)
	return r, !row.Bad && len(problems) == 0
}

func (im *importer) recordOf(row sourceRow, p *plant.Plant) plant.Record {
	r := plant.Record{At: row.Time(p.Zone()), Fact: row.file.Kind.NewFact(), Entered: im.stamp}
	row.Apply(r.Fields())
	return r
}

// keepJudged takes an export's word for what its drops were judged as, whatever a drop's size is now.
func keepJudged(r *plant.Record, row sourceRow) {
	if seen, ok := r.Fact.(*plant.Inspection); ok && seen.Leak != nil && row.LeakCM3Min() != nil {
		seen.LeakCM3Min = row.LeakCM3Min()
	}
}

// findValve returns row's valve or nil, and its plant or a stand-in.
func (im *importer) findValve(row sourceRow) (*plant.Plant, *importValve) {
	p := im.plantOf(row)
	if p == nil {
		return &im.plants.blank, nil
	}
	if row.Tag != im.lastTag { // a valve's rows mostly come together
		im.lastTag, im.lastKey = row.Tag, plant.Key(row.Tag)
	}
	tag := im.lastKey
	v := im.valves.byKey[valveKey{p.ID, tag}]
	// An import that is refused whole need not blame a record for its valve's row.
	switch partial := im.options.Partial; {
	case tag == "":
	case partial && (v == nil && im.valves.unplaced[tag] || v != nil && v.bad):
		row.refuse(plant.Refuse(tagColumn, "import.valve_refused", message.Text("tag", row.Tag))...)
		return p, nil
	case partial && im.plants.refused[p.ID]:
		row.refuse(plant.Refuse(plantColumn, "import.plant_refused")...)
		return p, nil
	case v == nil && (partial || !im.valves.unsure && !im.valves.unplaced[tag]):
		im.valves.unknown = append(im.valves.unknown, row)
	}
	return p, v
}

// prepare allows a file none of the slack that a form's clock has. A record
// moved back to the present would not be recognised by the next import.
func (im *importer) prepare(r *plant.Record, v *plant.Valve, p *plant.Plant) plant.Problems {
	at := r.At
	problems := r.Prepare(v, p, im.now.Add(-plant.ClockSlack))
	r.At = at
	return problems
}

// occasion is what records must share to be the same one.
type occasion struct {
	kind   plant.RecordKind
	seal   plant.Seal
	micros int64
}

func occasionOf(r *plant.Record) occasion { return occasion{r.Fact.Kind(), r.Seal, r.At.UnixMicro()} }

// mergeHistory keeps those of v's rows that neither its history nor an earlier
// row has. Records voided by hand count as had, so that an import never revives one.
func (im *importer) mergeHistory(v *importValve, wanted *plant.Valve, history []plant.Record) {
	known := make(map[occasion][]plant.Record, len(history)+len(v.records))
	for _, r := range history {
		known[occasionOf(&r)] = append(known[occasionOf(&r)], r)
	}
	// givenBy holds the first row that gives each record, stored or new.
	givenBy := make(map[uuid.UUID]sourceRow, len(v.records))
	var added []*importRecord
	for i := range v.records {
		in := &v.records[i]
		peers := known[occasionOf(&in.record)]
		if at := slices.IndexFunc(peers, func(r plant.Record) bool { return im.restates(in, &r) }); at >= 0 {
			if first, repeated := givenBy[peers[at].ID]; !repeated {
				givenBy[peers[at].ID] = in.row
			} else if first.file == in.row.file {
				in.row.warn("", "import.repeated_row", first.place())
			}
			continue
		}
		if at := slices.IndexFunc(peers, func(r plant.Record) bool { return givenBy[r.ID].Row == nil && im.annotates(v, in, r) }); at >= 0 {
			in.row.warn(noteColumn, "import.note_differs")
			in.record.ID = peers[at].ID
			givenBy[in.record.ID], known[occasionOf(&in.record)] = in.row, append(peers, in.record)
			continue
		}
		if problems := checkOneSet(&in.record, peers); len(problems) > 0 {
			in.row.refuse(problems...)
			continue
		}
		in.record.ID = plant.NewID()
		givenBy[in.record.ID], known[occasionOf(&in.record)] = in.row, append(peers, in.record)
		added = append(added, in)
	}
	v.logged, im.newRecords = make([]rowRef, 0, len(added)), im.newRecords+len(added)
	for _, in := range added {
		// A row that was edited in the spreadsheet looks like this.
		if slices.ContainsFunc(known[occasionOf(&in.record)], func(r plant.Record) bool { return r.Void == nil && givenBy[r.ID].Row == nil }) {
			in.row.warn(in.record.Fact.TimeField(), "import.beside_stored", message.Text("tag", v.tag))
		}
		if !wanted.InService(in.record.At) {
			in.row.warn(tagColumn, "import.retired", message.Text("tag", v.tag))
		}
		in.row.meet(FateNew)
		im.written[in.plant.ID] = true
		v.logged = append(v.logged, im.ref(in.row))
	}
}

// annotates reports whether a row differs from r in its note alone, and no other
// row gives r. A remark added to an old line of a log is not a second tightening.
func (im *importer) annotates(v *importValve, in *importRecord, r plant.Record) bool {
	noted := r
	noted.Note = in.record.Note
	return im.restates(in, &noted) && !slices.ContainsFunc(v.records, func(other importRecord) bool {
		return occasionOf(&other.record) == occasionOf(&r) && im.restates(&other, &r)
	})
}

// restates reports whether a row says nothing that r, of the same occasion, does
// not. The row is laid over a copy of r, so a column that its file lacks is no
// difference, and what follows from its values is compared too.
func (im *importer) restates(in *importRecord, r *plant.Record) bool {
	have := r.Fields()
	if plant.SameValues(have, in.record.Fields()) {
		return true
	}
	overlaid := plant.Record{At: r.At, Fact: r.Fact.Kind().NewFact()}
	fields := overlaid.Fields()
	for i, f := range fields {
		if f.Value.Set(have[i].Value.String()) != nil {
			return false
		}
	}
	in.row.Apply(fields)
	return len(im.prepare(&overlaid, &im.anyValve, in.plant)) == 0 && plant.SameValues(have, fields)
}
