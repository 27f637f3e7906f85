package api

import (
	"context"
	"encoding/json"
	"net/http"
	"time"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/report"
	"salnik/internal/tracker"
)

func findingEndpoints() []endpoint {
	one := schemaFor[valveFindings]().named("ValveFindings")
	verdict := codeParameter("verdict", "Only the valves with this verdict.", assess.Verdicts, func(q *query) *assess.Verdict { return &q.Verdict })
	asOf := parameter{"as_of", "Judge afresh at the end of this day, on the records up to then. Not with verdict or changed_since.", schemaFor[day](),
		func(q *query, text string) *message.Error {
			at, err := time.Parse(time.DateOnly, text)
			if q.asOf = &at; err != nil {
				return message.Fail("api.want_day")
			}
			return nil
		}}
	return []endpoint{
		{
			method: http.MethodGet, path: "/findings", id: "listFindings",
			summary: "List the valves in service with their verdicts and findings. " +
				"With changed_since, every reassessment counts as a change, and valves that were retired are listed too.",
			parameters: paged(verdict, asOf), answer: pageSchema(one, "FindingsPage"), handle: listFindings,
		},
		{
			method: http.MethodGet, path: "/valves/{id}/findings", id: "getValveFindings", summary: "Read a valve's verdict and findings.",
			answer: one, handle: getFindings,
		},
	}
}

// valveFindings is an element of what "salnik findings" prints, and a little more.
type valveFindings struct {
	report.Valve
	PlantID uuid.UUID `json:"plant_id"`
	Retired bool      `json:"retired" about:"The valve has by now left service for good."`
}

// MarshalJSON makes it an answer.
func (v valveFindings) MarshalJSON() ([]byte, error) {
	type plain valveFindings
	return json.Marshal(plain(v))
}

func (r *request) findings(a *tracker.Assessed, _ tracker.Places) json.Marshaler {
	return valveFindings{report.NewValve(*a, r.printer), a.Plant.ID, a.Valve.RetiredAt != nil}
}

func listFindings(r *request) (json.Marshaler, error) {
	q := &r.query
	if q.asOf == nil {
		return page(r, r.FindingFeed, r.findings)
	}
	if q.Since != nil || q.Verdict != "" {
		return nil, refuseQuery(plant.Refuse("as_of", "api.as_of_alone"))
	}
	return page(r, func(ctx context.Context, actor tracker.Actor, f tracker.Feed) (tracker.FeedPage[tracker.Assessed], error) {
		return r.FindingFeedOn(ctx, actor, f, *q.asOf)
	}, r.findings)
}

func getFindings(r *request) (json.Marshaler, error) {
	found, err := r.Valve(r.ctx, r.actor, r.id)
	return r.findings(&found, tracker.Places{}), err
}
