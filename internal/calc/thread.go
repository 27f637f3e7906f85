package calc

import (
	"salnik/internal/assess"
	"salnik/internal/norms"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var threadArmCalculator = Calculator{
	Name: "thread-arm", Standard: norms.CKBA121, New: func() Input { return &threadArm{} },
	Example: `{"thread_mean_mm": 14, "thread_lead_mm": 4, "thread_mu": 0.2}`,
}

// threadArm is App. Б of CKBA 121.
type threadArm struct{ drive plant.DriveData }

func (t *threadArm) Sections() []Section {
	return []Section{{Title: "drive.part.thread", Fields: asInputs(t.drive.ThreadFields())}}
}

func (t *threadArm) fromValve(v *plant.Valve, _ *assess.Assessment) bool {
	t.drive.ThreadMeanMM, t.drive.ThreadLeadMM, t.drive.ThreadMu = v.Drive.ThreadMeanMM, v.Drive.ThreadLeadMM, v.Drive.ThreadMu
	return t.drive.Entered()
}

func (t *threadArm) calculate() (r Result, _ plant.Problems) {
	if problems := t.drive.Contradictions(nil); problems != nil {
		return r, problems
	}
	thread := t.drive.Thread()
	r.number("closing_arm_mm", thread.ClosingArmMM(), units.MM)
	r.number("opening_arm_mm", thread.OpeningArmMM(), units.MM)
	r.number("lead_angle_deg", thread.LeadAngleDeg(), units.Degree)
	r.flag("self_locking", thread.SelfLocking())
	working := thread.Working()
	r.step(working.Steps...)
	r.note(norms.CKBA121.Appendix("Б").As(norms.Reading), "drive.note.centimetres")
	r.driveRemarks(working.Remarks)
	return r, nil
}
