package seeds

import (
	"fmt"
	"math"
	"strconv"
	"time"

	"salnik/internal/assess"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
)

// addSeals gives the large high-pressure valves their bonnet seals and some
// flanged ones their gaskets, and adds each boiler's main safety valves.
func addSeals(data *plant.Dataset, now time.Time) {
	positions := append(register(data.Plant.ID), addSafetyValves(data, now)...)
	count := map[plant.Seal]int{}
	for i, pos := range positions {
		seal := fitSeal(&data.Valves[i])
		if seal == plant.StemGland {
			continue
		}
		s := &sealLog{valve: &data.Valves[i], seal: seal, dice: newDice("seal " + pos.valve.Tag), now: now.In(data.Plant.Zone())}
		s.live(pos.shop.restarted, sealMishaps[seal][count[seal]])
		count[seal]++
		data.Records = append(data.Records, s.records...)
	}
}

func addSafetyValves(data *plant.Dataset, now time.Time) []position {
	const powerUnits, each = 3, 2
	var added []position
	for i := range powerUnits * each {
		s, n := &shops[i/each], i%each+1
		tag := fmt.Sprintf("%sГПК-%d", s.tagPrefix, n)
		v := plant.Valve{
			ID: idOf(tag), PlantID: data.Plant.ID, Tag: tag, Unit: s.name, System: "Предохранительные устройства котла",
			KKS: fmt.Sprintf("%sLBA90AA40%d", s.kksPrefix, n), Name: fmt.Sprintf("Главный предохранительный клапан № %d", n),
			Kind: plant.Safety, DNMM: new(150.0), Medium: plant.Steam, PNMPa: new(25.0), PressureMPa: new(13.7), TemperatureC: new(545.0),
			StemMM: new(36.0), ChamberMM: new(52.0), ChamberDepthMM: new(60.0), BoltMM: new(16.0), BoltCount: new(2), LeakLimitCM3Min: new(4.0),
		}
		pos := position{valve: v, actual: v, shop: s, stop: n}
		added, data.Valves = append(added, pos), append(data.Valves, v)
		data.Records = append(data.Records, simulate(pos, &data.Plant, now)...)
	}
	return added
}

// fitSeal enters the seal that such a valve would have, if the plant tracks it.
func fitSeal(v *plant.Valve) plant.Seal {
	d, dn := &v.Seals, *v.DNMM
	switch {
	case v.Kind == plant.Safety:
		d.Piston, d.PistonLinerMM, d.PistonMM = true, new(210.0), new(190.0)
		return plant.PistonSeal
	case v.Kind != plant.Gate || v.Medium != plant.Steam && v.Medium != plant.Water || dn < 100 || dn > 300:
		return plant.StemGland
	case v.PNMPa == nil && *v.PressureMPa > 9:
		// The first listed ring that leaves room for the gate to come out.
		var rings []rd153.BonnetRing
		for bore := dn + 100; len(rings) == 0; bore++ {
			rings = rd153.BonnetRingsFor(bore)
		}
		d.Bonnet, d.BonnetBoreMM, d.BonnetCoverMM = true, &rings[0].OuterMM, &rings[0].InnerMM
		return plant.BonnetSeal
	case v.PNMPa != nil && *v.PNMPa >= 2.5:
		d.Gasket, d.GasketMeanMM, d.GasketWidthMM, d.GasketStuds = true, new(dn+70), new(14.0), new(8+4*int(dn/150))
		return plant.GasketSeal
	default:
		return plant.StemGland
	}
}

// sealLog is the history of one seal, renewed at every other outage.
type sealLog struct {
	dice
	valve   *plant.Valve
	seal    plant.Seal
	now     time.Time
	records []plant.Record
	// The latest of each, for a mishap to change.
	set      *plant.GlandSet
	measured *plant.Measurement
	seen     *plant.Inspection
}

