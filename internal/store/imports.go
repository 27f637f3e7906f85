package store

import (
	"context"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
)

// BeginImport stores an import. The records and audit rows that the transaction
// writes from then on name it.
func (t Tx) BeginImport(ctx context.Context, im *plant.Import) error {
	if err := t.exec(ctx, `INSERT INTO imports (id, imported_at, imported_by, plant_ids, files) VALUES ($1, $2, $3, $4, $5)`,
		im.ID, im.At, im.UserID, im.PlantIDs, im.Files); err != nil {
		return err
	}
	return t.traceTo(ctx, im.ID)
}

// BeginRevert logs that an import is taken back, and traces to it what follows.
func (t Tx) BeginRevert(ctx context.Context, id uuid.UUID, void plant.Void) error {
	if err := t.traceTo(ctx, id); err != nil {
		return err
	}
	changes := []plant.Change{{Field: "reason", After: void.Reason}}
	return t.AddRevisions(ctx, plant.Revision{Entity: "revert", EntityID: id, Version: 1, Stamp: void.Stamp, Changes: changes})
}

func (t Tx) traceTo(ctx context.Context, importID uuid.UUID) error {
	return t.exec(ctx, `SELECT set_config('salnik.import', $1, true)`, importID.String())
}

// seesImport asks for every plant of an import, which is shown and reverted whole.
func (t Tx) seesImport() string {
	return `NOT EXISTS (SELECT FROM unnest(i.plant_ids) p (id) WHERE NOT ` + t.sees("p.id") + `)`
}

func (t Tx) imports(ctx context.Context, rest string, args ...any) ([]plant.Import, error) {
	type row struct {
		plant.Import
		revertedAt *time.Time
		reverter   plant.Stamp
	}
	rows, err := list(ctx, t, func(r *row) []any {
		return []any{&r.ID, &r.At, &r.UserID, &r.UserName, &r.PlantIDs, &r.Files, &r.revertedAt, &r.reverter.UserID, &r.reverter.UserName, &r.Reversal}
	}, `SELECT i.id, i.imported_at, i.imported_by, coalesce(author.full_name, ''), i.plant_ids, i.files,
			i.reverted_at, i.reverted_by, coalesce(reverter.full_name, ''), i.reversal
		FROM imports i LEFT JOIN users author ON author.id = i.imported_by LEFT JOIN users reverter ON reverter.id = i.reverted_by
		WHERE `+t.seesImport()+rest, args...)
	found := make([]plant.Import, len(rows))
	for i, r := range rows {
		if found[i] = r.Import; r.revertedAt != nil {
			r.reverter.At = *r.revertedAt
			found[i].Reverted = &r.reverter
		}
	}
	return found, err
}

// Import returns one import.
func (t Tx) Import(ctx context.Context, id uuid.UUID) (plant.Import, error) {
	return only(t.imports(ctx, ` AND i.id = $1`, id))
}

// Imports returns limit imports after skipping the offset latest.
func (t Tx) Imports(ctx context.Context, offset, limit int) ([]plant.Import, error) {
	return t.imports(ctx, ` ORDER BY i.imported_at DESC, i.id DESC OFFSET $1 LIMIT $2`, offset, limit)
}

// CountImports counts what Imports lists.
func (t Tx) CountImports(ctx context.Context) (int, error) {
	return only(list(ctx, t, itself[int], `SELECT count(*) FROM imports i WHERE `+t.seesImport()))
}

// AddImportedValves notes the valves that an import added, retired or returned to service.
func (t Tx) AddImportedValves(ctx context.Context, importID uuid.UUID, valves []plant.ImportedValve) error {
	return t.copyRows(ctx, "import_valves", len(valves), func(i int) columns {
		return append(importedValveColumns(&valves[i]), column{"import_id", &importID})
	})
}

func importedValveColumns(v *plant.ImportedValve) columns {
	return columns{{"valve_id", &v.ValveID}, {"added", &v.Added}, {"retired_before", &v.RetiredBefore}, {"retired_after", &v.RetiredAfter}}
}

