package views

import (
	"strings"
	"testing"

	"github.com/a-h/templ"
)

func TestUnitsAreKeptWholeByMarkupAlone(t *testing.T) {
	for want, text := range map[string]templ.Component{
		`Течь 3,1 <span class="unit">см³/мин</span> (62 <span class="unit">кап/мин</span>).`: measured("Течь 3,1 см³/мин (62 кап/мин)."),
		`&lt;b&gt;1.5 <span class="unit">g/cm³</span>&lt;/b&gt; a_b`:                         measured("<b>1.5 g/cm³</b> a_b"),
		`Q<sub>max</sub>/d = 2 <span class="unit">N/mm</span>`:                               formula("Q_max/d = 2 N/mm"),
	} {
		var got strings.Builder
		if err := text.Render(t.Context(), &got); err != nil || got.String() != want {
			t.Errorf("got %s (%v), want %s", got.String(), err, want)
		}
	}
}
