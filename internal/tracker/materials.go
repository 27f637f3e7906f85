package tracker

import (
	"context"

	"github.com/google/uuid"

	"salnik/internal/store"
	"salnik/internal/work"
)

// MaterialList is what the work of a Selection needs.
type MaterialList struct {
	work.Materials
	Places Places
	// Outage is the selected one, if one was.
	Outage *work.Outage
	// Pending counts the jobs still to be done, and Finished those that need nothing more.
	Pending, Finished int
}

// Materials totals what a selection still needs, against each plant's stock.
func (t *Tracker) Materials(ctx context.Context, actor Actor, s Selection) (MaterialList, error) {
	return readStock(ctx, t, actor, func(tx store.Tx) (MaterialList, error) { return loadMaterials(ctx, tx, s) })
}

func loadMaterials(ctx context.Context, tx store.Tx, s Selection) (MaterialList, error) {
	jobs, err := loadJobs(ctx, tx, s)
	if err != nil {
		return MaterialList{}, err
	}
	var demands []work.Demand
	for i := range jobs.Jobs {
		if job := &jobs.Jobs[i]; job.Order == nil || job.Order.IsPending() {
			demands = append(demands, work.Demand{Valve: &job.Valve, Seal: job.Seal, Tasks: job.Tasks, Installed: job.Assessment.Seal(job.Seal).Set})
		}
	}
	items, err := tx.Stock(ctx)
	stock := make(map[uuid.UUID]work.StockItem, len(items))
	for _, item := range items {
		stock[item.ID] = item
	}
	return MaterialList{
		Materials: work.TotalMaterials(demands, stock), Places: jobs.Places, Outage: jobs.Outage,
		Pending: len(demands), Finished: len(jobs.Jobs) - len(demands),
	}, err
}
