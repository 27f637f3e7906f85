package seeds

import (
	"strconv"
	"time"

	"salnik/internal/norms/ost2060"
	"salnik/internal/plant"
)

// seatStory is how one blowdown valve's seat has fared since it was lapped.
type seatStory struct {
	// cycles is how far it has run by the last reading.
	cycles int
	// harm multiplies the leak by the last test, as scale caught in the seat would.
	harm float64
}

// The boilers' blowdown valves are worked every shift, so their seats are tracked.
// Most are far from their limit.
var seatStories = map[int]seatStory{
	1:  {cycles: 3300},
	4:  {cycles: 2300, harm: 14},
	8:  {cycles: 3550, harm: 4},
	13: {cycles: 3150},
}

const (
	seatQuarters    = 10
	seatQuarterDays = 91
)

func addSeats(data *plant.Dataset, now time.Time) {
	tracked := 0
	for i := range data.Valves {
		v := &data.Valves[i]
		if v.Series != "998-20-0" {
			continue
		}
		d := newDice("seat " + v.Tag)
		story, told := seatStories[tracked]
		if tracked++; !told {
			story.cycles = d.whole(1300, 2600)
		}
		v.Seat = plant.SeatData{Type: "II", AcceptedCM3Min: new(0.6), LimitCM3Min: new(2.4), Exponent: new(1.2)}
		data.Records = append(data.Records, story.records(v, d, now.In(data.Plant.Zone()))...)
	}
}

// records reads the counter every quarter, and tests the seat every other one.
func (s seatStory) records(v *plant.Valve, d dice, now time.Time) []plant.Record {
	method := ost2060.Seat{
		Type: ost2060.SeatType(v.Seat.Type), DNMM: *v.DNMM, PressureMPa: *v.PressureMPa,
		AcceptedCM3Min: *v.Seat.AcceptedCM3Min, Exponent: *v.Seat.Exponent,
	}
	var records []plant.Record
	before, lastDay := d.whole(3000, 9000), -d.whole(5, 40)
	for quarter := range seatQuarters + 1 {
		at := time.Date(now.Year(), now.Month(), now.Day()+lastDay-(seatQuarters-quarter)*seatQuarterDays, d.whole(9, 15), 0, 0, 0, now.Location())
		add := func(fact plant.Fact, note string) {
			records = append(records, plant.Record{
				ID: idOf("seat " + v.Tag + " " + strconv.Itoa(len(records))), ValveID: v.ID, At: at.UTC(), Fact: fact, Note: note,
			})
		}
		cycles := s.cycles * quarter / seatQuarters
		if quarter > 0 {
			cycles += d.whole(-25, 25)
		}
		add(&plant.CounterReading{Cycles: new(before + cycles)}, "")
		wear, _ := method.After(cycles)
		leak := wear.LeakCM3Min*d.between(0.75, 0.95) + d.between(0.02, 0.06)
		switch {
		case quarter == 0:
			add(&plant.SeatTest{LeakCM3Min: written(d.between(0.15, 0.4), 2), Restored: true}, "После притирки седла и тарелки")
		case quarter == seatQuarters && s.harm > 0:
			add(&plant.SeatTest{LeakCM3Min: written(leak*s.harm, 2)}, "Дренажная линия за вентилем горячая")
		case quarter%2 == 0:
			add(&plant.SeatTest{LeakCM3Min: written(leak, 2)}, "")
		}
	}
	return records
}
