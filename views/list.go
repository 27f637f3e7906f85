package views

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/tracker"
)

// MaxSearch is the longest search, in characters.
const MaxSearch = 200

// List is one page of valves, with what picked and sorted them.
type List struct {
	tracker.ValveList
	Filter tracker.ValveFilter
	Order  tracker.Order
}

// ParseOrder reads the parameter "sort": a column, after a minus for descending.
func ParseOrder(text, otherwise string) tracker.Order {
	by, reverse := strings.CutPrefix(text, "-")
	return tracker.Order{By: cmp.Or(by, otherwise), Reverse: reverse}
}

// RegisterViews lists the values of the register's parameter "show".
func RegisterViews() []string {
	var all []string
	for _, v := range assess.Verdicts {
		all = append(all, string(v))
	}
	return append(all, "gaps", "retired")
}

// direction is the value of aria-sort for a column.
func direction(order tracker.Order, by string) string {
	switch {
	case cmp.Or(order.By, "tag") != by:
		return "none"
	case order.Reverse:
		return "descending"
	default:
		return "ascending"
	}
}

func (p *Page) sortURL(order tracker.Order, by string) string {
	if direction(order, by) == "ascending" {
		by = "-" + by
	}
	return p.with("sort", by)
}

// registerURL is one view of the register, at a plant or unit, or everywhere.
func registerURL(place uuid.UUID, show string) string {
	query := url.Values{"show": {show}}
	if place != uuid.Nil {
		query.Set("place", place.String())
	}
	return address("/valves", query)
}

// tasks puts first the task that the list was filtered for.
func (l List) tasks(a *assess.Assessment) []assess.Task {
	tasks := a.Tasks()
	if at := slices.IndexFunc(tasks, func(t assess.Task) bool { return t.Action == l.Filter.Action }); at > 0 && tasks[at].Urgency == tasks[0].Urgency {
		tasks[0], tasks[at] = tasks[at], tasks[0]
	}
	return tasks
}
