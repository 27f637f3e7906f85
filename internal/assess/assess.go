// Package assess applies the standards to a valve and its records. Every rule
// lives here, once. It reads no clock and no database, so the same records give
// the same answer in whatever order they were entered.
package assess

import (
	"slices"
	"time"

	"salnik/internal/plant"
)

// RulesVersion is stored with each assessment. Raise it with any change to a
// rule or to the Assessment type, and the sweep reassesses every valve.
const RulesVersion = 3

// Assessment is the answer for one valve at one moment.
type Assessment struct {
	Verdict Verdict `json:"verdict"`
	// Findings come most urgent first, then strongest action first.
	Findings []Finding `json:"findings"`

	Limit         Limit         `json:"limit"`
	Torque        Torque        `json:"torque"`
	Retightenings Retightenings `json:"retightenings"`
	// Set is the installed set, if one is recorded.
	Set *InstalledSet `json:"set,omitempty"`
	// Parts are the latest measurements, each against its tolerance.
	Parts          []PartReading `json:"parts,omitempty"`
	LastInspection *Seen         `json:"last_inspection,omitempty"`
	// Seals are the valve's other seals. The fields above are the stem gland's.
	Seals []SealState `json:"seals,omitempty"`
	// Seat and Drive are nil for a valve with no such data.
	Seat  *Seat  `json:"seat,omitempty"`
	Drive *Drive `json:"drive,omitempty"`

	// NextChange is when the answer next changes by time alone; zero if never.
	NextChange time.Time `json:"next_change,omitzero"`
}

// Seen is what an inspection found.
type Seen struct {
	At         time.Time       `json:"at"`
	State      plant.LeakState `json:"state"`
	LeakCM3Min *float64        `json:"leak_cm3_min,omitempty"`
}

// rules run in this order. The first three work out what later ones compare with.
var rules = []func(*review){
	leakLimit, designTorque, retighteningsUsed,
	leak, torqueApplied, settling, firstYear,
	installedSet, life, parts,
	seat, drive,
}

// Assess judges v at now, on those of its records that had happened by then
// and are not void.
func Assess(v *plant.Valve, records []plant.Record, p *plant.Plant, now time.Time) Assessment {
	r := &review{valve: v, gland: v.Gland(), plant: p, now: now}
	r.history = r.replay(records)
	for _, rule := range rules {
		rule(r)
	}
	r.otherSeals(records)
	slices.SortStableFunc(r.out.Findings, byPriority)
	r.out.Verdict = verdict(r.out.Findings, r.out.LastInspection != nil)
	return r.out
}

// Urgency is that of the most urgent finding.
func (a *Assessment) Urgency() Urgency {
	if len(a.Findings) == 0 {
		return Whenever
	}
	return a.Findings[0].Urgency
}

// Gaps returns the findings that say a check could not be made.
func (a *Assessment) Gaps() []Finding { return a.where(Finding.IsGap) }

// Remarks returns the findings that are neither work nor gaps.
func (a *Assessment) Remarks() []Finding {
	return a.where(func(f Finding) bool { return !f.IsGap() && !f.Action.IsWork() })
}

// Dangers returns the leaks that can hurt whoever comes near: steam, a jet or a
// hazardous medium, at any seal.
func (a *Assessment) Dangers() []Finding {
	return a.where(func(f Finding) bool {
		return slices.Contains([]string{"leak.class1", "leak.steaming", "leak.jet", "seal.steaming", "seal.jet"}, f.Code)
	})
}

func (a *Assessment) where(keep func(Finding) bool) []Finding {
	return slices.DeleteFunc(slices.Clone(a.Findings), func(f Finding) bool { return !keep(f) })
}
