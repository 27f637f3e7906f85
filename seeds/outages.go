package seeds

import (
	"fmt"
	"slices"
	"time"

	"salnik/internal/plant"
	"salnik/internal/work"
)

const (
	yearsPlanned = 3
	// The first unit's next outage has been brought forward, to start on this day.
	nearestOutageDay = 38
)

// overhauls is the cycle of a shop's outages. The next one is the second.
var overhauls = []string{"Текущий ремонт", "Средний ремонт", "Текущий ремонт", "Капитальный ремонт"}

// Outages returns the simulation's own outages of these units and those planned
// for the next years, by their start. A unit that it does not know has none.
func Outages(p *plant.Plant, units []plant.Unit, now time.Time) []work.Outage {
	var outages []work.Outage
	today := p.DayOf(now)
	for _, unit := range units {
		at := slices.IndexFunc(shops, func(s shop) bool { return s.name == unit.Name })
		if at < 0 {
			continue
		}
		latest := shops[at].restarted - outageDays
		for n := -(historyDays + latest) / year; n <= yearsPlanned; n++ {
			first := latest + n*year
			if at == 0 && n > 0 {
				first = nearestOutageDay + (n-1)*year
			}
			starts := today.AddDate(0, 0, first)
			outages = append(outages, work.Outage{
				ID: idOf(fmt.Sprint("outage ", unit.Name, n)), PlantID: p.ID, UnitID: unit.ID, Unit: unit.Name, Version: 1,
				Name:     fmt.Sprint(overhauls[modulo(n, len(overhauls))], " ", starts.Year()),
				StartsOn: &starts, EndsOn: new(starts.AddDate(0, 0, outageDays-1)),
			})
		}
	}
	slices.SortStableFunc(outages, func(a, b work.Outage) int { return a.StartsOn.Compare(*b.StartsOn) })
	return outages
}
