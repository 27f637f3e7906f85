// Package document words and lays out the planner's papers: job cards, the
// defect list and log, the materials list and the warranty claim. It decides nothing.
package document

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"salnik/internal/assess"
	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/plant"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
)

// Press is what every document knows: its language, and who made it when.
type Press struct {
	i18n.Printer
	Now time.Time
	By  string
	// BaseURL is where QR codes lead.
	BaseURL string
	Demo    bool
}

// blank is left to be filled in by hand.
const blank = "______________________"

// footer says which paper a page belongs to, and where it came from.
func (p Press) footer(title string, zone *time.Location) string {
	return join(" · ", strings.TrimSuffix(p.demo(), "."), title, p.T("doc.made", message.Text("when", p.DateTime(p.Now.In(zone))), message.Text("who", p.By)))
}

func (p Press) demo() string {
	if p.Demo {
		return p.T("app.demo")
	}
	return ""
}

// start begins the document with this title, for one or more plants.
func (p Press) start(titleID string, plants []*plant.Plant) table.Document {
	zone, names := time.UTC, make([]string, len(plants))
	for i, at := range slices.Backward(plants) {
		zone, names[i] = at.Zone(), at.Name
	}
	title := p.T(titleID)
	return table.Document{
		Title: title, Notice: p.demo(), Footer: p.footer(title, zone), Made: p.Now,
		Facts: []table.Fact{p.fact("field.plant", join(", ", names...)), p.fact("doc.date", p.Date(p.Now.In(zone)))},
	}
}

func (p Press) fact(id, value string) table.Fact { return table.Fact{Name: p.T(id), Value: value} }

func (p Press) column(id string, width float64) table.Column {
	return table.Column{Title: p.T(id), Width: width}
}

func (p Press) each(ids ...string) []string {
	texts := make([]string, len(ids))
	for i, id := range ids {
		texts[i] = p.T(id)
	}
	return texts
}

// join joins the texts that are not empty.
func join(between string, texts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return text == "" }), between)
}

// cite names a source, and says if the rule is our reading or our policy.
func (p Press) cite(s norms.Source) string {
	var clause, basis string
	if s.Standard != "" {
		clause = p.Say(s.Citation())
	}
	if s.Basis == norms.Reading || s.Basis == norms.Policy {
		basis = p.T("basis." + string(s.Basis))
	}
	return join("; ", clause, basis)
}

func (p Press) cited(text string, s norms.Source) string {
	if source := p.cite(s); source != "" {
		return text + " (" + source + ")"
	}
	return text
}

// reasons words findings, one a line.
func (p Press) reasons(findings []assess.Finding) string {
	lines := make([]string, len(findings))
	for i, f := range findings {
		lines[i] = p.cited(p.Say(f.Message), f.Source)
	}
	return join("\n", lines...)
}

func (p Press) optional(m message.Message) string {
	if m.IsZero() {
		return ""
	}
	return p.Say(m)
}

func (p Press) author(stamp plant.Stamp) string {
	if p.Demo {
		return cmp.Or(stamp.UserName, p.T("record.by_demo"))
	}
	return cmp.Or(stamp.UserName, p.T("record.by_command"))
}

// entries words the fields that have a value, less the named ones.
func (p Press) entries(fields []plant.Field, except ...string) []table.Fact {
	var facts []table.Fact
	for _, f := range fields {
		if f.Value.String() != "" && !slices.Contains(except, f.Name) {
			facts = append(facts, table.Fact{Name: p.Say(f.Label()), Value: p.Value(f, f.Value.String())})
		}
	}
	return facts
}

// said words what a record tells, apart from the named fields.
func (p Press) said(r *plant.Record, except ...string) string {
	headline, details := p.Headline(r.Fact)
	parts := []string{headline}
	for _, f := range p.entries(details, except...) {
		parts = append(parts, f.Name+": "+f.Value)
	}
	return join("; ", parts...)
}

// model is a valve's type, series and bore, as far as they are known.
func (p Press) model(v *plant.Valve) string {
	var kind, bore string
	if k := v.Gland().Kind; k != "" {
		kind = p.T("kind." + string(k))
	}
	if v.DNMM != nil {
		bore = "DN\u00a0" + p.Number(*v.DNMM)
	}
	return join(", ", kind, v.Series, bore)
}

func (p Press) sealName(seal plant.Seal) string {
	if seal == plant.ValveSeat {
		return p.T("doc.seat")
	}
	return p.Say(seal.Label())
}

// plantsOf returns the plants that so many valves are at, each once.
func plantsOf(places tracker.Places, n int, valve func(int) *plant.Valve) []*plant.Plant {
	var plants []*plant.Plant
	for i := range n {
		if at := places.Plant(valve(i).PlantID); !slices.Contains(plants, at) {
			plants = append(plants, at)
		}
	}
	return plants
}

// where is a valve's unit and system, and its plant if the document has several.
func where(v *plant.Valve, places tracker.Places, plants []*plant.Plant) string {
	if len(plants) > 1 {
		return join(", ", places.Plant(v.PlantID).Name, v.Unit, v.System)
	}
	return join(", ", v.Unit, v.System)
}
