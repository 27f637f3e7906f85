package api

import (
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/tracker"
)

// query is what a list was asked for.
type query struct {
	tracker.Feed
	asOf   *time.Time
	cursor string
	// list identifies the path and the filters, which a cursor belongs to.
	list string
}

// parameter is one that a query may have.
type parameter struct {
	name, about string
	schema      *schema
	set         func(q *query, text string) *message.Error
}

func readQuery(address *url.URL, parameters []parameter) (query, error) {
	q := query{Feed: tracker.Feed{Limit: defaultPageSize}}
	values, err := url.ParseQuery(address.RawQuery)
	if err != nil {
		return q, badRequest.because(message.New("api.bad_query"))
	}
	var problems plant.Problems
	for _, name := range slices.Sorted(maps.Keys(values)) {
		switch at := slices.IndexFunc(parameters, func(p parameter) bool { return p.name == name }); {
		case len(problems) >= maxProblems:
		case at < 0:
			problems.Add(name, message.New("api.unknown_parameter"))
		case len(values[name]) > 1:
			problems.Add(name, message.New("api.repeated"))
		case values.Get(name) == "":
			problems.Add(name, message.New("invalid.required"))
		default:
			if err := parameters[at].set(&q, values.Get(name)); err != nil {
				problems.Add(name, err.Message)
			}
		}
	}
	if problems != nil {
		return q, refuseQuery(problems)
	}
	values.Del("cursor")
	values.Del("limit")
	q.list = address.Path + "?" + values.Encode()
	return q, nil
}

func refuseQuery(problems plant.Problems) error {
	return &failure{problemType: badRequest, fields: problems}
}

// paged are the parameters of a list with pages: those of every such list, and its own.
func paged(own ...parameter) []parameter {
	limit := &schema{Type: "integer", Minimum: new(1.0), Maximum: new(float64(maxPageSize))}
	return slices.Concat([]parameter{
		idParameter("plant_id", "Only this plant's.", func(q *query) *uuid.UUID { return &q.PlantID }),
		{"tag", "Only those of the valves with this tag. Case and Latin or Cyrillic look-alikes do not matter.", schemaFor[string](),
			func(q *query, text string) *message.Error {
				q.Tag = text
				return nil
			}},
	}, own, []parameter{
		{"changed_since", "Only what was added or changed from this time on. To miss nothing, pass the next_changed_since of your last reading.",
			schemaFor[time.Time](), setSince},
		{"cursor", "The next_cursor of the page before. The other parameters, but for limit, must be the same.", schemaFor[string](),
			func(q *query, text string) *message.Error {
				q.cursor = text
				return nil
			}},
		{"limit", "The most items on a page; " + strconv.Itoa(defaultPageSize) + " if left out.", limit, setLimit},
	})
}

func setSince(q *query, text string) *message.Error {
	// The plus of an offset that nobody escaped arrives as a space.
	at, err := time.Parse(time.RFC3339, strings.ReplaceAll(text, " ", "+"))
	// The answer repeats it in UTC.
	if err != nil || at.UTC().Year() > lastYear {
		return message.Fail("api.want_time")
	}
	q.Since = new(at.UTC().Truncate(time.Microsecond))
	return nil
}

func setLimit(q *query, text string) *message.Error {
	var err error
	if q.Limit, err = strconv.Atoi(text); err != nil || q.Limit < 1 || q.Limit > maxPageSize {
		return message.Fail("api.want_limit", message.Count("max", maxPageSize))
	}
	return nil
}

func idParameter(name, about string, target func(*query) *uuid.UUID) parameter {
	return parameter{name, about, schemaFor[uuid.UUID](), func(q *query, text string) *message.Error {
		id, err := uuid.Parse(text)
		if err != nil || id == uuid.Nil {
			return message.Fail("api.want_id")
		}
		*target(q) = id
		return nil
	}}
}

func valveParameter() parameter {
	return idParameter("valve_id", "Only this valve's.", func(q *query) *uuid.UUID { return &q.ValveID })
}

func codeParameter[T ~string](name, about string, codes []T, target func(*query) *T) parameter {
	return parameter{name, about, enumOf(codes...), func(q *query, text string) *message.Error {
		*target(q) = T(text)
		return checkCode(text, codes)
	}}
}

func checkCode[T ~string](text string, codes []T) *message.Error {
	if slices.Contains(codes, T(text)) {
		return nil
	}
	var options plant.Options
	for _, code := range codes {
		options.Codes = append(options.Codes, string(code))
	}
	return options.Refuse(text)
}