// sealMishaps befall the n-th seal of each kind.
var sealMishaps = map[plant.Seal]map[int]func(*sealLog){
	plant.BonnetSeal: {
		1:  func(s *sealLog) { s.measured.Bonnet.OvalityMM = new(0.9) },
		6:  func(s *sealLog) { s.seen.State = plant.Dripping },
		11: func(s *sealLog) { s.set.DensityGCM3 = new(1.5) },
	},
	plant.PistonSeal: {3: func(s *sealLog) { s.measured.Piston.HeadMM = new(209.58) }},
	plant.GasketSeal: {
		2: func(s *sealLog) { s.seen.State = plant.Dripping },
		7: func(s *sealLog) { s.seen.State = plant.Damp },
	},
}

func (s *sealLog) record(day, hour int, fact plant.Fact, note string) {
	y, m, d := s.now.Date()
	s.records = append(s.records, plant.Record{
		ID: idOf(s.valve.Tag + " " + s.seal.Code() + " " + strconv.Itoa(len(s.records))), ValveID: s.valve.ID, Seal: s.seal,
		At: time.Date(y, m, d+day, hour, s.whole(0, 55), 0, 0, s.now.Location()).UTC(), Fact: fact, Note: note,
	})
}

func (s *sealLog) live(restarted int, mishap func(*sealLog)) {
	first := restarted - outageDays/2 - (2+s.whole(0, 1))*year
	for day := first; day < -1; day += 2 * year {
		s.renew(day)
	}
	lastRound := -s.whole(3, 12)
	for day := lastRound - (lastRound-first-outageDays)/91*91; day <= lastRound; day += 91 {
		s.seen = &plant.Inspection{State: plant.Dry}
		s.record(day, 16, s.seen, "")
	}
	if mishap != nil {
		mishap(s)
	}
}

func (s *sealLog) renew(day int) {
	s.set = &plant.GlandSet{
		Material: assess.AdviseSeal(s.valve, s.seal).Items[0].Material, Supplier: pick(s.dice, suppliers).name,
		CarbonPct: written(s.between(99.55, 99.9), 2), SulphurPct: written(s.between(0.02, 0.06), 3), ChloridePPM: written(s.between(8, 26), 0),
	}
	if len(s.records) > 0 {
		s.set.Removal = plant.RemovedAtOverhaul
	}
	near := func(nominal *float64, low, high float64) *float64 { return written(*nominal+s.between(low, high), 2) }
	switch d := &s.valve.Seals; s.seal {
	case plant.BonnetSeal:
		s.measured = &plant.Measurement{Bonnet: plant.BonnetSizes{
			BoreMM: near(d.BonnetBoreMM, 0.03, 0.2), OvalityMM: written(s.between(0.05, 0.3), 2), CoverMM: near(d.BonnetCoverMM, -0.2, -0.05),
			RingBoreMM: near(d.BonnetCoverMM, 0.1, 0.25), RingOutsideMM: near(d.BonnetBoreMM, -0.25, -0.1),
		}}
		s.set.Rings, s.set.ClosingRings, s.set.DensityGCM3 = new(rd153.BonnetRings), new(1), written(s.between(1.62, 1.78), 2)
		s.record(day+1, 13, &plant.Tightening{Purpose: plant.Settling}, "После опрессовки")
	case plant.PistonSeal:
		s.measured = &plant.Measurement{Piston: plant.PistonSizes{
			LinerMM: near(d.PistonLinerMM, 0.05, 0.15), PistonMM: near(d.PistonMM, -0.15, -0.06), HeadMM: near(d.PistonLinerMM, -0.2, -0.1),
		}}
		s.set.Rings, s.set.ClosingRings = new(5), new(2)
	default:
		// A made-up maker's figure that grows with the flange.
		torque := new(10 * math.Round(*d.GasketMeanMM/12))
		s.set.SupplierTorqueNM, s.set.TorqueNM = torque, torque
	}
	if s.measured != nil {
		s.record(day, 9, s.measured, "")
	}
	s.record(day, 14, s.set, "Плановый ремонт")
}
