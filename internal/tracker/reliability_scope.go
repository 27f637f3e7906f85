package tracker

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/lifetime"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/work"
)

// ReliabilityQuery picks the sets and the questions. Its zero value is a fair default.
type ReliabilityQuery struct {
	// Place is the id of a plant or of a unit, or zero for all.
	Place uuid.UUID
	// By is what lives are compared by: the supplier, unless given.
	By lifetime.Factor
	// Material narrows the comparison, so that like is compared with like.
	Material plant.Material
	// Until is the day before which repackings are forecast. Unless given, it is
	// the start of a unit's next outage, or else a year ahead.
	Until time.Time
}

// LifeScope is a query with its defaults filled in.
type LifeScope struct {
	ReliabilityQuery
	Places Places
	// Today is the day of the analysis, at the plant.
	Today time.Time
	// Outages are those ahead at the place. Outage is the unit's own that starts on Until, if one does.
	Outages []work.Outage
	Outage  *work.Outage

	// plantID is the place's plant, and until the moment at which Until begins there.
	plantID uuid.UUID
	until   time.Time
}

// loadLifeScope reads the calendar of the place's plant or, for all plants, of the first.
func loadLifeScope(ctx context.Context, tx store.Tx, q ReliabilityQuery, today func(*plant.Plant) time.Time) (s LifeScope, err error) {
	s.ReliabilityQuery, s.plantID = q, q.Place
	if s.By = cmp.Or(q.By, lifetime.BySupplier); s.By == lifetime.ByMaterial {
		s.Material = ""
	}
	if s.Places, err = loadPlaces(ctx, tx); err != nil {
		return s, err
	}
	if unit := s.Places.Unit(q.Place); unit != nil {
		s.plantID = unit.PlantID
	}
	home := s.Places.Plant(s.plantID)
	switch {
	case home != nil:
	case q.Place != uuid.Nil:
		return s, ErrNotFound
	case len(s.Places.Plants) > 0:
		home = &s.Places.Plants[0]
	default:
		home = &plant.Plant{TimeZone: "UTC"}
	}
	s.Today = today(home)
	last := s.Today.AddDate(MaxForecastYears, 0, 0)
	if s.Outages, err = tx.Outages(ctx); err != nil {
		return s, err
	}
	s.Outages = slices.DeleteFunc(s.Outages, func(o work.Outage) bool {
		return o.PhaseOn(s.Today) != work.Ahead || o.StartsOn.After(last) || !slices.Contains([]uuid.UUID{uuid.Nil, o.PlantID, o.UnitID}, q.Place)
	})
	if at := slices.IndexFunc(s.Outages, func(o work.Outage) bool {
		return o.UnitID == q.Place && (q.Until.IsZero() || q.Until.Equal(*o.StartsOn))
	}); at >= 0 {
		s.Outage, s.Until = &s.Outages[at], *s.Outages[at].StartsOn
	} else if q.Until.IsZero() {
		s.Until = s.Today.AddDate(1, 0, 0)
	}
	if !s.Until.After(s.Today) || s.Until.After(last) {
		return s, message.Fail(BadUntilID, message.Date("from", s.Today.AddDate(0, 0, 1)), message.Date("to", last))
	}
	s.until = startOfDay(s.Until, 0, home.Zone())
	return s, nil
}

// loadLife returns the scope, and the spells of its whole plant.
func (t *Tracker) loadLife(ctx context.Context, tx store.Tx, q ReliabilityQuery, now time.Time) (LifeScope, spellBody, error) {
	scope, err := loadLifeScope(ctx, tx, q, func(p *plant.Plant) time.Time { return p.DayOf(now) })
	if err != nil {
		return scope, nil, err
	}
	body, err := t.life.use(now).loadSpells(ctx, tx, scope.plantID)
	return scope, body, err
}
