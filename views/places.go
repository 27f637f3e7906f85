package views

import (
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/tracker"
)

// russianZones are offered for a plant, west to east. Any IANA name is accepted.
var russianZones = []string{
	"Europe/Kaliningrad", "Europe/Moscow", "Europe/Samara", "Asia/Yekaterinburg", "Asia/Omsk", "Asia/Krasnoyarsk",
	"Asia/Irkutsk", "Asia/Yakutsk", "Asia/Vladivostok", "Asia/Magadan", "Asia/Kamchatka",
}

// zoneName words a zone that is on offer, and leaves any other its IANA name.
func (p *Page) zoneName(zone string) string {
	if slices.Contains(russianZones, zone) {
		return p.T("zone." + zone)
	}
	return zone
}

// firstZone is the time zone for what belongs to no one plant: that of the first
// of these plants or, with none given, of the reader's first.
func firstZone(places tracker.Places, plantIDs ...uuid.UUID) *time.Location {
	for _, p := range places.Plants {
		if len(plantIDs) == 0 || slices.Contains(plantIDs, p.ID) {
			return p.Zone()
		}
	}
	return new(plant.NewPlant("")).Zone()
}

// zonedTime is a time that belongs to no one plant, so it names its zone.
func (p *Page) zonedTime(places tracker.Places, at time.Time) string {
	at = at.In(firstZone(places))
	name, _ := at.Zone()
	if strings.HasPrefix(name, "+") || strings.HasPrefix(name, "-") {
		name = "UTC" + name
	}
	return p.DateTime(at) + " " + name
}

// plantNames names those of these plants that the reader sees.
func plantNames(places tracker.Places, plantIDs []uuid.UUID) string {
	var names []string
	for _, p := range places.Plants {
		if slices.Contains(plantIDs, p.ID) {
			names = append(names, p.Name)
		}
	}
	return strings.Join(names, ", ")
}
