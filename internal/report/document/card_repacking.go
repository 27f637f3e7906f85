package document

import (
	"slices"
	"strconv"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/report/pdf"
	"salnik/internal/units"
)

func (c card) repacking() {
	if c.Stem.Set != nil {
		c.stemSet()
	} else {
		c.otherSet()
	}
	for _, caution := range c.Advice.Cautions {
		c.d.Notice(c.cited(c.Say(caution.Text), caution.Source))
	}
	if len(c.Advice.Assembly) > 0 {
		c.d.Heading(c.T("seal.assembly"))
	}
	for i, step := range c.Advice.Assembly {
		c.d.Item(strconv.Itoa(i+1)+".", c.cited(c.Say(step.Text), step.Source), formula)
	}
	c.sizes()
	c.repacked()
}

// stemSet draws the gland, with its parts and its tightening beside it.
func (c card) stemSet() {
	const width, height, gap = 76, 88, 5
	d, set := c.d, c.Stem.Set
	g := fit(d, set.Section(), width, height)
	drawnWidth, drawnHeight := g.size()
	d.Need(height + 16)
	d.Heading(c.T("seal.advice") + ": " + c.Say(c.Stem.Material.Label()))
	g.x, g.y = d.Left+(width-drawnWidth)/2, d.Y
	g.draw(c.Press)
	caption := c.T("trg.drawing.caption")
	if set.Fit == rd153.DepthUnknown || set.Fit == rd153.TooShallow {
		caption += " " + c.T("trg.drawing.no_depth")
	}
	page := d.Draw.PageNo()
	bottom := d.Y + drawnHeight + d.TextAt(d.Left, d.Y+drawnHeight, width, caption, pdf.Style{Size: 7, Muted: true})

	d.Left, d.Width = d.Left+width+gap, d.Width-width-gap
	for _, callout := range g.Callouts {
		d.Item(strconv.Itoa(callout.Number), join(": ", c.Say(callout.Role.Label()), c.optional(set.Detail(callout.Role))), small)
	}
	c.stemLoad()
	d.Left, d.Width = d.Left-width-gap, d.Width+width+gap
	if d.Draw.PageNo() == page {
		d.Y = max(d.Y, bottom+1)
	}
}

func (c card) stemLoad() {
	d, appendix := c.d, norms.RD153.Appendix("В")
	d.Space(2)
	if l := c.Load; l != nil {
		d.Write(c.T("doc.card.torque", message.Text("torque", c.Wrench(l.TorqueNM))), pdf.Style{Size: 12, Bold: true})
		d.Write(c.Nuts(l)+" "+c.T("doc.card.supplier_torque"), small)
		var working []string
		for _, step := range l.Working() {
			working = append(working, c.Say(step.Working))
		}
		d.Write(c.cited(join("\n", working...), appendix.As(norms.Reading)), pdf.Style{Size: 7, Muted: true, Formula: true})
	} else {
		d.Write(c.T("doc.card.no_torque"), pdf.Style{Bold: true})
		d.Write(c.Say(c.NoLoad), small)
	}
	if len(c.Compressions) == 0 {
		d.Write(c.T("doc.card.no_compression"), small)
		return
	}
	d.Write(c.cited(c.T("doc.card.compression"), appendix), small)
	t := pdf.Table{Columns: []pdf.Column{{Title: "ρ, " + c.Unit(units.GramsCM3)}}}
	row := []string{"ΔH, " + c.Unit(units.MM)}
	for _, compression := range c.Compressions {
		t.Columns = append(t.Columns, pdf.Column{Title: c.Number(compression.DensityGCM3), Align: pdf.Centre})
		row = append(row, c.Number(units.Significant(compression.MM, 3)))
	}
	t.Rows = [][]pdf.Cell{pdf.Row(row...)}
	d.Table(t)
}

func (c card) otherSet() {
	c.d.Heading(c.T("seal.advice"))
	if len(c.Advice.Items) == 0 {
		c.d.Notice(join(" ", c.T("seal.advice.unknown"), c.optional(c.Advice.Unknown), c.T("doc.card.by_maker")))
	}
	for _, item := range c.Advice.Items {
		c.d.Item("•", c.cited(c.Say(item.Label()), item.Source), pdf.Style{})
	}
	for _, step := range c.Advice.Working {
		c.d.Write(c.cited(c.Say(step.Title)+": "+c.Say(step.Working), step.Source), formula)
	}
	torque := c.T("doc.card.no_torque")
	if c.job.Seal == plant.PistonSeal {
		torque = c.T("doc.card.to_the_stop")
	}
	c.d.Write(torque, pdf.Style{Bold: true})
}

// sizes leaves a blank, beside its limit, for each quantity to measure.
func (c card) sizes() {
	if len(c.Sizes) == 0 {
		return
	}
	t := pdf.Table{MinRowHeight: handHeight, Columns: []pdf.Column{
		{Title: c.T("doc.card.quantity"), Width: 7}, {Title: c.T("doc.card.limit"), Width: 6},
		{Title: c.T("doc.card.last"), Width: 3.4}, {Title: c.T("doc.card.measured"), Width: 3},
	}}
	for _, size := range c.Sizes {
		var last string
		if size.Last != nil {
			last = c.Number(units.Significant(size.Last.Value.Value, 6)) + " (" + c.Date(size.Last.At.In(c.plant.Zone())) + ")"
		}
		t.Rows = append(t.Rows, pdf.Row(join(", ", c.Say(plant.Label(size.Field)), c.Unit(size.Unit)), c.limit(size.Band), last, ""))
	}
	c.d.Need(float64(len(t.Rows)+2) * handHeight)
	c.d.Heading(c.cited(c.T("doc.card.sizes"), c.SizesSource))
	c.d.Table(t)
}

func (c card) limit(b *assess.Band) string {
	if b == nil {
		if c.job.Seal == plant.StemGland {
			return c.T("doc.card.no_nominal")
		}
		return c.T("doc.card.no_limit")
	}
	sign := "≤ "
	if b.Limit < b.From {
		sign = "≥ "
	}
	text, from := sign+c.Number(units.Significant(b.Limit, 7)), message.Rounded("from", b.From, units.None, 7)
	switch {
	case b.AsBuilt:
		return text + " " + c.T("doc.card.from_built", from)
	case b.From != 0:
		return text + " " + c.T("doc.card.from_new", from)
	}
	return text
}

func (c card) repacked() {
	var boxes []string
	parts := c.job.Seal.Parts()
	for _, code := range parts.Codes {
		boxes = append(boxes, "☐\u00a0"+c.Say(parts.Label(code)))
	}
	rows := [][]pdf.Cell{
		pdf.Row(c.T("field.cracked"), join("  ", boxes...)), pdf.Row(c.T("field.replaced"), join("  ", boxes...)),
		c.result("field.removal_reason", units.None), c.result("doc.card.new_set", units.None), c.result("doc.card.supplier", units.None),
	}
	switch c.job.Seal {
	case plant.StemGland:
		rows = slices.Concat(rows, [][]pdf.Cell{c.result("doc.card.torque_reached", units.None), c.handwheel()})
	case plant.PistonSeal:
	default:
		rows = append(rows, c.result("field.torque_nm", units.NM))
	}
	c.results(rows...)
}
