package plant

import (
	"cmp"
	"slices"

	"salnik/internal/message"
	"salnik/internal/norms/rd153"
	"salnik/internal/units"
)

// Gland is a valve's stem gland as the rules see it: what was entered and,
// where nothing was, what the ЧЗЭМ catalogue gives for its series. Catalogue
// values are never stored, so a corrected series cannot leave stale ones behind.
type Gland struct {
	StemMM, ChamberMM, DepthMM *float64
	Kind                       ValveKind
	// Catalogue is the series' row, if it has one and only one.
	Catalogue *rd153.Series
}

// Gland returns v's gland.
func (v *Valve) Gland() Gland {
	g := Gland{StemMM: v.StemMM, ChamberMM: v.ChamberMM, DepthMM: v.ChamberDepthMM, Kind: v.Kind}
	if rows := v.CatalogueRows(); len(rows) == 1 {
		row := rows[0]
		g.Catalogue = &row
		g.StemMM = cmp.Or(g.StemMM, &row.StemMM)
		g.ChamberMM = cmp.Or(g.ChamberMM, &row.ChamberMM)
		g.DepthMM = cmp.Or(g.DepthMM, &row.DepthMM)
		g.Kind = cmp.Or(g.Kind, ValveKind(row.Kind))
	}
	return g
}

// CatalogueRows returns the rows that v's series may be. Where the catalogue
// prints a series twice, an entered diameter settles which it is.
func (v *Valve) CatalogueRows() []rd153.Series {
	rows := rd153.FindSeries(v.Series)
	if len(rows) < 2 {
		return rows
	}
	differs := func(entered *float64, printed float64) bool { return entered != nil && !units.Equal(*entered, printed) }
	return slices.DeleteFunc(rows, func(row rd153.Series) bool {
		return differs(v.StemMM, row.StemMM) || differs(v.ChamberMM, row.ChamberMM)
	})
}

func (v *Valve) validateGland() Problems {
	if rows := v.CatalogueRows(); len(rows) > 1 {
		sizes := make([]message.Message, len(rows))
		for i, row := range rows {
			sizes[i] = GlandSize(row)
		}
		return Refuse("series", "invalid.series_ambiguous", message.Text("series", v.Series), message.List("sizes", sizes...))
	}
	field := "stem_mm"
	if v.StemMM == nil {
		field = "chamber_mm"
	}
	g := v.Gland()
	return StemFitsChamber(field, g.StemMM, g.ChamberMM)
}

// GlandSize names a catalogue row by its chamber and stem.
func GlandSize(row rd153.Series) message.Message {
	return message.New("gland.size", message.Exact("chamber", row.ChamberMM, units.None), message.Exact("stem", row.StemMM, units.MM))
}

// StemFitsChamber refuses field if the stem is not thinner than the chamber.
func StemFitsChamber(field string, stemMM, chamberMM *float64) Problems {
	if stemMM == nil || chamberMM == nil || *stemMM < *chamberMM {
		return nil
	}
	return Refuse(field, "invalid.stem_wider", message.Exact("stem", *stemMM, units.MM), message.Exact("chamber", *chamberMM, units.MM))
}

// WithCatalogue returns v with its Gland's values in place of those not entered.
func (v *Valve) WithCatalogue() *Valve {
	resolved, g := *v, v.Gland()
	resolved.StemMM, resolved.ChamberMM, resolved.ChamberDepthMM, resolved.Kind = g.StemMM, g.ChamberMM, g.DepthMM, g.Kind
	return &resolved
}
