package store

import (
	"context"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/round"
)

func roundColumns(r *round.Round) columns {
	return columns{
		{"id", &r.ID}, {"route_id", &r.RouteID}, {"plant_id", &r.PlantID}, {"name", &r.Name}, {"stops", &r.Stops},
		{"started_at", &r.Started.At}, {"started_by", &r.Started.UserID},
	}
}

// RoundFilter picks rounds. A zero field does not narrow the choice.
type RoundFilter struct {
	IDs      []uuid.UUID
	Route    uuid.UUID
	Finished bool
}

func (f RoundFilter) where(t Tx, q *query) string {
	q.and(t.sees("o.plant_id"))
	if f.IDs != nil {
		q.and(`o.id = ANY(` + q.arg(f.IDs) + `)`)
	}
	if f.Route != uuid.Nil {
		q.and(`o.route_id = ` + q.arg(f.Route))
	}
	if f.Finished {
		q.and(`o.finished_at IS NOT NULL`)
	}
	return q.where()
}

// CountRounds counts the rounds that f picks.
func (t Tx) CountRounds(ctx context.Context, f RoundFilter) (int, error) {
	q := &query{}
	sql := `SELECT count(*) FROM rounds o` + f.where(t, q)
	return only(list(ctx, t, itself[int], sql, q.args...))
}

// Rounds returns one page of the rounds that f picks, latest first.
func (t Tx) Rounds(ctx context.Context, f RoundFilter, offset, limit int) ([]round.Round, error) {
	type row struct {
		round.Round
		finishedAt *time.Time
		finisher   plant.Stamp
	}
	q := &query{}
	sql := `SELECT ` + roundColumns(&round.Round{}).of("o") + `, coalesce(s.full_name, ''), o.finished_at, o.finished_by, coalesce(f.full_name, '')
		FROM rounds o LEFT JOIN users s ON s.id = o.started_by LEFT JOIN users f ON f.id = o.finished_by` +
		f.where(t, q) + ` ORDER BY o.started_at DESC, o.id` + q.page(offset, limit)
	rows, err := list(ctx, t, func(r *row) []any {
		return append(roundColumns(&r.Round).pointers(), &r.Started.UserName, &r.finishedAt, &r.finisher.UserID, &r.finisher.UserName)
	}, sql, q.args...)
	rounds := make([]round.Round, len(rows))
	for i, r := range rows {
		if r.finishedAt != nil {
			r.finisher.At, r.Finished = *r.finishedAt, &r.finisher
		}
		rounds[i] = r.Round
	}
	return rounds, err
}

// Round returns one round.
func (t Tx) Round(ctx context.Context, id uuid.UUID) (round.Round, error) {
	return only(t.Rounds(ctx, RoundFilter{IDs: []uuid.UUID{id}}, 0, 1))
}

// AddRound stores a new round.
func (t Tx) AddRound(ctx context.Context, r *round.Round) error {
	if err := t.copyRows(ctx, "rounds", 1, func(int) columns { return roundColumns(r) }); err != nil {
		return err
	}
	if err := t.logRound(ctx, r.ID, 1, r.Started, "", "started"); err != nil || r.Finished == nil {
		return err
	}
	return t.FinishRound(ctx, r.ID, *r.Finished)
}

// FinishRound ends a round, unless it has ended.
func (t Tx) FinishRound(ctx context.Context, id uuid.UUID, by plant.Stamp) error {
	done, err := t.tx.exec(ctx, `UPDATE rounds SET finished_at = $2, finished_by = $3 WHERE id = $1 AND finished_at IS NULL`, id, by.At, by.UserID)
	if err != nil || done.RowsAffected() == 0 {
		return err
	}
	return t.logRound(ctx, id, 2, by, "started", "finished")
}

func (t Tx) logRound(ctx context.Context, id uuid.UUID, version int, by plant.Stamp, before, after string) error {
	changes := []plant.Change{{Field: "round_state", Before: before, After: after}}
	return t.AddRevisions(ctx, plant.Revision{Entity: "round", EntityID: id, Version: version, Stamp: by, Changes: changes})
}

func entryColumns(e *round.Entry) columns {
	return columns{
		{"id", &e.ID}, {"round_id", &e.RoundID}, {"valve_id", &e.ValveID}, {"observed_at", &e.At}, {"skip", (*string)(&e.Skip)},
		{"note", &e.Note}, {"entered_at", &e.Entered.At}, {"entered_by", &e.Entered.UserID},
	}
}

// AddEntries stores new entries. The records of their inspections must exist.
func (t Tx) AddEntries(ctx context.Context, entries ...round.Entry) error {
	return t.copyRows(ctx, "round_entries", len(entries), func(i int) columns { return entryColumns(&entries[i]) })
}

func (t Tx) entries(ctx context.Context, column string, ids []uuid.UUID) ([]round.Entry, error) {
	return list(ctx, t, func(e *round.Entry) []any { return append(entryColumns(e).pointers(), &e.Entered.UserName) },
		`SELECT `+entryColumns(&round.Entry{}).of("e")+`, coalesce(u.full_name, '') FROM round_entries e LEFT JOIN users u ON u.id = e.entered_by
		WHERE `+column+` = ANY($1) AND `+t.seesValve("e.valve_id")+` ORDER BY e.entered_at, e.id`, ids)
}

// SentEntries returns those of these entries that are stored, without their inspections.
func (t Tx) SentEntries(ctx context.Context, ids ...uuid.UUID) ([]round.Entry, error) {
	return t.entries(ctx, "e.id", ids)
}

// StandingEntries returns the entries of some rounds, by round. One whose inspection
// was voided is left out, and one that was corrected is given as its correction.
func (t Tx) StandingEntries(ctx context.Context, roundIDs ...uuid.UUID) (map[uuid.UUID][]round.Entry, error) {
	entries, err := t.entries(ctx, "e.round_id", roundIDs)
	if err != nil {
		return nil, err
	}
	byRound, roundOf := map[uuid.UUID][]round.Entry{}, map[uuid.UUID]uuid.UUID{}
	var ids []uuid.UUID
	for _, e := range entries {
		if e.Skip == "" {
			ids, roundOf[e.ID] = append(ids, e.ID), e.RoundID
		} else {
			byRound[e.RoundID] = append(byRound[e.RoundID], e)
		}
	}
	// Each pass follows the corrections one step further.
	for column := "r.id"; len(ids) > 0; column = "r.replaces" {
		records, err := t.records(ctx, `r.kind = 'inspection' AND `+column+` = ANY($1)`, ids)
		if err != nil {
			return nil, err
		}
		ids = nil
		for _, r := range records {
			if column == "r.replaces" {
				if _, known := roundOf[r.ID]; known {
					continue // the correction is an entry itself
				}
				roundOf[r.ID] = roundOf[*r.Replaces]
			}
			if id := roundOf[r.ID]; r.Void == nil {
				seen, _ := r.Fact.(*plant.Inspection)
				byRound[id] = append(byRound[id], round.Entry{
					ID: r.ID, RoundID: id, ValveID: r.ValveID, At: r.At, Inspection: seen, Note: r.Note, Entered: r.Entered,
				})
			} else {
				ids = append(ids, r.ID)
			}
		}
	}
	return byRound, nil
}
