package seeds

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"salnik/internal/norms/ost2010"
	"salnik/internal/plant"
)

// position is a valve as the plant's register has it, and as it really is.
type position struct {
	valve, actual plant.Valve
	shop          *shop
	// route numbers its system within the shop, and stop its place on that round.
	route, stop int
	// forgotten valves are in the register but on nobody's round.
	forgotten bool
}

func register(plantID uuid.UUID) []position {
	var all []position
	for i := range shops {
		for route := range shops[i].systems {
			all = append(all, shops[i].positions(plantID, route)...)
		}
	}
	return all
}

func (s *shop) positions(plantID uuid.UUID, route int) []position {
	var all []position
	sys := s.systems[route]
	for line, duty := range sys.duties {
		for i, variant := range strings.Split(duty.variants, " ") {
			tag := fmt.Sprintf("%s%s-%d", s.tagPrefix, sys.tag, len(all)+1)
			v := plant.Valve{
				ID: idOf(tag), PlantID: plantID, Tag: tag, Unit: s.name, System: sys.name,
				KKS:  fmt.Sprintf("%s%s%d0AA%03d", s.kksPrefix, sys.kks, line+1, i+1),
				Name: strings.Replace(duty.name, "%s", variant, 1), Medium: sys.medium,
				PressureMPa: new(duty.pressureMPa), TemperatureC: new(duty.temperatureC),
			}
			fit(&v, duty.series)
			d := newDice("register " + tag)
			all = append(all, position{
				valve: asRegistered(v, d), actual: v, shop: s, route: route, stop: len(all),
				forgotten: *v.DNMM <= 25 && !v.Medium.IsHazardous() && d.chance(0.1),
			})
		}
	}
	return all
}

// commonTypes are the general industrial valves, which the catalogue lacks.
var commonTypes = map[string]struct {
	kind  plant.ValveKind
	pnMPa float64
}{
	"30с41нж": {plant.Gate, 1.6}, "30нж41нж": {plant.Gate, 1.6}, "30с64нж": {plant.Gate, 2.5},
	"30с15нж": {plant.Gate, 4}, "30с76нж": {plant.Gate, 6.3},
	"15с65нж": {plant.Globe, 1.6}, "15нж65нж": {plant.Globe, 1.6}, "15с22нж": {plant.Globe, 4}, "15с27нж": {plant.Globe, 6.3},
	"25с47нж": {plant.Control, 4}, "25с48нж": {plant.Control, 6.3},
}

// commonGlands are plausible glands for those types, by the largest bore.
var commonGlands = []struct{ dnMM, stemMM, chamberMM, depthMM float64 }{
	{25, 14, 24, 30}, {50, 18, 28, 32}, {100, 24, 36, 42}, {150, 28, 44, 50},
	{250, 32, 48, 56}, {300, 36, 52, 60}, {400, 44, 64, 72},
}

// bolts follow table В.1 of RD 153, by the largest chamber.
var bolts = []struct{ chamberMM, boltMM float64 }{{42, 12}, {56, 16}, {68, 20}, {78, 24}, {86, 30}, {104, 36}, {135, 42}}

// fit gives v a ЧЗЭМ designation such as "880-100-Э", or a common type and its
// bore, such as "30с41нж Ду150".
func fit(v *plant.Valve, model string) {
	series, bore, common := strings.Cut(model, " Ду")
	if !common {
		bore = strings.FieldsFunc(series, func(r rune) bool { return r == '-' || r == '/' })[1]
	}
	dn, _ := strconv.ParseFloat(bore, 64) // a slip in the tables gives 0, which the valve's own checks refuse
	v.Series, v.DNMM, v.BoltCount = series, &dn, new(2)
	if common {
		v.Kind, v.PNMPa = commonTypes[series].kind, new(commonTypes[series].pnMPa)
		for _, g := range commonGlands {
			if dn <= g.dnMM {
				v.StemMM, v.ChamberMM, v.ChamberDepthMM = &g.stemMM, &g.chamberMM, &g.depthMM
				break
			}
		}
	}
	gland := v.Gland()
	v.Kind = gland.Kind
	for _, b := range bolts {
		if *gland.ChamberMM <= b.chamberMM {
			v.BoltMM = cmp.Or(v.BoltMM, &b.boltMM)
		}
	}
	// Beyond the standard's scope only the valve's own specification gives a limit.
	if *v.TemperatureC > ost2010.MaxTemperatureC {
		v.LeakLimitCM3Min = written(*gland.StemMM/8, 0)
	}
}

// asRegistered loses what real registers lose.
func asRegistered(v plant.Valve, d dice) plant.Valve {
	if d.chance(0.1) {
		v.LeakLimitCM3Min = nil
	}
	if d.chance(0.015) {
		v.BoltMM, v.BoltCount = nil, nil
	}
	if d.chance(0.025) {
		v.StemMM, v.ChamberMM, v.ChamberDepthMM = nil, nil, nil
	}
	if d.chance(0.04) {
		v.KKS = ""
	}
	return v
}
