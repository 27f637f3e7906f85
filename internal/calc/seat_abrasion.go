package calc

import (
	"math"
	"slices"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/ost2060"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// seatAbrasion is the inputs of abrasive wear (OST 2060 cl. 6), in the units
// that people have them in.
type seatAbrasion struct {
	widthMM, hardnessHB, speedMS, openH, densityKgM3, sharePPM, testMPa, viscosityUPaS *float64
	lifeCycles                                                                         *int
	diameterMM, lengthMM, gravityMS2, particleUM                                       *float64
}

// needed are the inputs that must all be there once any is.
func (a *seatAbrasion) needed() []plant.Field {
	return []plant.Field{
		optional("seal_width_mm", plant.Number{Ptr: &a.widthMM, Unit: units.MM, Min: 0.01, Max: 50}),
		optional("hardness_hb", plant.Number{Ptr: &a.hardnessHB, Min: 10, Max: 1000}),
		optional("seat_life_cycles", plant.Count{Ptr: &a.lifeCycles, Min: 1, Max: 1e7}),
		optional("flow_speed_m_s", plant.Number{Ptr: &a.speedMS, Unit: units.MetresSecond, Min: 0, Max: 500}),
		optional("open_h", plant.Number{Ptr: &a.openH, Unit: units.Hours, Min: 0, Max: 1e6}),
		optional("particle_density_kg_m3", plant.Number{Ptr: &a.densityKgM3, Unit: units.KgM3, Min: 100, Max: 25000}),
		optional("abrasive_ppm", plant.Number{Ptr: &a.sharePPM, Unit: units.PPM, Min: 0, Max: 1e5}),
		optional("test_pressure_mpa", plant.Number{Ptr: &a.testMPa, Unit: units.MPa, Min: 0.001, Max: 100}),
		optional("test_viscosity_upa_s", plant.Number{Ptr: &a.viscosityUPaS, Unit: units.MicroPaS, Min: 1, Max: 1e9}),
	}
}

func (a *seatAbrasion) fields() []plant.Field {
	return slices.Concat(a.needed(), []plant.Field{
		optional("seal_mean_mm", plant.Number{Ptr: &a.diameterMM, Unit: units.MM, Min: 1, Max: 400}),
		optional("wear_length_mm", plant.Number{Ptr: &a.lengthMM, Unit: units.MM, Min: 1, Max: 10000}),
		optional("gravity_m_s2", plant.Number{Ptr: &a.gravityMS2, Unit: units.MetresSecond2, Min: 9.7, Max: 10}),
		optional("particle_um", plant.Number{Ptr: &a.particleUM, Unit: units.Micrometre, Min: 0, Max: ost2060.MaxParticleUM}),
	})
}

func (a *seatAbrasion) entered() bool { return *a != seatAbrasion{} }

func (a *seatAbrasion) check(givenCM3Min *float64) (problems plant.Problems) {
	if !a.entered() {
		return nil
	}
	if givenCM3Min != nil {
		return plant.Refuse("abrasive_leak_cm3_min", "calc.seat-leak.both")
	}
	for _, f := range a.needed() {
		if f.Value.String() == "" {
			problems.Add(f.Name, message.New("calc.seat-leak.needed"))
		}
	}
	return problems
}

// calculate returns Q₂ in cm³/min, and writes how it was found into r.
func (a *seatAbrasion) calculate(r *Result, dnMM float64) (float64, plant.Problems) {
	source := norms.OST2060.Clause("6").As(norms.Reading)
	w := ost2060.Abrasion{
		DiameterM: dnMM / 1e3, WidthM: *a.widthMM / 1e3, HardnessKgM2: *a.hardnessHB * 1e6, LifeCycles: float64(*a.lifeCycles),
		SpeedMS: *a.speedMS, OpenS: *a.openH * 3600, DensityKgM3: *a.densityKgM3, Share: *a.sharePPM / 1e6,
		GravityMS2: ost2060.Gravity, PressurePa: *a.testMPa * 1e6, ViscosityPaS: *a.viscosityUPaS / 1e6,
	}
	if a.diameterMM != nil {
		w.DiameterM = *a.diameterMM / 1e3
	} else {
		r.note(source, "calc.seat-leak.diameter")
	}
	if w.LengthM = math.Pi * w.DiameterM; a.lengthMM != nil {
		w.LengthM = *a.lengthMM / 1e3
	} else {
		r.note(source, "calc.seat-leak.length")
	}
	if a.gravityMS2 != nil {
		w.GravityMS2 = *a.gravityMS2
	}
	gap, leak := w.GapM(), w.LeakCM3Min()
	gapArg := message.Rounded("gap", gap*1e6, units.Micrometre, 4)
	// The leak formula is that of a narrow slit.
	if gap >= w.WidthM {
		return 0, plant.Refuse("", "calc.seat-leak.worn_through", gapArg, message.Exact("width", *a.widthMM, units.MM))
	}
	r.number("abrasive_leak_cm3_min", leak, units.CM3Min)
	r.number("gap_um", gap*1e6, units.Micrometre)
	n := func(name string, value float64) message.Arg { return message.Rounded(name, value, units.None, 4) }
	r.step(
		norms.NewStep("seat.gap", source, n("v", w.SpeedMS), n("gamma", w.DensityKgM3), n("l", w.LengthM), n("t", w.OpenS),
			n("z", *a.sharePPM), message.Count("n", *a.lifeCycles), n("g", w.GravityMS2), n("hb", *a.hardnessHB), n("b", w.WidthM), n("d", w.DiameterM), gapArg),
		norms.NewStep("seat.abrasive", source, n("d", w.DiameterM), n("h", gap*1e6), n("p", *a.testMPa), n("eta", *a.viscosityUPaS),
			n("b", w.WidthM), message.Rounded("q", leak, units.CM3Min, 4)))
	return leak, nil
}
