package lifetime_test

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"salnik/internal/lifetime"
	"salnik/internal/plant"
)

type lives = []lifetime.Observation

func near(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s is %.8g, want %.8g", what, got, want)
	}
}

// finite relies on JSON's refusing NaN and infinity.
func finite(t *testing.T, result any) {
	t.Helper()
	if _, err := json.Marshal(result); err != nil {
		t.Fatalf("%v in %+v", err, result)
	}
}

// ages takes a negative age for a censored one.
func ages(values ...float64) lives {
	all := make(lives, len(values))
	for i, age := range values {
		if all[i] = lifetime.Failed(age); age < 0 {
			all[i] = lifetime.Survived(-age)
		}
	}
	return all
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 6)) }

// draw is a life of the scale 1000 days.
func draw(r *rand.Rand, shape float64) float64 { return 1000 * math.Pow(r.ExpFloat64(), 1/shape) }

// watched is n lives, each followed for a random time of up to longest. With a
// round above zero they are looked at only so often.
func watched(r *rand.Rand, n int, shape, longest, round float64) lives {
	all := make(lives, n)
	for i := range all {
		life, end := draw(r, shape), longest*r.Float64()
		all[i] = lifetime.Failed(life)
		if round > 0 {
			gap := round * (0.5 + r.Float64())
			from := math.Floor(life/gap) * gap
			all[i], end = lifetime.Between(from, from+gap), math.Floor(end/gap)*gap
		}
		if life > end {
			all[i] = lifetime.Survived(end)
		}
	}
	return all
}

func covers(e lifetime.Estimate, truth float64) bool {
	return e.Low <= truth && (e.High == nil || truth <= *e.High)
}

func day(n float64) time.Time {
	return time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC).Add(time.Duration(n * 24 * float64(time.Hour)))
}

// fleet repacks seals as they fail. It returns their spells on the day now, and
// the failures that then follow by the day until.
func fleet(r *rand.Rand, seals int, shape, now, until float64) (spells []*lifetime.Spell, later int) {
	for seal := range seals {
		for at := math.Floor(now * r.Float64()); at <= until; {
			end := at + draw(r, shape)
			s := &lifetime.Spell{
				Installed: day(at), Outcome: lifetime.Running, Material: plant.TRGRings,
				Supplier: string(rune('A' + seal%3)), RingOuterMM: float64(50 + seal%2), RingInnerMM: 36,
			}
			if end <= now {
				s.Ended, s.Outcome = new(day(end)), lifetime.Failure
				s.LastAcceptable, s.LeakFound = new(day(max(at, end-60*r.Float64()))), s.Ended
			} else if end <= until {
				later++
			}
			if at <= now {
				spells = append(spells, s)
			}
			at = end
		}
	}
	return spells, later
}
