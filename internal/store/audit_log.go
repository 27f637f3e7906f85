package store

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
)

// AuditFilter picks entries of the audit log. A zero field does not narrow the choice.
type AuditFilter struct {
	Kind                      string
	UserID, ValveID, ImportID uuid.UUID
	Request                   string
	// Search is part of a valve's tag, KKS code, name or series, or of a name or value in an entry.
	Search      string
	From, Until time.Time
	// Before continues the list after this entry.
	Before plant.AuditMark
}

// auditSource is one table of the log, as SQL for each part of an entry. The
// table's alias is x, and that of its valve is v.
type auditSource struct {
	// kind is empty for the table of revisions, whose rows say their own.
	kind                      string
	from, at, id, turn, user  string
	subjectID, subject, plant string
	imported, created         string
	changes                   string
}

const ofRecord = ` JOIN records r ON r.id = x.record_id JOIN valves v ON v.id = r.valve_id`

// given is SQL for the changes that set fields to expressions.
func given(fieldsAndValues ...string) string {
	var changes []string
	for pair := range slices.Chunk(fieldsAndValues, 2) {
		changes = append(changes, `jsonb_build_object('field', '`+pair[0]+`', 'after', (`+pair[1]+`)::text)`)
	}
	return `jsonb_build_array(` + strings.Join(changes, ", ") + `)`
}

var auditSources = []auditSource{
	{
		from: `audit x
			LEFT JOIN orders o ON o.id = x.entity_id LEFT JOIN valves v ON v.id = coalesce(o.valve_id, x.entity_id)
			LEFT JOIN plants p ON p.id = x.entity_id LEFT JOIN units u ON u.id = x.entity_id
			LEFT JOIN outages g ON g.id = x.entity_id LEFT JOIN routes w ON w.id = x.entity_id
			LEFT JOIN rounds d ON d.id = x.entity_id LEFT JOIN users s ON s.id = x.entity_id
			LEFT JOIN imports m ON m.id = x.entity_id`,
		at: "x.changed_at", id: "x.entity_id", turn: "x.version", user: "x.changed_by", subjectID: "x.entity_id",
		subject: `coalesce(o.number::text, p.name, u.name, g.name, w.name, d.name, s.login, '')`,
		plant: `coalesce(v.plant_id, p.id, u.plant_id, g.plant_id, w.plant_id, d.plant_id,
			CASE WHEN cardinality(m.plant_ids) = 1 THEN m.plant_ids[1] END)`,
		imported: "x.import_id", created: "x.version = 1", changes: "x.changes",
	},
	{
		kind: "record", from: `records x JOIN valves v ON v.id = x.valve_id`,
		at: "x.entered_at", user: "x.entered_by", subjectID: "x.id", imported: "x.import_id",
	},
	{
		kind: "void", from: `voids x` + ofRecord, at: "x.voided_at", id: "x.record_id", turn: "1", user: "x.voided_by",
		imported: "CASE WHEN x.by_revert THEN r.import_id END", changes: given("reason", "x.reason"),
	},
	{kind: "photo", from: `photos x` + ofRecord, at: "x.added_at", user: "x.added_by"},
	{
		kind: "photo", from: `photo_withdrawals x JOIN photos f ON f.id = x.photo_id` + strings.Replace(ofRecord, "x.", "f.", 1),
		at: "x.withdrawn_at", id: "x.photo_id", turn: "1", user: "x.withdrawn_by", subjectID: "f.record_id",
		changes: given("withdrawn", "x.reason"),
	},
	{
		kind: "scope", from: `scope_decisions x JOIN outages g ON g.id = x.outage_id JOIN valves v ON v.id = x.valve_id`,
		at: "x.decided_at", id: "x.outage_id", turn: "-x.id", user: "x.decided_by", subjectID: "x.outage_id", subject: "g.name",
		changes: given("decision", "CASE WHEN x.dropped THEN 'dropped' ELSE 'restored' END"),
	},
	{
		kind: "stock", from: `stock_movements x JOIN stock_items i ON i.id = x.item_id
			LEFT JOIN records r ON r.id = x.record_id LEFT JOIN valves v ON v.id = r.valve_id`,
		at: "x.moved_at", user: "x.moved_by", subjectID: "x.item_id", plant: "i.plant_id", created: "false",
		changes: given("movement", "x.movement", "note", "x.note") + ` || jsonb_build_object('field', 'balance', 'after', x.balance::text,
			'before', coalesce((SELECT balance FROM stock_movements WHERE item_id = x.item_id AND version = x.version - 1), 0)::text)`,
	},
	{
		kind: "skip", from: `round_entries x JOIN rounds d ON d.id = x.round_id AND x.skip <> '' JOIN valves v ON v.id = x.valve_id`,
		at: "x.entered_at", user: "x.entered_by", subjectID: "x.round_id", subject: "d.name", changes: given("skip", "x.skip", "note", "x.note"),
	},
}