// ImportedValves returns what AddImportedValves noted.
func (t Tx) ImportedValves(ctx context.Context, importID uuid.UUID) ([]plant.ImportedValve, error) {
	return list(ctx, t, func(v *plant.ImportedValve) []any { return importedValveColumns(v).pointers() },
		`SELECT `+importedValveColumns(&plant.ImportedValve{}).of("v")+` FROM import_valves v WHERE v.import_id = $1`, importID)
}

// ImportRevisions returns the versions of one kind of entity that an import wrote.
func (t Tx) ImportRevisions(ctx context.Context, importID uuid.UUID, entity string) ([]plant.Revision, error) {
	return list(ctx, t, func(r *plant.Revision) []any { return revisionColumns(r).pointers() },
		`SELECT `+revisionColumns(&plant.Revision{}).of("a")+` FROM audit a WHERE a.import_id = $1 AND a.entity = $2 ORDER BY a.entity_id`, importID, entity)
}

// ValvesRecordedBy returns the valves that an import added records to.
func (t Tx) ValvesRecordedBy(ctx context.Context, importID uuid.UUID) ([]uuid.UUID, error) {
	return list(ctx, t, itself[uuid.UUID], `SELECT DISTINCT valve_id FROM records WHERE import_id = $1`, importID)
}

// VoidImport voids those of an import's records that still stand, and counts them.
func (t Tx) VoidImport(ctx context.Context, importID uuid.UUID, void plant.Void) (int, error) {
	done, err := t.tx.exec(ctx, `
		INSERT INTO voids (record_id, reason, voided_at, voided_by, by_revert)
		SELECT id, $2, $3, $4, true FROM records WHERE import_id = $1
		ON CONFLICT (record_id) DO NOTHING`, importID, void.Reason, void.At, void.UserID)
	return int(done.RowsAffected()), err
}

// ValvesWithRecords returns those of the valves that have a record that is not void.
func (t Tx) ValvesWithRecords(ctx context.Context, ids []uuid.UUID) ([]uuid.UUID, error) {
	return list(ctx, t, itself[uuid.UUID], `
		SELECT DISTINCT r.valve_id FROM records r
		WHERE r.valve_id = ANY($1) AND NOT EXISTS (SELECT FROM voids x WHERE x.record_id = r.id)`, ids)
}

// MarkReverted stores im's Reverted and Reversal, and which valves it took out of the register.
func (t Tx) MarkReverted(ctx context.Context, im *plant.Import, withdrawn []uuid.UUID) error {
	if err := t.exec(ctx, `UPDATE imports SET reverted_at = $2, reverted_by = $3, reversal = $4 WHERE id = $1`,
		im.ID, im.Reverted.At, im.Reverted.UserID, im.Reversal); err != nil {
		return err
	}
	return t.exec(ctx, `UPDATE import_valves SET withdrawn_at = $2 WHERE import_id = $1 AND valve_id = ANY($3)`, im.ID, im.Reverted.At, withdrawn)
}

// WithdrawnValves returns those of the valves that are retired only because
// the import that added them was reverted.
func (t Tx) WithdrawnValves(ctx context.Context, ids []uuid.UUID) ([]uuid.UUID, error) {
	return list(ctx, t, itself[uuid.UUID], `
		SELECT v.id FROM valves v JOIN import_valves w ON w.valve_id = v.id AND w.withdrawn_at = v.retired_at WHERE v.id = ANY($1)`, ids)
}

// UnrevertedHistories is Histories without the records that were voided with their whole import.
func (t Tx) UnrevertedHistories(ctx context.Context, valveIDs ...uuid.UUID) (map[uuid.UUID][]plant.Record, error) {
	return t.histories(ctx, `x.by_revert IS NOT TRUE`, valveIDs)
}

// Tags returns the tags of a plant's valves in service.
func (t Tx) Tags(ctx context.Context, plantID uuid.UUID) ([]string, error) {
	return list(ctx, t, itself[string], `SELECT tag FROM valves WHERE plant_id = $1 AND retired_at IS NULL AND `+t.sees("plant_id")+` ORDER BY tag`, plantID)
}
