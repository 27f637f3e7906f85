package lifetime

import (
	"math"
	"time"
)

// Analysis is how long a body of sets lasts.
type Analysis struct {
	ServiceLife ServiceLife `json:"service_life"`
	FirstLeak   FirstLeak   `json:"first_leak"`
}

// ServiceLife is the time from a set's installation to its failure.
type ServiceLife struct {
	Sets     int   `json:"sets"`
	Failures int   `json:"failures"`
	Running  int   `json:"running"`
	MTBF     MTBF  `json:"mtbf"`
	Curve    Curve `json:"curve"`
	// Weibull is nil if there is an Obstacle.
	Weibull  *Weibull `json:"weibull"`
	Obstacle Obstacle `json:"obstacle,omitempty"`
}

// FirstLeak is the time from a set's installation to its first leak that needs action.
type FirstLeak struct {
	// Sets leaves out the Unseen, which nobody has looked at since they went in.
	Sets   int    `json:"sets"`
	Unseen int    `json:"unseen"`
	Leaks  int    `json:"leaks"`
	Curve  []Fall `json:"curve"`
	// UntilDays is the greatest age at which a set was seen.
	UntilDays float64 `json:"until_days"`
	// AtLeastDays is the one-sided 95% lower bound on the mean time to a leak at
	// a constant rate. It counts only time known to be free of leaks.
	AtLeastDays *float64 `json:"at_least_days"`
	// Weibull is nil if there is an Obstacle.
	Weibull  *Weibull `json:"weibull"`
	Obstacle Obstacle `json:"obstacle,omitempty"`
}

// Analyse answers for spells as they stand at now. For an earlier moment, make
// the spells again for that moment.
func Analyse(spells []*Spell, now time.Time) Analysis {
	a := Analysis{ServiceLife: serviceLife(serviceLives(spells, now)), FirstLeak: firstLeak(spells)}
	for i := range spells {
		if spells[i].Ended == nil {
			a.ServiceLife.Running++
		}
	}
	return a
}

func serviceLife(lives []Observation) ServiceLife {
	s := newSample(lives)
	life := ServiceLife{MTBF: MeanTimeBetweenFailures(s), Curve: KaplanMeier(s)}
	life.Sets, life.Failures = s.counts()
	life.Weibull, life.Obstacle = FitWeibull(s)
	return life
}

// manySpells is the number above which ages are rounded to whole days, so that
// they repeat and the work stops growing with the register.
const manySpells = 20000

func daysBetween(from, to time.Time) float64 { return max(0, to.Sub(from).Hours()/24) }

// AgeDays is how long the set served, or the whole days that it has served by now.
func (s *Spell) AgeDays(now time.Time) float64 {
	if s.Ended == nil {
		// In integers: as a float, the last instant of a day rounds up to the next.
		return float64(max(0, now.Sub(s.Installed)/(24*time.Hour)))
	}
	return daysBetween(s.Installed, *s.Ended)
}

// serviceLives has an observation for each spell, in their order.
func serviceLives(spells []*Spell, now time.Time) []Observation {
	lives := make([]Observation, len(spells))
	for i := range spells {
		age := spells[i].AgeDays(now)
		if len(spells) > manySpells {
			age = math.Round(age)
		}
		if lives[i] = Survived(age); spells[i].Outcome == Failure {
			lives[i] = Failed(age)
		}
	}
	return lives
}

// Served adds up the spells' ages, as MTBF does, and counts their failures.
func Served(spells []*Spell, now time.Time) (exposureDays float64, failures int) {
	s := newSample(serviceLives(spells, now))
	_, failures = s.counts()
	return MeanTimeBetweenFailures(s).ExposureDays, failures
}

func firstLeak(spells []*Spell) FirstLeak {
	var leak FirstLeak
	var lives, dry []Observation
	for i := range spells {
		s, o := spells[i], Survived(0)
		if s.LastAcceptable != nil {
			o.From = daysBetween(s.Installed, *s.LastAcceptable)
		}
		if s.LeakFound != nil {
			// Clocks that go back can put the leak before the inspection that preceded it.
			o.To = max(o.From, daysBetween(s.Installed, *s.LeakFound))
		}
		if !s.seen() {
			leak.Unseen++
			continue
		}
		if len(spells) > manySpells {
			o.From, o.To = math.Round(o.From), math.Round(o.To)
		}
		lives = append(lives, o)
	}
	s := newSample(lives)
	for _, o := range s {
		seen := o.From
		if !o.censored() {
			seen, o.To = o.To, o.From
		}
		leak.UntilDays, dry = max(leak.UntilDays, seen), append(dry, o)
	}
	leak.Sets, leak.Leaks = s.counts()
	leak.Curve, leak.AtLeastDays = Turnbull(s), MeanTimeBetweenFailures(dry).AtLeastDays
	leak.Weibull, leak.Obstacle = FitWeibull(s)
	return leak
}

// Comparison sets the service lives of groups side by side.
type Comparison struct {
	By Factor `json:"by"`
	LogRankTest
	// Groups are in order of name.
	Groups []GroupLife `json:"groups"`
	// Unnamed counts the sets left out because their group is not recorded.
	Unnamed int `json:"unnamed"`
}

// GroupLife is one group of a Comparison.
type GroupLife struct {
	// Name is as Factor.Name gives it.
	Name     string      `json:"name"`
	Life     ServiceLife `json:"life"`
	Standing Standing    `json:"standing"`
}

// Compare tells whether service life differs by a factor.
func Compare(spells []*Spell, by Factor, now time.Time) Comparison {
	c, lives := Comparison{By: by}, serviceLives(spells, now)
	var groups [][]Observation
	for _, g := range by.split(spells) {
		if g.name == "" {
			c.Unnamed = len(g.members)
			continue
		}
		own, running := make([]Observation, len(g.members)), 0
		for i, member := range g.members {
			if own[i] = lives[member]; spells[member].Ended == nil {
				running++
			}
		}
		life := serviceLife(own)
		life.Running = running
		groups, c.Groups = append(groups, own), append(c.Groups, GroupLife{Name: g.name, Life: life})
	}
	c.LogRankTest = LogRank(groups)
	for i, standing := range c.Standings {
		c.Groups[i].Standing = standing
	}
	return c
}
