package tracker

import (
	"context"

	"salnik/internal/overview"
	"salnik/internal/round"
	"salnik/internal/store"
	"salnik/internal/work"
)

// saveFigures keeps what the dashboard counts in step with each valve.
func (*Tracker) saveFigures(ctx context.Context, tx store.Tx, desks []*work.Desk) error {
	valves := make([]store.ValveFigures, len(desks))
	for i, d := range desks {
		valves[i] = store.ValveFigures{ValveID: d.Valve.ID, Facts: overview.Derive(d.Valve, d.Records, d.Plant, d.By.At)}
		if d.Valve.RetiredAt != nil {
			continue
		}
		valves[i].Verdict = d.Assessment.Verdict
		if on := round.NextInspection(d.Valve, d.Records, d.Plant).On; on != nil {
			valves[i].OverdueFrom = new(d.Plant.EndOf(*on))
		}
	}
	return tx.SaveFigures(ctx, valves)
}
