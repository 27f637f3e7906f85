package assess

import "salnik/internal/plant"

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
