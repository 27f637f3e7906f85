package store

import (
	"context"
	"strings"

	"github.com/google/uuid"
)

// An export sorts only the ids of its list, and then reads the rows a few at a
// time. Sorting whole rows would spill their assessments to the database's disk.

// SortedValveIDs returns the first ids in the order of ListValves.
func (t Tx) SortedValveIDs(ctx context.Context, f ValveFilter, order Order, limit int) ([]uuid.UUID, error) {
	return t.valveIDsOnPage(ctx, f, order, false, 0, limit)
}

// SortedDueIDs returns the first ids in the order of ListDue.
func (t Tx) SortedDueIDs(ctx context.Context, f ValveFilter, limit int) ([]uuid.UUID, error) {
	return t.dueIDsOnPage(ctx, f, false, 0, limit)
}

// SortedOrderIDs returns the first ids in the order of ListOrders.
func (t Tx) SortedOrderIDs(ctx context.Context, f OrderFilter, order Order, limit int) ([]uuid.UUID, error) {
	q, from := f.query(t)
	sql := `SELECT o.id` + from + ordersBy(order) + ` LIMIT ` + q.arg(limit)
	return list(ctx, t, itself[uuid.UUID], sql, q.args...)
}

// CountAuditLog counts the entries that f picks, exactly only up to limit.
func (t Tx) CountAuditLog(ctx context.Context, f AuditFilter, limit int) (int, error) {
	q := &query{}
	most := q.arg(limit)
	parts := make([]string, len(auditSources))
	for i, source := range auditSources {
		parts[i] = source.sql(t, q, &f, most)
	}
	return only(list(ctx, t, itself[int], `SELECT count(*) FROM (SELECT FROM (`+strings.Join(parts, " UNION ALL ")+`) log LIMIT `+most+`) few`, q.args...))
}
