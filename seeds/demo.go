// Package seeds makes up the demo plant. It simulates glands that wear and
// leak, and people who look after them imperfectly; it plants no verdicts.
//
// The simulation counts days back from the day of loading, and each valve draws
// from a random stream of its own. So the demo tells the same story on any
// date, and adding a valve leaves the others' histories as they were.
package seeds

import (
	"crypto/sha256"
	"math"
	"math/rand/v2"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
)

// Demo returns the made-up plant with about six years of history up to now.
func Demo(now time.Time) plant.Dataset {
	data := plant.Dataset{Plant: plant.NewPlant("Учебная ГРЭС (вымышленные данные)")}
	data.Plant.ID = idOf("plant")
	for _, pos := range register(data.Plant.ID) {
		pos.valve.OutOfService = pos.valve.Tag == isolatedValve
		data.Valves = append(data.Valves, pos.valve)
		data.Records = append(data.Records, simulate(pos, &data.Plant, now)...)
	}
	addSeals(&data, now)
	addSeats(&data, now)
	addDrives(&data, now)
	addLocations(&data)
	return data
}

func idOf(name string) uuid.UUID { return uuid.NewSHA1(uuid.Nil, []byte("salnik demo "+name)) }

// dice is a random stream that depends only on its name.
type dice struct{ *rand.Rand }

func newDice(name string) dice {
	return dice{rand.New(rand.NewChaCha8(sha256.Sum256([]byte(name))))} //nolint:gosec // made-up data must repeat
}

func (d dice) chance(p float64) bool { return d.Float64() < p }

func (d dice) between(low, high float64) float64 { return low + (high-low)*d.Float64() }

// whole is from low to high, both included.
func (d dice) whole(low, high int) int { return low + d.IntN(high-low+1) }

// lifetime is a Weibull number of days, for something that wears out.
func (d dice) lifetime(scaleDays float64) int {
	const shape = 1.8
	return 1 + int(scaleDays*math.Pow(d.ExpFloat64(), 1/shape))
}

func pick[T any](d dice, items []T) T { return items[d.IntN(len(items))] }

// written rounds a value as a person would write it down.
func written(value float64, decimals int) *float64 {
	scale := math.Pow10(decimals)
	return new(math.Round(value*scale) / scale)
}
