package assess

import (
	"reflect"
	"slices"
	"time"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// review is one assessment in the making: what the rules read, and what they
// have found so far.
type review struct {
	valve *plant.Valve
	gland plant.Gland
	plant *plant.Plant
	now   time.Time
	// seal is the one under review, whose records make up the history.
	seal plant.Seal
	history

	out Assessment
}

// add notes f, unless two checks have said the very same thing.
func (r *review) add(f Finding) {
	if r.seal != plant.StemGland {
		f = f.of(r.seal)
	} else if f.Action == Retighten {
		f.AmongSeals = slices.ContainsFunc(plant.OtherSeals, r.valve.Seals.Has)
	}
	if !slices.ContainsFunc(r.out.Findings, func(g Finding) bool { return g.Code == f.Code && reflect.DeepEqual(f, g) }) {
		r.out.Findings = append(r.out.Findings, f)
	}
}

// reached reports whether the moment has come. Rules ask about time only
// through it, so that NextChange cannot miss a moment that matters.
func (r *review) reached(moment time.Time) bool {
	if !moment.After(r.now) {
		return true
	}
	if r.out.NextChange.IsZero() || moment.Before(r.out.NextChange) {
		r.out.NextChange = moment.UTC()
	}
	return false
}

// date is a message argument for the plant's calendar day at t.
func (r *review) date(name string, t time.Time) message.Arg {
	return message.Date(name, t.In(r.plant.Zone()))
}

// pressure is the working pressure as it is compared with printed thresholds.
func (r *review) pressure() *float64 {
	if r.valve.PressureMPa == nil {
		return nil
	}
	return new(units.AsPrinted(*r.valve.PressureMPa))
}

// nominal is PN or, for the many power valves that have none, the working pressure.
func (r *review) nominal() *float64 {
	if r.valve.PNMPa == nil {
		return r.pressure()
	}
	return new(units.NominalClass(*r.valve.PNMPa))
}

// nominalArg words nominal, saying so if the working pressure stands in for PN.
func (r *review) nominalArg() message.Arg { return nominalArg(*r.nominal(), r.valve.PNMPa == nil) }

func nominalArg(mpa float64, standIn bool) message.Arg {
	id := "nominal.pn"
	if standIn {
		id = "nominal.working"
	}
	return message.List("pn", message.New(id, message.Exact("value", mpa, units.MPa)))
}
