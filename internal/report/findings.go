// Package report writes assessments as documents and for other programs.
package report

import (
	"slices"
	"strings"

	"salnik/internal/assess"
	"salnik/internal/i18n"
	"salnik/internal/norms"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/units"
)

// Findings writes a list of assessed valves, one at a time.
type Findings interface {
	Add(tracker.Assessed) error
	// Close ends the list.
	Close() error
}

// Valve is an assessed valve as other programs read it. Its fields are a
// promise: add to them, but never rename or remove one.
type Valve struct {
	Plant                string         `json:"plant"`
	Unit                 string         `json:"unit"`
	Tag                  string         `json:"tag"`
	Name                 string         `json:"name"`
	ID                   string         `json:"id"`
	Verdict              assess.Verdict `json:"verdict"`
	LeakLimitCM3Min      *float64       `json:"leak_limit_cm3_min"`
	DesignTorqueNM       *float64       `json:"design_torque_nm"`
	RetighteningsUsed    int            `json:"retightenings_used"`
	RetighteningsAllowed int            `json:"retightenings_allowed"`
	Findings             []Finding      `json:"findings"`
}

// Finding is a finding of a Valve.
type Finding struct {
	Code    string          `json:"code"`
	Seal    string          `json:"seal"`
	Action  assess.Action   `json:"action"`
	Urgency *assess.Urgency `json:"urgency"`
	Clause  string          `json:"clause"`
	Basis   norms.Basis     `json:"basis"`
	// Message is the instruction, the reason and the remedy, in words.
	Message  string          `json:"message"`
	Value    *units.Quantity `json:"value"`
	Limit    *units.Quantity `json:"limit"`
	TorqueNM *float64        `json:"torque_nm"`
	Missing  []string        `json:"missing"`
}

// NewValve words an assessed valve.
func NewValve(a tracker.Assessed, p i18n.Printer) Valve {
	v := Valve{
		Plant: a.Plant.Name, Unit: a.Valve.Unit, Tag: a.Valve.Tag, Name: a.Valve.Name, ID: a.Valve.ID.String(),
		Verdict: a.Assessment.Verdict, LeakLimitCM3Min: a.Assessment.Limit.CM3Min, DesignTorqueNM: a.Assessment.Torque.DesignNM,
		RetighteningsUsed: a.Assessment.Retightenings.Used, RetighteningsAllowed: a.Assessment.Retightenings.Allowed,
		Findings: make([]Finding, len(a.Assessment.Findings)),
	}
	for i, f := range a.Assessment.Findings {
		v.Findings[i] = Finding{
			Code: f.Code, Seal: f.Seal.Code(), Action: f.Action, Clause: p.Say(f.Source.Citation()), Basis: f.Source.Basis, Message: sentences(f, p),
			Value: f.Value, Limit: f.Limit, TorqueNM: f.TorqueNM, Missing: append([]string{}, f.Missing...),
		}
		if f.Urgency != assess.Whenever {
			v.Findings[i].Urgency = &f.Urgency
		}
	}
	return v
}

// sentences leads with the decision, and ends any call to work with the safety instruction.
func sentences(f assess.Finding, p i18n.Printer) string {
	parts := []string{p.Say(f.Message)}
	if !f.Remedy.IsZero() {
		parts = append(parts, p.Say(f.Remedy))
	}
	if f.Action.IsWork() {
		parts = append(append([]string{p.Say(f.Instruction()) + "."}, parts...), p.Say(assess.IsolateFirst))
	} else if slices.Contains(plant.OtherSeals, f.Seal) {
		parts = append([]string{p.Say(f.Seal.Label()) + "."}, parts...)
	}
	return strings.Join(parts, " ")
}
