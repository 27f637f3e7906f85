package tracker

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

const auditPerPage = 50

// AuditFilter picks entries of the audit log.
type AuditFilter = store.AuditFilter

// AuditLog is one page of the audit log, with the names of what it refers to.
type AuditLog struct {
	Entries []plant.AuditEntry
	// More is set if there are earlier entries.
	More bool
	// Zone is that of the filter's days, and of the times to show.
	Zone    *time.Location
	Places  Places
	Users   []plant.User
	Outages []work.Outage
	// Valve is set if the filter names one.
	Valve *plant.Valve
}

// AuditLog searches every change at the plants that the actor administers.
// Whoever sees a valve may read that valve's. The filter's From and Until are
// days, both included.
func (t *Tracker) AuditLog(ctx context.Context, actor Actor, f AuditFilter) (AuditLog, error) {
	return read(ctx, t, actor, rightToAudit(f), func(tx store.Tx) (log AuditLog, err error) {
		if log.Places, err = loadPlaces(ctx, tx); err != nil {
			return log, err
		}
		if log.Zone = time.UTC; len(log.Places.Plants) > 0 {
			log.Zone = log.Places.Plants[0].Zone()
		}
		if f.ValveID != uuid.Nil {
			valve, err := tx.Valve(ctx, f.ValveID)
			if err != nil {
				return log, err
			}
			log.Valve, log.Zone = &valve, log.Places.Plant(valve.PlantID).Zone()
		}
		f.From, f.Until = startOfDay(f.From, 0, log.Zone), startOfDay(f.Until, 1, log.Zone)
		if log.Entries, err = tx.AuditLog(ctx, f, auditPerPage+1); err != nil {
			return log, err
		}
		if log.More = len(log.Entries) > auditPerPage; log.More {
			log.Entries = log.Entries[:auditPerPage]
		}
		if log.Outages, err = tx.Outages(ctx); err != nil {
			return log, err
		}
		log.Users, err = tx.Users(ctx)
		log.Users = slices.DeleteFunc(log.Users, func(u plant.User) bool {
			return !actor.Can(Govern) && !slices.ContainsFunc(log.Places.Plants, func(p plant.Plant) bool { return u.RoleAt(p.ID) != "" })
		})
		return log, err
	})
}

func rightToAudit(f AuditFilter) Right {
	if f.ValveID != uuid.Nil {
		return View
	}
	return Administer
}

func startOfDay(day time.Time, later int, zone *time.Location) time.Time {
	if day.IsZero() {
		return day
	}
	return time.Date(day.Year(), day.Month(), day.Day()+later, 0, 0, 0, 0, zone)
}
