package assess

import (
	"math"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/ost2010"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// LimitKind says where a leak limit comes from, or why there is none.
type LimitKind string

// The kinds of limit.
const (
	Class1     LimitKind = "class1"
	OwnLimit   LimitKind = "own"
	FromTable  LimitKind = "table"
	OutOfScope LimitKind = "out_of_scope"
	LimitBlank LimitKind = "missing"
)

// Limit is how much a valve's gland may leak.
type Limit struct {
	Kind LimitKind `json:"kind"`
	// CM3Min is nil if no limit applies.
	CM3Min *float64 `json:"cm3_min,omitempty"`
	// Why says what puts the valve OutOfScope.
	Why message.Message `json:"why,omitzero"`

	// The rest is how a limit FromTable was found.
	Cell      ost2010.Cell `json:"cell,omitzero"`
	StemMM    float64      `json:"stem_mm,omitempty"`
	PNMPa     float64      `json:"pn_mpa,omitempty"`
	PNStandIn bool         `json:"pn_stand_in,omitempty"`
	// LeakOff is set when only its leak-off keeps the valve out of class 1.
	LeakOff       bool     `json:"leak_off,omitempty"`
	ViscosityUPaS *float64 `json:"viscosity_upa_s,omitempty"`
	// SteamC is the temperature that the viscosity was computed for, if it was.
	SteamC *float64 `json:"steam_c,omitempty"`
}

// Source is where the limit is printed.
func (l Limit) Source() norms.Source {
	switch l.Kind {
	case Class1:
		return norms.OST2010.Clause("3")
	case OutOfScope:
		return norms.NPAA007.Clause("6.1, 6.7")
	case FromTable:
		table := norms.OST2010.Table("2")
		if l.Cell.Gas {
			table = norms.OST2010.Table("1")
		}
		if l.Cell.BetweenRows || l.PNStandIn || units.Above(l.PNMPa, l.Cell.UpToMPa) {
			return table.As(norms.Reading)
		}
		return table
	default:
		return norms.OST2010.Clause("4")
	}
}

// Drops is the most drops a minute, to a tenth, that stay within the limit.
func (l Limit) Drops(dropCM3 float64) float64 { return math.Floor(*l.CM3Min/dropCM3*10+1e-6) / 10 }

// LeakLimit is the limit that Assess finds for v, without the rest of an
// assessment. If it is LimitBlank, missing names the fields that it needs.
func LeakLimit(v *plant.Valve) (limit Limit, missing []string) {
	r := &review{valve: v, gland: v.Gland()}
	leakLimit(r)
	if r.out.Limit.Kind == LimitBlank {
		for _, f := range r.out.Findings {
			missing = append(missing, f.Missing...)
		}
	}
	return r.out.Limit, missing
}

// leakLimit takes the first that applies: class 1, the valve's own limit, no
// norm outside the standard's scope, the tables.
func leakLimit(r *review) {
	v := r.valve
	hazardous := v.IsHazardous()
	if hazardous && !v.LeakOff {
		r.out.Limit = Limit{Kind: Class1, CM3Min: new(0.0)}
		return
	}
	if v.LeakLimitCM3Min != nil {
		r.out.Limit = Limit{Kind: OwnLimit, CM3Min: v.LeakLimitCM3Min}
		r.classKnown()
		return
	}
	if why := r.outOfScope(); !why.IsZero() {
		r.out.Limit = Limit{Kind: OutOfScope, Why: why}
		f := gap("no_norm", r.out.Limit.Source(), message.List("why", why))
		f.Missing, f.Remedy = []string{"leak_limit_cm3_min"}, message.New("remedy.own_limit")
		r.add(f)
		r.classKnown()
		return
	}
	r.out.Limit = r.tableLimit()
	r.out.Limit.LeakOff = hazardous
}

// classKnown notes a valve that may be of class 1 for all we know, where the
// limit itself does not ask for the medium.
func (r *review) classKnown() {
	r.has("class", norms.OST2010.Clause("2"), input{"medium", r.valve.Medium != "" || r.valve.LeakOff})
}

func (r *review) outOfScope() message.Message {
	p, t, stem := r.pressure(), r.valve.TemperatureC, r.gland.StemMM
	switch {
	case p != nil && units.Above(*p, ost2010.MaxPressureMPa):
		return message.New("scope.pressure", message.Exact("value", *p, units.MPa), message.Exact("limit", ost2010.MaxPressureMPa, units.MPa))
	case t != nil && units.Above(*t, ost2010.MaxTemperatureC):
		return message.New("scope.temperature", message.Exact("value", *t, units.Celsius), message.Exact("limit", ost2010.MaxTemperatureC, units.Celsius))
	case stem != nil && (units.Below(*stem, ost2010.MinStemMM) || units.Above(*stem, ost2010.MaxStemMM)):
		return message.New("scope.stem", message.Exact("value", *stem, units.MM),
			message.Count("min", ost2010.MinStemMM), message.Exact("max", ost2010.MaxStemMM, units.MM))
	case t != nil && *t < 0 && r.valve.Medium == plant.Steam:
		return message.New("scope.cold_steam", message.Exact("value", *t, units.Celsius))
	}
	return message.Message{}
}

func (r *review) tableLimit() Limit {
	v, pn := r.valve, r.nominal()
	asPrinted := v.Medium == plant.Water || v.Medium == plant.Air
	steam := v.Medium == plant.Steam
	if !r.has("leak_limit", norms.OST2010.Clause("4"),
		r.needMedium(),
		need("stem_mm", r.gland.StemMM),
		// A PN within the scope shows that the working pressure is within it too.
		input{"pressure_mpa", v.PressureMPa != nil || pn != nil && !units.Above(*pn, ost2010.MaxPressureMPa)},
		input{"temperature_c", !steam || v.TemperatureC != nil},
		input{"viscosity_upa_s", v.Medium == "" || asPrinted || steam || v.ViscosityUPaS != nil},
	) {
		return Limit{Kind: LimitBlank}
	}
	cell, _ := ost2010.Lookup(v.Medium.IsGas(), *r.gland.StemMM, *pn)
	limit := Limit{Kind: FromTable, CM3Min: &cell.CM3Min, Cell: cell, StemMM: *r.gland.StemMM, PNMPa: *pn, PNStandIn: v.PNMPa == nil}
	if asPrinted {
		return limit
	}
	limit.ViscosityUPaS = v.ViscosityUPaS
	if limit.ViscosityUPaS == nil {
		limit.SteamC, limit.ViscosityUPaS = v.TemperatureC, new(ost2010.SteamViscosityUPaS(*v.TemperatureC))
	}
	limit.CM3Min = new(cell.ForViscosity(*limit.ViscosityUPaS))
	return limit
}
