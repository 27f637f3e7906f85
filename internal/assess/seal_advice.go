package assess

import (
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// SealAdvice is what to put into a seal, and how.
type SealAdvice struct {
	// Items are what to order. With none, Unknown says why.
	Items   []OrderItem
	Unknown message.Message
	// Spacer is the steel ring that a stem gland's set stands on, if it needs one.
	Spacer *norms.Instruction
	// Missing names the valve's fields whose absence blocked the choice.
	Missing []string
	// Cautions are what must be settled before the Items are ordered.
	Cautions []norms.Instruction

	Working  []norms.Step
	Assembly []norms.Instruction
}

// OrderItem is so many of one article. Equal Names are the same article.
type OrderItem struct {
	Material plant.Material
	Name     message.Message
	Count    int
	Source   norms.Source
}

// Label names the article with its count.
func (i OrderItem) Label() message.Message {
	return message.New("seal.advice.item", message.List("name", i.Name), message.Count("count", i.Count))
}

// AdviseSeal recommends the set for any seal, the stem gland too, from the valve's data alone.
func AdviseSeal(v *plant.Valve, seal plant.Seal) SealAdvice {
	r := &review{valve: v, seal: seal}
	var a SealAdvice
	switch seal {
	case plant.StemGland:
		a = adviseStem(v)
	case plant.BonnetSeal:
		a = r.adviseBonnet()
	case plant.PistonSeal:
		a = r.advisePiston()
	case plant.GasketSeal:
		a = r.adviseGasket()
	default:
		return a
	}
	if len(r.out.Findings) > 0 {
		why := r.out.Findings[0]
		a.Unknown, a.Missing = why.Message, why.Missing
		if !why.Remedy.IsZero() {
			a.Unknown = why.Remedy
		}
	}
	return a
}

func adviseStem(v *plant.Valve) SealAdvice {
	c := RecommendSet(v)
	if c.Set == nil {
		return SealAdvice{Unknown: c.Why, Missing: c.Missing}
	}
	a := SealAdvice{Cautions: c.Cautions(), Working: c.PackWorking(), Assembly: c.Set.Assembly()}
	for _, lot := range c.Set.Lots() {
		a.Items = append(a.Items, OrderItem{c.Material, lot.Label(), lot.Count, norms.RD153.Clause("5.1").As(norms.Reading)})
	}
	if spacer := c.Set.Spacer; spacer != nil {
		a.Spacer = &norms.Instruction{Text: message.New("trg.spacer.needed", message.List("making", spacer.Label())), Source: norms.RD153.Clause("5.1.7")}
	}
	return a
}

// ratedForRings reports whether table 4.1 allows TRG rings, and notes why not.
func (r *review) ratedForRings(covered bool, maxMPa, maxC float64) bool {
	r.ringRating(covered, maxMPa, maxC)
	return len(r.out.Findings) == 0
}

func (r *review) adviseBonnet() SealAdvice {
	a, d, source := SealAdvice{Assembly: rd153.BonnetAssembly()}, &r.valve.Seals, norms.RD153.Table("А.2")
	if !r.has("parts", source, need("bonnet_bore_mm", d.BonnetBoreMM), need("bonnet_cover_mm", d.BonnetCoverMM)) {
		return a
	}
	a.Working = []norms.Step{BonnetGapStep(*d.BonnetBoreMM, *d.BonnetCoverMM)}
	if maxMPa, maxC := rd153.ReinforcedRating(r.valve.Medium == plant.Steam); !r.ratedForRings(r.valve.Medium.IsSteamOrWater(), maxMPa, maxC) {
		return a
	}
	size := unlistedRing(*d.BonnetBoreMM, *d.BonnetCoverMM)
	if ring, listed := rd153.BonnetRingOf(*d.BonnetBoreMM, *d.BonnetCoverMM); listed {
		size = ring.Size()
	} else {
		source = norms.RD153.Clause("5.2.1")
	}
	a.Items = []OrderItem{
		{plant.TRGRings, message.New("seal.item.bonnet_lower", message.List("size", size)), 1, source},
		{plant.TRGRings, message.New("seal.item.bonnet_upper", message.List("size", size)), 1, source},
	}
	return a
}

// BonnetGapStep writes out the ring's width and the widest gap beside it.
func BonnetGapStep(boreMM, coverMM float64) norms.Step {
	width := rd153.SealWidthMM(boreMM, coverMM)
	return norms.NewStep("bonnet.gap", norms.RD153.Clause("5.2.3"), message.Operand("bore", boreMM), message.Operand("cover", coverMM),
		message.Rounded("width", width, units.MM, 4), message.Rounded("gap", rd153.MaxClearanceMM(width), units.MM, 3))
}

func unlistedRing(outerMM, innerMM float64) message.Message {
	return message.New("seal.ring_size.unlisted", message.Exact("outer", outerMM, units.None), message.Exact("inner", innerMM, units.MM))
}

func (r *review) advisePiston() SealAdvice {
	a, d, source := SealAdvice{Assembly: rd153.PistonAssembly()}, &r.valve.Seals, norms.RD153.Table("А.3")
	row, listed := rd153.PistonSetOf(orZero(d.PistonLinerMM), d.PistonMM)
	if !r.has("parts", source, need("piston_liner_mm", d.PistonLinerMM), input{"piston_mm", listed || d.PistonMM != nil}) ||
		!r.ratedForRings(r.valve.Medium == plant.Steam, rd153.PistonMaxMPa, rd153.PistonMaxC) {
		return a
	}
	var size message.Message
	if listed {
		size = message.New("seal.piston_size", message.Exact("outer", row.LinerMM, units.None),
			message.Exact("inner", row.PistonMM, units.MM), message.Exact("depth", row.DepthMM, units.MM))
	} else {
		size, source = unlistedRing(*d.PistonLinerMM, *d.PistonMM), norms.RD153.Clause("5.3.1")
	}
	a.Items = []OrderItem{{plant.TRGRings, message.New("seal.item.piston", message.List("size", size)), 1, source}}
	return a
}

// GasketFor chooses a gasket. A joint made for a limiter keeps one.
func GasketFor(pressureMPa float64, pnMPa *float64, limiter bool) (plant.Material, norms.Source) {
	p := units.AsPrinted(pressureMPa)
	serrated, source := rd153.GasketSerrated(p, units.NominalClass(override(p, pnMPa)))
	switch {
	case limiter:
		return plant.GasketLimited, norms.RD153.Clause("6.5.4")
	case serrated:
		return plant.GasketSerrated, source
	default:
		return plant.GasketSheet, source
	}
}

func (r *review) adviseGasket() SealAdvice {
	a, v, d := SealAdvice{Assembly: rd153.GasketAssembly()}, r.valve, &r.valve.Seals
	source := norms.RD153.Clause("6.5.5")
	if !r.has("parts", source, need("gasket_mean_mm", d.GasketMeanMM), need("gasket_width_mm", d.GasketWidthMM),
		need("pressure_mpa", v.PressureMPa), r.needMedium()) {
		return a
	}
	if !r.valve.Medium.IsSteamOrWater() {
		r.add(gap("rating", source).worded("medium"))
		return a
	}
	material, source := GasketFor(*v.PressureMPa, v.PNMPa, d.GasketLimiterMM != nil)
	name := message.New("seal.item.gasket", message.List("material", material.Label()),
		message.Exact("mean", *d.GasketMeanMM, units.MM), message.Exact("width", *d.GasketWidthMM, units.MM))
	if d.GasketLimiterMM != nil {
		name = message.New("seal.item.gasket_limited", append(name.Args, message.Exact("limiter", *d.GasketLimiterMM, units.MM))...)
	}
	a.Items = []OrderItem{{material, name, 1, source}}
	a.Working = rd153.Gasket{
		MeanMM: *d.GasketMeanMM, WidthMM: *d.GasketWidthMM, LimiterMM: orZero(d.GasketLimiterMM),
		PressureMPa: *v.PressureMPa, Steam: v.Medium == plant.Steam,
	}.Working(d.GasketStuds)
	return a
}
