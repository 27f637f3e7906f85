package tracker

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

// Selection names some work: an outage's, or else some orders', or else that of
// the valves that a filter picks.
type Selection struct {
	Outage uuid.UUID
	Orders []uuid.UUID
	Valves ValveFilter
}

// Job is the work on one seal.
type Job struct {
	Listed
	Seal  plant.Seal
	Tasks []assess.Task
	// Order is nil while none has been raised.
	Order *work.Order
}

// Jobs is the work of a Selection, by tag. Cancelled orders are left out.
type Jobs struct {
	Jobs   []Job
	Places Places
	// Outage is the selected one, if one was.
	Outage *work.Outage
}

// maxJobs bounds a selection that is made by a filter or an outage.
const maxJobs = 5 * MaxSelection

func loadJobs(ctx context.Context, tx store.Tx, s Selection) (all Jobs, err error) {
	if all.Places, err = loadPlaces(ctx, tx); err != nil {
		return all, err
	}
	if s.Outage != uuid.Nil {
		outage, err := tx.Outage(ctx, s.Outage)
		if err != nil {
			return all, err
		}
		all.Outage = &outage
	}
	if s.Outage != uuid.Nil || s.Orders != nil {
		all.Jobs, err = orderedJobs(ctx, tx, s)
	} else {
		all.Jobs, err = foundJobs(ctx, tx, s.Valves)
	}
	if len(all.Jobs) > maxJobs {
		return all, tooMany(maxJobs)
	}
	return all, err
}

func orderedJobs(ctx context.Context, tx store.Tx, s Selection) ([]Job, error) {
	filter := OrderFilter{IDs: s.Orders, Outage: s.Outage, States: []work.State{work.Open, work.Scheduled, work.Done, work.Verified}}
	orders, err := tx.ListOrders(ctx, filter, Order{By: "tag"}, 0, maxJobs+1)
	jobs := make([]Job, len(orders))
	for i := range orders {
		o := &orders[i].Order
		jobs[i] = Job{Listed: orders[i].Listed, Seal: o.Seal, Tasks: o.Work(), Order: o}
	}
	return jobs, err
}

func foundJobs(ctx context.Context, tx store.Tx, filter ValveFilter) ([]Job, error) {
	valves, err := tx.ListValves(ctx, filter, Order{}, 0, maxJobs+1)
	if err != nil {
		return nil, err
	}
	orders, err := pendingOrders(ctx, tx, valves)
	var jobs []Job
	for _, v := range valves {
		first := len(jobs)
		for _, task := range v.Assessment.Tasks() {
			at := slices.IndexFunc(jobs[first:], func(j Job) bool { return j.Seal == task.Seal })
			if at < 0 {
				at, jobs = len(jobs)-first, append(jobs, Job{Listed: v, Seal: task.Seal, Order: orders.Of(v.Valve.ID, task.Seal)})
			}
			if job := &jobs[first+at]; job.Order != nil {
				job.Tasks = job.Order.Work()
			} else {
				job.Tasks = append(job.Tasks, task)
			}
		}
	}
	return jobs, err
}

// PendingOrders holds the orders still to be done, by valve.
type PendingOrders map[uuid.UUID][]work.Order

// Of returns a seal's order, or nil.
func (p PendingOrders) Of(valveID uuid.UUID, seal plant.Seal) *work.Order {
	if at := slices.IndexFunc(p[valveID], func(o work.Order) bool { return o.Seal == seal }); at >= 0 {
		return &p[valveID][at]
	}
	return nil
}

func pendingOrders(ctx context.Context, tx store.Tx, valves []Listed) (PendingOrders, error) {
	ids := make([]uuid.UUID, len(valves))
	for i := range valves {
		ids[i] = valves[i].Valve.ID
	}
	orders, err := tx.OrdersOfValves(ctx, ids...)
	pending := PendingOrders{}
	for _, o := range orders {
		if o.IsPending() {
			pending[o.ValveID] = append(pending[o.ValveID], o)
		}
	}
	return pending, err
}
