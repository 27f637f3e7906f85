package tracker

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

// The limits on one document.
const (
	MaxJobCards        = 300
	MaxDefectLogValves = 20_000
	MaxDefectLogLines  = 10_000
)

// JobPapers are Jobs with the names that their papers print.
type JobPapers struct {
	Jobs
	// Assignees and Outages are by order.
	Assignees, Outages map[uuid.UUID]string
}

// JobPapers returns the work that a selection names, for printing.
func (t *Tracker) JobPapers(ctx context.Context, actor Actor, s Selection) (JobPapers, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (papers JobPapers, err error) {
		if papers.Jobs, err = loadJobs(ctx, tx, s); err != nil {
			return papers, err
		}
		ids := []uuid.UUID{}
		for _, job := range papers.Jobs.Jobs {
			if job.Order != nil {
				ids = append(ids, job.Order.ID)
			}
		}
		orders, err := tx.ListOrders(ctx, OrderFilter{IDs: ids}, Order{}, 0, len(ids))
		papers.Assignees, papers.Outages = map[uuid.UUID]string{}, map[uuid.UUID]string{}
		for _, o := range orders {
			papers.Assignees[o.Order.ID], papers.Outages[o.Order.ID] = o.Assignee, o.Outage
		}
		return papers, err
	})
}

// JobCards is JobPapers for as much work as one file of cards may hold.
func (t *Tracker) JobCards(ctx context.Context, actor Actor, s Selection) (JobPapers, error) {
	papers, err := t.JobPapers(ctx, actor, s)
	switch n := len(papers.Jobs.Jobs); {
	case err != nil:
	case n == 0:
		err = message.Fail("doc.error.no_cards")
	case n > MaxJobCards:
		err = message.Fail("doc.error.many_cards", message.Count("n", n), message.Count("max", MaxJobCards))
	}
	return papers, err
}

// DefectPeriod picks the defects found at a place between two days, both included.
type DefectPeriod struct {
	// Place is the id of a plant or of a unit, or zero for all.
	Place    uuid.UUID
	From, To time.Time
}

// LoggedDefect is a line of the defect log.
type LoggedDefect struct {
	assess.Defect
	Valve  *plant.Valve
	Orders []work.Order
}

// DefectLog is a period's defects in the order in which they were found, each
// followed up to the present.
type DefectLog struct {
	DefectPeriod
	Defects []LoggedDefect
	Places  Places
}

// DefectLog finds a period's defects from the records, so that those with no order are in it too.
func (t *Tracker) DefectLog(ctx context.Context, actor Actor, period DefectPeriod) (DefectLog, error) {
	now := t.Now()
	return read(ctx, t, actor, View, func(tx store.Tx) (log DefectLog, err error) {
		if log.DefectPeriod = period; period.To.Before(period.From) {
			return log, message.Fail("doc.error.period")
		}
		if log.Places, err = loadPlaces(ctx, tx); err != nil {
			return log, err
		}
		if id := period.Place; id != uuid.Nil && log.Places.Plant(id) == nil && log.Places.Unit(id) == nil {
			return log, ErrNotFound
		}
		// Two days on is past the end of the last day in every time zone.
		ids, err := tx.ValvesRecordedBefore(ctx, period.Place, period.To.AddDate(0, 0, 2), MaxDefectLogValves+1)
		if err != nil {
			return log, err
		}
		if len(ids) > MaxDefectLogValves {
			return log, message.Fail("doc.error.many_valves", message.Count("max", MaxDefectLogValves))
		}
		if err := eachHistory(ctx, tx, ids, func(v *plant.Valve, records []plant.Record, p *plant.Plant) error {
			return log.add(*v, assess.Defects(v, records, p, now), p)
		}); err != nil {
			return log, err
		}
		slices.SortStableFunc(log.Defects, func(a, b LoggedDefect) int { return a.At.Compare(b.At) })
		return log, log.findOrders(ctx, tx)
	})
}

func (log *DefectLog) add(v plant.Valve, defects []assess.Defect, p *plant.Plant) error {
	for _, d := range defects {
		if day := p.DayOf(d.At); !day.Before(log.From) && !day.After(log.To) {
			log.Defects = append(log.Defects, LoggedDefect{Defect: d, Valve: &v})
		}
	}
	if len(log.Defects) > MaxDefectLogLines {
		return message.Fail("doc.error.many_defects", message.Count("max", MaxDefectLogLines))
	}
	return nil
}

func (log *DefectLog) findOrders(ctx context.Context, tx store.Tx) error {
	ids := make([]uuid.UUID, len(log.Defects))
	byValve := map[uuid.UUID][]*LoggedDefect{}
	for i := range log.Defects {
		d := &log.Defects[i]
		ids[i], byValve[d.Valve.ID] = d.Valve.ID, append(byValve[d.Valve.ID], d)
	}
	orders, err := tx.OrdersOfValves(ctx, ids...)
	for _, o := range orders {
		for _, d := range byValve[o.ValveID] {
			if o.Concerns(&d.Defect) {
				d.Orders = append(d.Orders, o)
			}
		}
	}
	return err
}

// WarrantyFile is a valve with its sets that leaked within their warranty.
type WarrantyFile struct {
	Assessed
	Records []plant.Record
	Claims  []assess.Claim
}

// WarrantyFile looks for claims in the whole of a valve's history.
func (t *Tracker) WarrantyFile(ctx context.Context, actor Actor, valveID uuid.UUID) (WarrantyFile, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (file WarrantyFile, err error) {
		if file.Assessed, err = loadAssessed(ctx, tx, valveID); err != nil {
			return file, err
		}
		histories, err := tx.Histories(ctx, valveID)
		file.Records = histories[valveID]
		file.Claims = assess.Claims(&file.Valve, file.Records, &file.Plant, t.Now())
		return file, err
	})
}

// Claim returns the claim on the set with this record, or with none named the latest.
func (f *WarrantyFile) Claim(setID uuid.UUID) (assess.Claim, error) {
	for _, claim := range slices.Backward(f.Claims) {
		if setID == uuid.Nil || claim.Set.ID == setID {
			return claim, nil
		}
	}
	return assess.Claim{}, message.Fail("doc.error.no_claim")
}
