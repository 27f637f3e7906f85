package plant

// WithCatalogue returns v with its Gland's values in place of those not entered.
func (v *Valve) WithCatalogue() *Valve {
	resolved, g := *v, v.Gland()
	resolved.StemMM, resolved.ChamberMM, resolved.ChamberDepthMM, resolved.Kind = g.StemMM, g.ChamberMM, g.DepthMM, g.Kind
	return &resolved
}