// sql is the latest entries of s that f picks.
func (s auditSource) sql(t Tx, q *query, f *AuditFilter, limit string) string {
	kind, id, turn := `'`+s.kind+`'`, cmp.Or(s.id, "x.id"), `(`+cmp.Or(s.turn, "0")+`)::bigint`
	subject, imported, changes := cmp.Or(s.subject, "''"), cmp.Or(s.imported, "NULL::uuid"), cmp.Or(s.changes, "NULL::jsonb")
	if s.kind == "" {
		kind = "x.entity"
	}
	q.conditions = []string{t.sees(cmp.Or(s.plant, "v.plant_id"))}
	if f.Kind != "" {
		q.and(kind + ` = ` + q.text(f.Kind))
	}
	if f.UserID != uuid.Nil {
		q.and(s.user + ` = ` + q.arg(f.UserID))
	}
	if f.ImportID != uuid.Nil {
		q.and(imported + ` = ` + q.arg(f.ImportID))
	}
	if f.ValveID != uuid.Nil {
		valve := q.arg(f.ValveID)
		if q.and(`v.id = ` + valve); s.kind == "" { // by the table's own key
			q.and(`x.entity_id = ANY(array_append(ARRAY(SELECT id FROM orders WHERE valve_id = ` + valve + `), ` + valve + `))`)
		}
	}
	if f.Request != "" {
		q.and(`x.request_id = ` + q.text(f.Request))
	}
	if f.Search != "" {
		found := `v.search LIKE ` + q.text("%"+likeEscaper.Replace(plant.Key(f.Search))+"%")
		if s.changes != "" {
			part := q.text("%" + likeEscaper.Replace(f.Search) + "%")
			found += ` OR ` + subject + ` COLLATE "default" ILIKE ` + part + ` OR EXISTS (SELECT FROM jsonb_path_query(` + changes + `, '$[*]') c
				WHERE c->>'before' ILIKE ` + part + ` OR c->>'after' ILIKE ` + part + `)`
		}
		q.and(`(` + found + `)`)
	}
	if !f.From.IsZero() {
		q.and(s.at + ` >= ` + q.arg(f.From))
	}
	if !f.Until.IsZero() {
		q.and(s.at + ` < ` + q.arg(f.Until))
	}
	if b := f.Before; b.ID != uuid.Nil {
		q.and(`(` + s.at + `, ` + id + `, ` + turn + `) < (` + q.arg(b.At) + `, ` + q.arg(b.ID) + `, ` + q.arg(b.Turn) + `)`)
	}
	return `(SELECT ` + strings.Join([]string{
		s.at + ` AS at`, id + ` AS id`, turn + ` AS turn`, kind + `::text`, s.user + ` AS user_id`, `coalesce(x.request_id, '')`, imported,
		cmp.Or(s.subjectID, "x.record_id"), subject + ` COLLATE "default"`, `v.id AS valve_id`, `coalesce(v.tag, '')`, cmp.Or(s.created, "true"), changes,
	}, ", ") + ` FROM ` + s.from + q.where() + ` ORDER BY 1 DESC, 2 DESC, 3 DESC LIMIT ` + limit + `)`
}

// AuditLog returns the latest entries that f picks.
func (t Tx) AuditLog(ctx context.Context, f AuditFilter, limit int) ([]plant.AuditEntry, error) {
	q := &query{}
	most := q.arg(limit)
	parts := make([]string, len(auditSources))
	for i, source := range auditSources {
		parts[i] = source.sql(t, q, &f, most)
	}
	entries, err := list(ctx, t, func(e *plant.AuditEntry) []any {
		return []any{
			&e.At, &e.ID, &e.Turn, &e.Kind, &e.UserID, &e.Request, &e.ImportID,
			&e.SubjectID, &e.Subject, &e.ValveID, &e.Tag, &e.Created, &e.Changes, &e.UserName,
		}
	}, `SELECT log.*, coalesce(u.full_name, '') FROM (`+strings.Join(parts, " UNION ALL ")+`) log
		LEFT JOIN users u ON u.id = log.user_id ORDER BY log.at DESC, log.id DESC, log.turn DESC LIMIT `+most, q.args...)
	if err != nil {
		return nil, err
	}
	return entries, t.attachRecords(ctx, entries)
}

func (t Tx) attachRecords(ctx context.Context, entries []plant.AuditEntry) error {
	ids := make([]uuid.UUID, len(entries))
	for i := range entries {
		ids[i] = entries[i].ID
	}
	records, err := t.records(ctx, `r.id = ANY($1)`, ids)
	for i := range entries {
		if at := slices.IndexFunc(records, func(r plant.Record) bool { return r.ID == entries[i].ID }); at >= 0 {
			entries[i].Record = &records[at]
		}
	}
	return err
}
