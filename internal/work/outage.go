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
