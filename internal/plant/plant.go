package plant

import (
	"sync"
	"time"
	_ "time/tzdata" // a plant's server may have no zone database

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/units"
)

// NewID returns an id that sorts by when it was made. Forms carry the id of
// what they create, which is how one sent twice is stored once.
func NewID() uuid.UUID { return uuid.Must(uuid.NewV7()) }

// Plant is a power station, with its settings.
type Plant struct {
	ID      uuid.UUID
	Version int
	Name    string
	// TimeZone is an IANA name. Times are typed and shown in it.
	TimeZone string
	// Retightenings is how many a set may have before it is replaced (RD 8.3).
	Retightenings *int
	DropCM3       *float64
	// DueNowDays and DueSoonDays are how long work of each urgency may wait.
	DueNowDays, DueSoonDays *int
	// The days between inspections of a valve of each criticality.
	InspectHighDays, InspectNormalDays, InspectLowDays *int
	// InspectLeakDays is the interval for a gland that leaks or was just re-tightened.
	InspectLeakDays *int
}

// DefaultTimeZone is a new plant's zone unless another is given.
const DefaultTimeZone = "Europe/Moscow"

// NewPlant returns a plant with the default settings.
func NewPlant(name string) Plant {
	return Plant{
		ID: NewID(), Name: name, TimeZone: DefaultTimeZone, Retightenings: new(3), DropCM3: new(0.05),
		DueNowDays: new(0), DueSoonDays: new(5),
		InspectHighDays: new(14), InspectNormalDays: new(31), InspectLowDays: new(92), InspectLeakDays: new(7),
	}
}

// Fields lists what is entered for a plant.
func (p *Plant) Fields() []Field {
	return []Field{
		{Name: "name", Required: true, Value: Text{Ptr: &p.Name, Max: 200}},
		{Name: "time_zone", Required: true, Value: Text{Ptr: &p.TimeZone, Max: 64}},
		{Name: "retightenings_allowed", Required: true, Value: Count{Ptr: &p.Retightenings, Min: 2, Max: 4}},
		{Name: "drop_cm3", Required: true, Value: Number{Ptr: &p.DropCM3, Unit: units.CM3, Min: 0.005, Max: 1}},
		{Name: "due_now_days", Required: true, Value: Count{Ptr: &p.DueNowDays, Min: 0, Max: 3}},
		{Name: "due_soon_days", Required: true, Value: Count{Ptr: &p.DueSoonDays, Min: 1, Max: 90}},
		{Name: "inspect_high_days", Required: true, Value: Count{Ptr: &p.InspectHighDays, Min: 1, Max: 730}},
		{Name: "inspect_normal_days", Required: true, Value: Count{Ptr: &p.InspectNormalDays, Min: 1, Max: 730}},
		{Name: "inspect_low_days", Required: true, Value: Count{Ptr: &p.InspectLowDays, Min: 1, Max: 730}},
		{Name: "inspect_leak_days", Required: true, Value: Count{Ptr: &p.InspectLeakDays, Min: 1, Max: 730}},
	}
}

// Validate finds what is impossible about p.
func (p *Plant) Validate() Problems {
	problems := Check(p.Fields())
	if _, ok := zone(p.TimeZone); !ok {
		problems.Add("time_zone", message.New("invalid.time_zone", message.Text("text", p.TimeZone)))
	}
	if len(problems) == 0 && *p.DueNowDays > *p.DueSoonDays {
		problems.Add("due_now_days", message.New("invalid.now_after_soon"))
	}
	if len(problems) == 0 && (*p.InspectHighDays > *p.InspectNormalDays || *p.InspectNormalDays > *p.InspectLowDays) {
		problems.Add("inspect_normal_days", message.New("invalid.interval_order"))
	}
	return problems
}

// Zone is the plant's time zone.
func (p *Plant) Zone() *time.Location {
	location, _ := zone(p.TimeZone)
	return location
}

// zones saves parsing the zone database again for each valve.
var zones sync.Map

func zone(name string) (*time.Location, bool) {
	if known, ok := zones.Load(name); ok {
		return known.(*time.Location), true
	}
	location, err := time.LoadLocation(name)
	if err != nil || name == "Local" {
		return time.UTC, false
	}
	zones.Store(name, location)
	return location, true
}
