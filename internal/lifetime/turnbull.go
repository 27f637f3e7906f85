package lifetime

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// Fall is a drop of a Turnbull curve to Survival, somewhere after FromDays and
// by ToDays. The data do not say where. Between falls the curve is level.
type Fall struct {
	FromDays float64 `json:"from_days"`
	ToDays   float64 `json:"to_days"`
	Survival float64 `json:"survival"`
}

// Turnbull is the nonparametric maximum-likelihood curve for interval-censored
// lives. For exact and right-censored ones it is Kaplan-Meier's.
func Turnbull(observations []Observation) []Fall {
	s := slices.DeleteFunc(newSample(observations), func(o Observation) bool { return o.From == 0 && o.censored() })
	cells, spans := innermost(s)
	// failed[j] is the share that fail in the first j cells.
	failed := make([]float64, len(cells)+1)
	for j := range cells {
		failed[j+1] = float64(j+1) / float64(len(cells))
	}
	// EM alone takes thousands of rounds; alternating it with the iterative
	// convex minorant (Wellner and Zhan, 1997) takes tens.
	for range 5 * maxSteps {
		next := spans.minorantStep(spans.emStep(failed))
		moved := 0.0
		for j := range next {
			moved = max(moved, math.Abs(next[j]-failed[j]))
		}
		if failed = next; moved < 1e-8 {
			break
		}
	}
	var falls []Fall
	for j, cell := range cells {
		if !cell.censored() && failed[j+1]-failed[j] > 1e-7 {
			falls = append(falls, Fall{cell.From, cell.To, max(0, 1-failed[j+1])})
		}
	}
	return falls
}

// span is count lives that ended in one of the cells from first to before last.
type span struct {
	first, last int
	count       float64
}

type spans []span

// innermost finds the intervals that hold no observation's end within them.
// Only they can carry probability.
func innermost(s sample) ([]Observation, spans) {
	// At one age, an exact life opens before any closes, and an interval after.
	const opensExact, closes, opens = 0, 1, 2
	type end struct {
		age  float64
		kind int
	}
	order := func(a, b end) int { return cmp.Or(cmp.Compare(a.age, b.age), a.kind-b.kind) }
	opening := func(o Observation) end {
		if o.From == o.To {
			return end{o.From, opensExact}
		}
		return end{o.From, opens}
	}
	ends := make([]end, 0, 2*len(s))
	for _, o := range s {
		ends = append(ends, opening(o), end{o.To, closes})
	}
	slices.SortFunc(ends, order)
	var cells []Observation
	for i := 1; i < len(ends); i++ {
		if ends[i].kind == closes && ends[i-1].kind != closes {
			cells = append(cells, Between(ends[i-1].age, ends[i].age))
		}
	}
	all := make(spans, len(s))
	for i, o := range s {
		all[i] = span{
			first: sort.Search(len(cells), func(j int) bool { return order(opening(cells[j]), opening(o)) >= 0 }),
			last:  sort.Search(len(cells), func(j int) bool { return cells[j].To > o.To }),
			count: float64(o.Count),
		}
	}
	return cells, all
}

func (all spans) logLikelihood(failed []float64) float64 {
	sum := 0.0
	for _, s := range all {
		sum += s.count * math.Log(failed[s.last]-failed[s.first])
	}
	return sum
}

// emStep shares each life among its cells in proportion to their probabilities.
func (all spans) emStep(failed []float64) []float64 {
	change, next := make([]float64, len(failed)), make([]float64, len(failed))
	for _, s := range all {
		weight := s.count / (failed[s.last] - failed[s.first])
		change[s.first] += weight
		change[s.last] -= weight
	}
	weight := 0.0
	for j := 1; j < len(failed); j++ {
		weight += change[j-1]
		next[j] = next[j-1] + max(weight, 0)*(failed[j]-failed[j-1])
	}
	for j := 1; j < len(next); j++ {
		next[j] /= next[len(next)-1]
	}
	return next
}

// minorantStep is a diagonal Newton step, kept rising by pooling neighbours.
func (all spans) minorantStep(failed []float64) []float64 {
	slope, bend := make([]float64, len(failed)), make([]float64, len(failed))
	for _, s := range all {
		p := failed[s.last] - failed[s.first]
		slope[s.last] += s.count / p
		slope[s.first] -= s.count / p
		bend[s.last] += s.count / (p * p)
		bend[s.first] += s.count / (p * p)
	}
	type pool struct {
		sum, weight float64
		first       int
	}
	var pools []pool
	for j := 1; j < len(failed)-1; j++ {
		p := pool{failed[j]*bend[j] + slope[j], bend[j], j}
		for len(pools) > 0 {
			before := pools[len(pools)-1]
			if before.sum/before.weight < p.sum/p.weight {
				break
			}
			p, pools = pool{p.sum + before.sum, p.weight + before.weight, before.first}, pools[:len(pools)-1]
		}
		pools = append(pools, p)
	}
	next, end := slices.Clone(failed), len(failed)-1
	for _, p := range slices.Backward(pools) {
		for j := p.first; j < end; j++ {
			next[j] = min(max(p.sum/p.weight, 0), 1)
		}
		end = p.first
	}
	before := all.logLikelihood(failed)
	for range 8 {
		if all.logLikelihood(next) > before {
			return next
		}
		for j := range next {
			next[j] = (next[j] + failed[j]) / 2
		}
	}
	return failed
}
