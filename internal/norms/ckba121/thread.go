package ckba121

import (
	"math"

	"salnik/internal/norms"
	"salnik/internal/units"
)

// atRest is friction at rest over friction in motion.
const atRest = 1.3

// The span of tables Б.1 and Б.2.
const (
	leastMeanMM, mostMeanMM = 8.5, 195
	leastLeadMM, mostLeadMM = 2, 40
	leastMu, mostMu         = 0.1, 0.45
)

// Thread is a spindle's trapezoidal thread. The lead is the pitch times the starts.
type Thread struct{ MeanMM, LeadMM, Mu float64 }

// leadAngle is α in radians: tg α = h/(π·d_ср).
func (t Thread) leadAngle() float64 { return math.Atan(t.LeadMM / (math.Pi * t.MeanMM)) }

// LeadAngleDeg is α.
func (t Thread) LeadAngleDeg() float64 { return t.leadAngle() * 180 / math.Pi }

// ClosingArmMM is L_р = d_ср/2·tg(α + ρ), with tg ρ = μ (App. Б).
// Table Б.1 is headed mm and holds cm.
func (t Thread) ClosingArmMM() float64 {
	return t.MeanMM / 2 * math.Tan(t.leadAngle()+math.Atan(t.Mu))
}

// OpeningArmMM is L′_р = d_ср/2·tg(ρ′ − α), with tg ρ′ = 1.3·μ (App. Б). It is
// negative where table Б.2 has a dash.
func (t Thread) OpeningArmMM() float64 {
	return t.MeanMM / 2 * math.Tan(math.Atan(atRest*t.Mu)-t.leadAngle())
}

// aidedArmMM is L″_р = μ·d_ср/2 − h/(2π), for moving the way that the load pushes (table А.1).
func (t Thread) aidedArmMM() float64 { return t.Mu*t.MeanMM/2 - t.LeadMM/(2*math.Pi) }

// SelfLocking reports whether friction alone holds the spindle against its load.
func (t Thread) SelfLocking() bool { return t.OpeningArmMM() > 0 }

// Working writes out the arms.
func (t Thread) Working() Working {
	var w Working
	w.thread(t)
	return w
}

func (w *Working) thread(t Thread) {
	w.part = "thread"
	appendix, alpha := norms.CKBA121.Appendix("Б"), t.LeadAngleDeg()
	w.put("lead_angle", appendix, units.Degree.Of(alpha), t.LeadMM, t.MeanMM)
	w.put("closing_arm", appendix, mm(t.ClosingArmMM()), t.MeanMM, alpha, t.Mu)
	w.put("opening_arm", appendix, mm(t.OpeningArmMM()), t.MeanMM, t.Mu, alpha)
	if t.MeanMM < leastMeanMM || t.MeanMM > mostMeanMM || t.LeadMM < leastLeadMM || t.LeadMM > mostLeadMM || t.Mu < leastMu || t.Mu > mostMu {
		w.warn("thread_range", appendix)
	}
	if !t.SelfLocking() {
		w.warn("not_self_locking", norms.CKBA121.Table("Б.2"))
	}
}
