package tracker

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/store"
)

const (
	importsPerPage = 20
	// mostLeftovers bounds the list that a reverted import keeps.
	mostLeftovers = 500
)

// ImportList is one page of the past imports.
type ImportList struct {
	Page    Page
	Imports []plant.Import
	Places  Places
}

// Imports lists the imports into plants that are all the actor's to maintain, latest first.
func (t *Tracker) Imports(ctx context.Context, actor Actor, page int) (ImportList, error) {
	return read(ctx, t, actor, Maintain, func(tx store.Tx) (list ImportList, err error) {
		total, err := tx.CountImports(ctx)
		if err != nil {
			return list, err
		}
		list.Page = newPage(page, importsPerPage, total)
		if list.Imports, err = tx.Imports(ctx, list.Page.Offset(), list.Page.Size); err != nil {
			return list, err
		}
		list.Places, err = loadPlaces(ctx, tx)
		return list, err
	})
}

// PastImport returns one import.
func (t *Tracker) PastImport(ctx context.Context, actor Actor, id uuid.UUID) (plant.Import, error) {
	return read(ctx, t, actor, Maintain, func(tx store.Tx) (plant.Import, error) { return tx.Import(ctx, id) })
}

// RevertImport takes an import back as a whole: it voids its records, puts back
// what it edited, and retires the valves that it added. What others have built
// on since is left, and listed in the import's Reversal. Asked again, it does nothing.
func (t *Tracker) RevertImport(ctx context.Context, actor Actor, id uuid.UUID, reason string) error {
	return t.edit(ctx, actor, Maintain, func(tx store.Tx) error {
		im, err := tx.Import(ctx, id)
		if err != nil || im.Reverted != nil {
			return err
		}
		void := plant.Void{Stamp: actor.stamp(t.Now())}
		_ = void.Fields()[0].Value.Set(reason) // any text is read; Check judges it
		if err := plant.Check(void.Fields()).Err(); err != nil {
			return err
		}
		r := &reverter{Tracker: t, tx: tx, actor: actor, id: id, void: void, done: plant.Reversal{Reason: void.Reason}}
		if err := tx.BeginRevert(ctx, id, void); err != nil {
			return err
		}
		if err := r.plants(ctx, im.PlantIDs); err != nil {
			return err
		}
		if err := r.valves(ctx); err != nil {
			return err
		}
		im.Reverted, im.Reversal = &void.Stamp, &r.done
		return tx.MarkReverted(ctx, &im, r.withdrawn)
	})
}

// reverter is one import being taken back.
type reverter struct {
	*Tracker
	tx    store.Tx
	actor Actor
	id    uuid.UUID
	void  plant.Void

	done      plant.Reversal
	withdrawn []uuid.UUID
}

func (r *reverter) leave(left plant.Leftover) {
	if r.done.LeftCount++; r.done.LeftCount <= mostLeftovers {
		r.done.Left = append(r.done.Left, left)
	}
}

// plants puts settings back. A plant that the import added stays, as plants are never deleted.
func (r *reverter) plants(ctx context.Context, all []uuid.UUID) error {
	revisions, err := r.tx.ImportRevisions(ctx, r.id, "plant")
	if err != nil {
		return err
	}
	if revisions = slices.DeleteFunc(revisions, func(x plant.Revision) bool { return x.Version == 1 }); len(revisions) == 0 {
		return nil
	}
	// Settings reassess a whole plant, and locks taken in two goes could deadlock.
	valves, err := valvesOf(ctx, r.tx, all)
	if err != nil {
		return err
	}
	if err := r.tx.LockValves(ctx, valves...); err != nil {
		return err
	}
	for _, revision := range revisions {
		p, err := r.tx.Plant(ctx, revision.EntityID)
		if err != nil {
			return err
		}
		if !r.actor.At(p.ID).Can(Administer) {
			return message.Fail("import.revert_settings", message.Text("plant", p.Name))
		}
		left := undo(p.Fields(), revision.Changes)
		if len(p.Validate()) > 0 {
			left = changedFields(revision.Changes)
		} else if err := r.savePlant(ctx, r.tx, r.actor, p); err != nil {
			return err
		}
		if len(left) > 0 {
			r.leave(plant.Leftover{Name: p.Name, Fields: left})
		}
	}
	return nil
}

