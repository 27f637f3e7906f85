package work

import (
	"time"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
)

// Outage is a planned stop of one unit.
type Outage struct {
	ID, PlantID, UnitID uuid.UUID
	Version             int
	// Unit is the unit's name.
	Unit string
	Name string
	// StartsOn and EndsOn are days at the plant, both included.
	StartsOn, EndsOn *time.Time
	Cancelled        bool
}

// Fields lists what is entered for an outage, apart from its unit.
func (o *Outage) Fields() []plant.Field {
	return []plant.Field{
		{Name: "name", Required: true, Value: plant.Text{Ptr: &o.Name, Max: 200}},
		{Name: "starts_on", Required: true, Value: plant.Day{Ptr: &o.StartsOn}},
		{Name: "ends_on", Required: true, Value: plant.Day{Ptr: &o.EndsOn}},
		{Name: "cancelled", Value: plant.Flag{Ptr: &o.Cancelled}},
	}
}

// Validate finds what is impossible about o.
func (o *Outage) Validate() plant.Problems {
	problems := plant.Check(o.Fields())
	if len(problems) == 0 && o.EndsOn.Before(*o.StartsOn) {
		problems.Add("ends_on", message.New("outage.ends_early"))
	}
	return problems
}

// Covers reports whether o stops the unit that v is in.
func (o *Outage) Covers(v *plant.Valve) bool {
	return !o.Cancelled && v.UnitKey() == plant.UnitKey{PlantID: o.PlantID, Name: plant.Key(o.Unit)}
}

// Phase is where an outage stands.
type Phase string

// The phases of an outage.
const (
	Ahead     Phase = "ahead"
	UnderWay  Phase = "under_way"
	Over      Phase = "over"
	CalledOff Phase = "cancelled"
)

// PhaseOn says where o stands on a day at the plant.
func (o *Outage) PhaseOn(day time.Time) Phase {
	switch {
	case o.Cancelled:
		return CalledOff
	case day.Before(*o.StartsOn):
		return Ahead
	case day.After(*o.EndsOn):
		return Over
	default:
		return UnderWay
	}
}

// TakesWork reports whether work can still be planned for the outage.
func (p Phase) TakesWork() bool { return p == Ahead || p == UnderWay }

// Days is how long o lasts.
func (o *Outage) Days() int { return int(o.EndsOn.Sub(*o.StartsOn).Hours()/24) + 1 }

// CheckApart refuses o if it shares a day with another outage of its unit.
func (o *Outage) CheckApart(others []Outage) plant.Problems {
	for _, other := range others {
		if !o.Cancelled && o.besides(&other) && !o.StartsOn.After(*other.EndsOn) && !other.StartsOn.After(*o.EndsOn) {
			return plant.Refuse("starts_on", "outages.overlap", message.Text("name", other.Name),
				message.Date("from", *other.StartsOn), message.Date("to", *other.EndsOn))
		}
	}
	return nil
}

// besides reports whether other is another planned stop of the same unit.
func (o *Outage) besides(other *Outage) bool {
	return other.UnitID == o.UnitID && other.ID != o.ID && !other.Cancelled
}

// Horizon is the day that a set left in place must last to.
type Horizon struct {
	Day time.Time
	// Next is the outage that starts then. It is nil if the Day is assumed.
	Next *Outage
}

// assumedRunMonths is how long a unit is taken to run when no next outage is
// planned: our policy, from the yearly repair campaign.
const assumedRunMonths = 12

// Horizon finds the unit's next stop among outages that come by their start.
func (o *Outage) Horizon(others []Outage) Horizon {
	for i := range others {
		if next := &others[i]; o.besides(next) && next.StartsOn.After(*o.EndsOn) {
			return Horizon{*next.StartsOn, next}
		}
	}
	return Horizon{Day: o.EndsOn.AddDate(0, assumedRunMonths, 0)}
}
