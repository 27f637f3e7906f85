package views

import (
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"salnik/internal/report/plot"
)

// A plot's area, in pixels from the top, and how many categories can be named at 360 px.
const (
	plotTop, plotBottom = 26, 206
	plotLabels          = 4
)

var (
	plotAcross = scale{0, 1, 0, 100}
	plotDown   = scale{0, 1, plotBottom, plotTop}
	plotHeight = scale{0, 1, 0, plotBottom - plotTop}
)

// plotPath is a shape's outline in a box of 1000 by 1000, which is stretched over the area.
func plotPath(s plot.Shape) string {
	var d strings.Builder
	for _, path := range s.Paths {
		command := 'M'
		for _, at := range path {
			fmt.Fprintf(&d, "%c%.0f %.0f", command, at.X*1000, (1-at.Y)*1000)
			command = 'L'
		}
	}
	return d.String()
}

func plotDashes(s plot.Shape) string {
	const lineWidth = 2
	var lengths []string
	for _, length := range plot.Dashes[s.Style] {
		lengths = append(lengths, fmt.Sprint(length*lineWidth))
	}
	if lengths == nil {
		return "none"
	}
	return strings.Join(lengths, " ")
}

func plotFill(s plot.Shape) string { return "plot-bar fill-" + strconv.Itoa(s.Style) }

func plotMarkTitle(c plot.Chart, s plot.Shape, i int) string {
	return joined(c.Categories[i], s.Label) + ": " + s.Marks[i].Text
}

// placeURL is another page at this page's place.
func (p *Page) placeURL(path string) string {
	return address(path, url.Values{"place": {p.URL.Query().Get("place")}})
}