func (r *reverter) valves(ctx context.Context) error {
	revisions, err := r.tx.ImportRevisions(ctx, r.id, "valve")
	if err != nil {
		return err
	}
	recorded, err := r.tx.ValvesRecordedBy(ctx, r.id)
	if err != nil {
		return err
	}
	edited := make([]uuid.UUID, len(revisions))
	for i := range revisions {
		edited[i] = revisions[i].EntityID
	}
	touched := slices.Concat(edited, recorded)
	if err := r.tx.LockValves(ctx, touched...); err != nil {
		return err
	}
	if r.done.Voided, err = r.tx.VoidImport(ctx, r.id, r.void); err != nil {
		return err
	}
	edits, err := r.valveEdits(ctx, edited, revisions)
	if err != nil {
		return err
	}
	if _, err := r.saveValves(ctx, r.tx, r.actor, edits); err != nil {
		return err
	}
	return r.reassess(ctx, r.tx, touched...)
}

// valveEdits needs the import's records to be void, so that any others are others'.
func (r *reverter) valveEdits(ctx context.Context, ids []uuid.UUID, revisions []plant.Revision) ([]*valveEdit, error) {
	stored, err := r.tx.Valves(ctx, ids)
	if err != nil {
		return nil, err
	}
	noted, err := r.tx.ImportedValves(ctx, r.id)
	if err != nil {
		return nil, err
	}
	recorded, err := r.tx.ValvesWithRecords(ctx, ids)
	if err != nil {
		return nil, err
	}
	service := make(map[uuid.UUID]plant.ImportedValve, len(noted))
	for _, v := range noted {
		service[v.ValveID] = v
	}
	inUse := idSet(recorded)
	var edits []*valveEdit
	for i, v := range stored {
		if service[v.ID].Added && inUse[v.ID] {
			r.leave(plant.Leftover{ValveID: &v.ID, Name: v.Tag})
			continue
		}
		edits = append(edits, r.valveEdit(v, revisions[i].Changes, service[v.ID]))
	}
	return edits, nil
}

// valveEdit empties a valve that the import added, all but its tag, so that a
// misread column does not come back with the valve when the file is imported again.
func (r *reverter) valveEdit(v plant.Valve, changes []plant.Change, service plant.ImportedValve) *valveEdit {
	edit := &valveEdit{v, v}
	changes = slices.DeleteFunc(changes, func(c plant.Change) bool {
		return c.Field == tagColumn || c.Field == retiredField || c.Field == retiredAtField
	})
	left := undo(edit.wanted.Fields(), changes)
	if len(edit.wanted.Validate()) > 0 {
		// The old values do not fit those entered since.
		edit.wanted, left = v, changedFields(changes)
	}
	untouched := sameTime(v.RetiredAt, service.RetiredAfter)
	switch {
	case service.Added && untouched:
		edit.wanted.RetiredAt = &r.void.At
		r.withdrawn = append(r.withdrawn, v.ID)
		r.done.Retired++
	case service.ValveID != v.ID:
	case untouched:
		edit.wanted.RetiredAt = service.RetiredBefore
	case !sameTime(v.RetiredAt, service.RetiredBefore):
		left = append(left, retiredField)
	}
	if !service.Added && len(edit.changes()) > 0 {
		r.done.Restored++
	}
	if len(left) > 0 {
		r.leave(plant.Leftover{ValveID: &v.ID, Name: v.Tag, Fields: left})
	}
	return edit
}

// undo takes the changes back, and returns the fields that have been changed again since.
func undo(fields []plant.Field, changes []plant.Change) (left []string) {
	for _, c := range changes {
		at := slices.IndexFunc(fields, func(f plant.Field) bool { return f.Name == c.Field })
		if at < 0 {
			continue
		}
		switch value := fields[at].Value; value.String() {
		case c.After:
			_ = value.Set(c.Before) // String wrote it
		case c.Before:
		default:
			left = append(left, c.Field)
		}
	}
	return left
}

func changedFields(changes []plant.Change) []string {
	names := make([]string, len(changes))
	for i, c := range changes {
		names[i] = c.Field
	}
	return names
}

func sameTime(a, b *time.Time) bool { return a == b || a != nil && b != nil && a.Equal(*b) }

func idSet(ids []uuid.UUID) map[uuid.UUID]bool {
	set := make(map[uuid.UUID]bool, len(ids))
	for _, id := range ids {
		set[id] = true
	}
	return set
}
