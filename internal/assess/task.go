package assess

import (
	"slices"

	"salnik/internal/plant"
)

// Task is one thing to do to one seal, with the findings that ask for it.
// Work orders store their tasks, so its JSON and the ids of its messages must
// stay readable.
type Task struct {
	Seal     plant.Seal `json:"seal,omitempty"`
	Action   Action     `json:"action"`
	Urgency  Urgency    `json:"urgency"`
	TorqueNM *float64   `json:"torque_nm,omitempty"`
	Findings []Finding  `json:"findings"`
}

// Priority is the task's place on the worklist, lowest first: by urgency, and
// then the stronger action first.
func (t Task) Priority() int { return 10*t.Urgency.Order() + Repair.Strength() - t.Action.Strength() }

// Tasks groups the findings that ask for work by their seal and action, most urgent first.
func (a *Assessment) Tasks() []Task {
	var tasks []Task
	for _, f := range a.Findings {
		if !f.Action.IsWork() {
			continue
		}
		at := slices.IndexFunc(tasks, func(t Task) bool { return t.Seal == f.Seal && t.Action == f.Action })
		if at < 0 {
			at = len(tasks)
			tasks = append(tasks, Task{Seal: f.Seal, Action: f.Action, Urgency: f.Urgency, TorqueNM: f.TorqueNM})
		}
		tasks[at].Findings = append(tasks[at].Findings, f)
	}
	return tasks
}

// TasksOf returns one seal's Tasks.
func (a *Assessment) TasksOf(seal plant.Seal) []Task {
	return slices.DeleteFunc(a.Tasks(), func(t Task) bool { return t.Seal != seal })
}

// purposes gives the findings that a tightening answers without using up a re-tightening.
var purposes = map[string]plant.Purpose{
	"torque.settling":     plant.Settling,
	"bonnet.settling":     plant.Settling,
	"bonnet.under_torque": plant.LoadCheck,
	"gasket.under_torque": plant.LoadCheck,
	"torque.under":        plant.LoadCheck,
	"torque.first_year":   plant.LoadCheck,
}

// NextPurposeOf is why a seal would be tightened now: the answer to the most
// urgent finding that asks for a tightening.
func (a *Assessment) NextPurposeOf(seal plant.Seal) plant.Purpose {
	for _, f := range a.FindingsOf(seal) {
		if purpose, ok := purposes[f.Code]; ok {
			return purpose
		}
		if f.Action == Retighten {
			break
		}
	}
	return plant.Retightening
}
