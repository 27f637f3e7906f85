package calc

import (
	"cmp"
	"strings"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/npaa007"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var packingRatingCalculator = Calculator{
	Name: "packing-rating", Standard: norms.NPAA007, New: func() Input { return &packingRating{} },
	Example: `{"medium": "water", "pressure_mpa": 4, "temperature_c": 220, "material": "aft"}`,
}

// ratedPackings are the materials, and the grades that App. А rates apart.
var ratedPackings = []plant.GlandSet{
	{Material: plant.TRGRings}, {Material: plant.TRGBraided}, {Material: plant.TRGBraidedPressed},
	{Material: plant.AGI}, {Material: plant.AFT}, {Material: plant.AF1}, {Material: plant.PFS},
	{Material: plant.FUM, Grade: plant.FUMV}, {Material: plant.FUM, Grade: plant.FUMO},
	{Material: plant.PTFE}, {Material: plant.PTFE, Grade: plant.PTFESpecial},
	{Material: plant.PTFE, Grade: plant.PTFEF4K20}, {Material: plant.PTFE, Grade: plant.PTFEF4K15M5},
}

// packingRating finds the packings that suit a duty, and their lives (NPAA 007 App. А).
type packingRating struct {
	medium                           plant.Medium
	material                         plant.Material
	grade                            plant.Grade
	pressureMPa, pnMPa, temperatureC *float64
}

func (p *packingRating) Sections() []Section {
	return []Section{
		{Title: "npaa.section.duty", Fields: []plant.Field{
			required("medium", choiceLike("medium", (*string)(&p.medium))),
			required("pressure_mpa", npaaPressure(&p.pressureMPa)),
			required("temperature_c", npaaTemperature(&p.temperatureC)),
			optional("pn_mpa", numberLike("pn_mpa", &p.pnMPa)),
		}},
		{Title: "npaa.section.packing", Optional: true, Fields: []plant.Field{
			optional("material", packingChoice(&p.material)),
			optional("grade", choiceLike("grade", (*string)(&p.grade))),
		}},
	}
}

func (p *packingRating) fromValve(v *plant.Valve, a *assess.Assessment) bool {
	p.medium, p.pressureMPa, p.pnMPa, p.temperatureC = v.Medium, v.PressureMPa, v.PNMPa, v.TemperatureC
	if a.Set != nil {
		p.material, p.grade = a.Set.Material, a.Set.Grade
	}
	return true
}

func (p *packingRating) calculate() (r Result, _ plant.Problems) {
	if p.grade != "" && !p.grade.IsOf(p.material) {
		return r, plant.Refuse("grade", "npaa.grade_of_material")
	}
	if p.material != "" {
		p.judge(&r, &plant.GlandSet{Material: p.material, Grade: p.grade})
	}
	suit, unfit := List{Title: message.New("npaa.rating.suit")}, List{Title: message.New("npaa.rating.unfit")}
	var codes []string
	for _, set := range ratedPackings {
		row, ok := p.rate(&set)
		if ok {
			suit.Items, codes = append(suit.Items, row), append(codes, cmp.Or(string(set.Grade), string(set.Material)))
		} else {
			unfit.Items = append(unfit.Items, row)
		}
	}
	r.choice("suitable", cmp.Or(strings.Join(codes, " "), "none"),
		message.New("npaa.rating.count", message.Count("n", len(codes)), message.Count("all", len(ratedPackings))))
	for _, list := range []List{suit, unfit} {
		if len(list.Items) > 0 {
			r.Lists = append(r.Lists, list)
		}
	}
	if p.pnMPa == nil && p.medium.IsSteamOrWater() {
		r.note(norms.OwnPolicy, "npaa.rating.no_pn")
	}
	r.note(norms.NPAA007.Appendix("А").As(norms.Reading), "npaa.rating.graphite")
	r.note(norms.NPAA007.Appendix("А"), "npaa.rating.chemistry")
	return r, nil
}

// judge answers for the one packing that was asked about.
func (p *packingRating) judge(r *Result, set *plant.GlandSet) {
	row, ok := p.rate(set)
	r.flag("suits", ok)
	if !ok {
		r.Notes = append(r.Notes, norms.Note{Message: row.Text, Source: row.Source, Warning: true})
		return
	}
	rating, _ := assess.SetRating(set, p.medium)
	r.number("life_years", rating.LifeYears, units.Years)
	if rating.LifeHours > 0 {
		r.number("life_hours", float64(rating.LifeHours), units.Hours)
		r.number("life_cycles", float64(rating.LifeCycles), units.Cycles)
	}
}

// rate words a packing's rating, and reports whether it suits the duty.
func (p *packingRating) rate(set *plant.GlandSet) (norms.Instruction, bool) {
	rating, source := assess.SetRating(set, p.medium)
	pressure := units.AsPrinted(*p.pressureMPa)
	pn := units.NominalClass(*cmp.Or(p.pnMPa, &pressure))
	name := message.List("packing", set.Material.Label())
	if set.Grade != "" {
		name = message.List("packing", set.Grade.Label())
	}
	limits := []message.Arg{name, message.Exact("p", rating.MaxMPa, units.MPa),
		message.Exact("min", rating.MinC, units.None), message.Exact("max", rating.MaxC, units.Celsius)}
	switch {
	case units.Above(pressure, rating.MaxMPa) || units.Below(*p.temperatureC, rating.MinC) || units.Above(*p.temperatureC, rating.MaxC):
		return norms.Instruction{Text: message.New("npaa.rating.beyond", limits...), Source: source}, false
	case !set.Material.IsTRG() && p.medium.IsSteamOrWater() && units.Above(pn, rd153.TRGOnlyAbovePN):
		return norms.Instruction{Text: message.New("npaa.rating.not_trg", name), Source: norms.RD153.Clause("4.5")}, false
	case set.Material == plant.TRGBraided && p.medium.IsSteamOrWater() && units.Above(pn, rd153.TRGOnlyAbovePN):
		return norms.Instruction{Text: message.New("npaa.rating.unpressed", name), Source: norms.RD153.Clause("5.1.11")}, false
	default:
		return norms.Instruction{Text: message.New("npaa.rating.within", append(limits, ratedLife(rating))...), Source: source}, true
	}
}

func ratedLife(rating npaa007.Rating) message.Arg {
	years := message.Exact("years", rating.LifeYears, units.Years)
	if rating.LifeHours == 0 {
		return message.List("life", message.New("npaa.rating.years", years))
	}
	return message.List("life", message.New("npaa.rating.life", years,
		message.Exact("hours", float64(rating.LifeHours), units.Hours), message.Exact("cycles", float64(rating.LifeCycles), units.Cycles)))
}
