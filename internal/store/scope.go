package store

import (
	"strings"

	"github.com/google/uuid"
)

// Within narrows the transaction to these plants. What belongs to any other
// plant is then not found, not listed and not counted.
func (t Tx) Within(plants []uuid.UUID) Tx { return t.narrowed(" = ANY", plants) }

// Without narrows the transaction to all plants but these.
func (t Tx) Without(plants []uuid.UUID) Tx {
	if len(plants) == 0 {
		return t
	}
	return t.narrowed(" <> ALL", plants)
}

func (t Tx) narrowed(operator string, plants []uuid.UUID) Tx {
	ids := make([]string, len(plants))
	for i, id := range plants {
		ids[i] = id.String()
	}
	t.scope = operator + "('{" + strings.Join(ids, ",") + "}'::uuid[])"
	return t
}

// sees is the condition that a column of plant ids is within the transaction's
// scope. Every query that finds a plant's data by what a user sent has one.
func (t Tx) sees(plantColumn string) string {
	if t.scope == "" {
		return "true"
	}
	return plantColumn + t.scope
}

// seesValve is sees for a column of valve ids.
func (t Tx) seesValve(valveColumn string) string {
	if t.scope == "" {
		return "true"
	}
	return "EXISTS (SELECT FROM valves seen WHERE seen.id = " + valveColumn + " AND " + t.sees("seen.plant_id") + ")"
}
