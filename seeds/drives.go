package seeds

import (
	"math"
	"slices"
	"strings"
	"time"

	"salnik/internal/norms/ckba121"
	"salnik/internal/plant"
)

// drawnSystems are those whose globe valves' drawings the plant has entered.
var drawnSystems = []string{"Питательная вода", "Впрыски", "Дренажи и воздушники", "Продувка котла"}

// driveQuirks are the valves that differ from their drawings.
var driveQuirks = map[string]func(*ckba121.Valve){
	// Set with no reserve: enough for a new set, and not for a re-tightened one.
	weakActuator: func(d *ckba121.Valve) { d.ActuatorNM = new(580.0) },
	// A plain handwheel, where its like have a gearbox.
	"3ВПР-6": func(d *ckba121.Valve) { d.GearRatio, d.GearEfficiency, d.HandleMM = nil, nil, new(500.0) },
}

const (
	// heavyWheel is the valve whose handwheel was last measured as too heavy.
	heavyWheel   = "1ВПР-5"
	weakActuator = "2ВП-6"
)

func addDrives(data *plant.Dataset, _ time.Time) {
	for i := range data.Valves {
		v := &data.Valves[i]
		if v.Kind != plant.Globe || !slices.Contains(drawnSystems, v.System) {
			continue
		}
		v.Drive.Valve = drawing(v)
		if quirk := driveQuirks[v.Tag]; quirk != nil {
			quirk(&v.Drive.Valve)
		}
		measureHandwheel(v, data.Records)
	}
}

// drawing makes up a plausible design for a power globe valve of v's bore.
func drawing(v *plant.Valve) ckba121.Valve {
	stemMM, boreMM := *v.Gland().StemMM, *v.DNMM
	pitchMM := math.Ceil(stemMM / 6)
	d := ckba121.Valve{
		Type: ckba121.Gland, Flow: ckba121.UnderDisc, Keys: ckba121.StemKey, Handle: ckba121.Handwheel,
		Seat:    ckba121.Seat{Form: ckba121.Flat, InnerMM: &boreMM, OuterMM: new(boreMM + 2 + math.Floor(boreMM/25)), C: new(35.0), K: new(1.0)},
		MediumM: new(1.0), AllowedMPa: new(800.0),
		ThreadMeanMM: new(stemMM - pitchMM/2), ThreadLeadMM: &pitchMM, ThreadMu: new(0.17),
		HandleMM: new(math.Min(400, 120+10*boreMM)),
	}
	if v.Medium == plant.Steam {
		d.MediumM = new(1.5)
	}
	if boreMM >= 50 {
		d.GearRatio, d.GearEfficiency = new(12.0), new(0.8)
	}
	if strings.HasSuffix(v.Series, "Э") {
		d.ActuatorNM, d.SleeveMM, d.SleeveMu = new(actuatorSettingsNM[boreMM]), new(2*stemMM), new(0.1)
	}
	return d
}

// actuatorSettingsNM are by bore.
var actuatorSettingsNM = map[float64]float64{20: 50, 50: 450, 65: 650}

// measureHandwheel adds a reading of the force to the valve's latest tightening.
func measureHandwheel(v *plant.Valve, records []plant.Record) {
	if v.Tag != heavyWheel {
		return
	}
	for _, r := range slices.Backward(records) {
		if t, ok := r.Fact.(*plant.Tightening); ok && r.ValveID == v.ID {
			t.HandwheelForceN = new(380.0)
			return
		}
	}
}
