package ost2060

import "math"

// Gravity is g in m/s². The worked example rounds it to 10.
const Gravity = 9.81

// Abrasion is the wear of an open seat by particles in the flow (cl. 6), in the
// standard's own units.
type Abrasion struct {
	// DiameterM and WidthM are the seal's mean diameter D and its width B.
	DiameterM, WidthM float64
	// LengthM is L, which only the worked example has. Clause 6 is L = πD.
	LengthM      float64
	HardnessKgM2 float64
	// LifeCycles is N, the seat's life at its sealing load.
	LifeCycles float64
	// SpeedMS is the flow's speed V in the seat, and OpenS the time Δt spent open.
	SpeedMS, OpenS float64
	// DensityKgM3 is the particles' γ, and Share their part Z of the volume.
	DensityKgM3, Share float64
	GravityMS2         float64
	// PressurePa and ViscosityPaS are the test medium's ΔP and η.
	PressurePa, ViscosityPaS float64
}

// GapM is the mean gap, h = V³·γ·L·Δt·Z / (N·2g·1.6·HB·B·(πD)²).
func (a Abrasion) GapM() float64 {
	round := math.Pi * a.DiameterM
	return a.SpeedMS * a.SpeedMS * a.SpeedMS * a.DensityKgM3 * a.LengthM * a.OpenS * a.Share /
		(a.LifeCycles * 2 * a.GravityMS2 * 1.6 * a.HardnessKgM2 * a.WidthM * round * round)
}

// LeakCM3Min is Q₂ = π·D·h³·ΔP / (12·η·B), as the worked example computes it.
// Clause 6 lost the cube.
func (a Abrasion) LeakCM3Min() float64 {
	const cm3MinPerM3S = 6e7
	h := a.GapM()
	return math.Pi * a.DiameterM * h * h * h * a.PressurePa / (12 * a.ViscosityPaS * a.WidthM) * cm3MinPerM3S
}
