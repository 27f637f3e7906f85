package store

import (
	"slices"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5"
)

// query builds a condition and numbers its arguments.
type query struct {
	conditions []string
	args       []any
}

func (q *query) arg(value any) string {
	q.args = append(q.args, value)
	return "$" + strconv.Itoa(len(q.args))
}

// text is arg for what comes from a URL. PostgreSQL fails a query over a NUL or
// a stray byte, where it should only find nothing.
func (q *query) text(value string) string {
	return q.arg(strings.ReplaceAll(strings.ToValidUTF8(value, "\uFFFD"), "\x00", "\uFFFD"))
}

func (q *query) and(condition string) { q.conditions = append(q.conditions, condition) }

func (q *query) where() string { return ` WHERE ` + strings.Join(q.conditions, " AND ") }

func (q *query) page(offset, limit int) string {
	return ` OFFSET ` + q.arg(offset) + ` LIMIT ` + q.arg(limit)
}

// planned are the query's arguments, asking for a plan made for their values: a
// month of a unit and five years of a company need different ones.
func (q *query) planned() []any { return append([]any{pgx.QueryExecModeCacheDescribe}, q.args...) }

// fromNearerEnd reads a page in the later half of a list backward from its end.
func fromNearerEnd[T any](total, offset, limit int, read func(backward bool, offset, limit int) ([]T, error)) ([]T, error) {
	if 2*offset <= total {
		return read(false, offset, limit)
	}
	items, err := read(true, max(total-offset-limit, 0), min(limit, total-offset))
	slices.Reverse(items)
	return items, err
}
