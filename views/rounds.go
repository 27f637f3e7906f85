package views

import (
	"net/url"
	"strconv"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/round"
	"salnik/internal/tracker"
)

// RouteURL is the address of a route's page.
func RouteURL(id uuid.UUID) string { return "/routes/" + id.String() }

// RoundURL is the address of a round's page.
func RoundURL(id uuid.UUID) string { return "/rounds/" + id.String() }

// StopURL is the address of a stop's page or, for the number 0, of the round's.
func StopURL(id uuid.UUID, number int) string {
	if number == 0 {
		return RoundURL(id)
	}
	return RoundURL(id) + "/stops/" + strconv.Itoa(number)
}

// TypedRow is one row of the grid that was sent.
func TypedRow(sent url.Values, number int) round.Row {
	cell := func(column string) string { return sent.Get(sheetCell(column, number)) }
	return round.Row{Key: cell("key"), Drops: cell("drops"), CM3Min: cell("cm3"), Note: cell("note")}
}

func sheetCell(column string, number int) string { return column + "-" + strconv.Itoa(number) }

// dueFilterURL is another page with the filter of a list of due valves.
func dueFilterURL(path string, f tracker.ValveFilter) string {
	query := url.Values{"q": {f.Search}, "system": {f.System}, "due": {string(f.Due)}}
	if f.Place != uuid.Nil {
		query.Set("place", f.Place.String())
	}
	return address(path, query)
}

func (p *Page) everyDays(days int) string { return p.T("due.every", message.Count("count", days)) }

// dueCause says why an inspection is due when it is.
func (p *Page) dueCause(d round.Due) string {
	switch d.Cause {
	case round.Routine:
		return p.everyDays(d.Days)
	case round.NeverInspected:
		return p.T("due.cause.never")
	default:
		return p.everyDays(d.Days) + " " + p.T("due.cause."+string(d.Cause))
	}
}

// visitResult is what became of a stop, in a few words.
func (p *Page) visitResult(v round.Visit) string {
	switch v.Outcome {
	case round.Inspected:
		headline, _ := p.Headline(v.Entry.Record().Fact)
		return headline
	case round.Skipped:
		return p.T("stop.skipped", message.List("why", message.New("skip."+string(v.Entry.Skip))))
	case round.Missed:
		return p.T("round.outcome.missed")
	default:
		return nothing
	}
}

func (p *Page) roundProgress(visits round.Visits) string {
	return p.T("round.progress", message.Count("done", visits.Visited()), message.Count("all", len(visits)))
}

// correctStopURL is empty unless the stop has an inspection that the reader may correct.
func (p *Page) correctStopURL(file *tracker.RoundFile, stop *tracker.RoundStop) string {
	if stop.Outcome != round.Inspected || !p.Actor.At(file.PlantID).CanVoid(new(stop.Entry.Record())) {
		return ""
	}
	return StopURL(file.ID, stop.Number) + "?correct=" + stop.Entry.ID.String()
}

func blowsOut(v round.Visit) bool {
	return v.Outcome == round.Inspected && v.Entry.Inspection.State.BlowsOut()
}

// routeChange words one change of a route. Its stops and inspector are logged as ids.
func (p *Page) routeChange(change plant.Change) string {
	text := p.T("route.changed")
	for _, field := range Pick(new(round.Route).Fields(), change.Field) {
		text = p.Value(field, change.Before) + " → " + p.Value(field, change.After)
	}
	return p.Say(plant.Label(change.Field)) + ": " + text
}

func (f *Form) refusedRows() int {
	n := 0
	for _, problem := range f.Problems {
		if uuid.Validate(problem.Field) == nil {
			n++
		}
	}
	return n
}
