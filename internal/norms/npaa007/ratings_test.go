package npaa007

import "testing"

// The figures are App. А's: pressure, temperatures, years "в составе изделия",
// hours and cycles. A row with no lower temperature takes the standard's −80 °C.
func TestRatingsAreThoseOfAppendixA(t *testing.T) {
	for name, c := range map[string]struct{ got, want Rating }{
		"Фторопласт-4, ТУ":  {PTFE, Rating{40, -80, 200, 15, 120000, 11000}},
		"Фторопласт-4, ОСТ": {PTFESpecial, Rating{40, -80, 200, 15, 120000, 14000}},
		"Ф4К20, Ф4К15М5":    {PTFEFilled, Rating{40, -60, 260, 15, 120000, 11000}},
		"ФУМ-В":             {FUMV, Rating{20, -60, 150, 15, 120000, 10000}},
		"ФУМ-О":             {FUMO, Rating{20, -60, 200, 15, 120000, 14000}},
		"ПФС":               {PFS, Rating{20, -80, 260, 3, 24000, 11000}},
		"АФ-1":              {AF1, Rating{20, -2, 260, 3, 24000, 7000}},
		"АФТ":               {AFT, Rating{34, -80, 250, 3, 24000, 6000}},
		"АГИ":               {AGI, Rating{25, -80, 565, 15, 120000, 12000}},
		"графит":            {Graphite, Rating{40, -80, 350, 5, 0, 0}},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, c.got, c.want)
		}
	}
}
