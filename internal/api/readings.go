package api

import (
	"encoding/json"
	"slices"

	"salnik/internal/plant"
	"salnik/internal/tracker"
)

func readingInputs(reading *tracker.Reading, record *plant.Record) inputs {
	record.Fact = &reading.Counters
	at := timeInput(record.Fact.TimeField(), &reading.At, "When the counters were read.")
	at.required = true
	return slices.Concat(valveRefInputs(&reading.Valve), inputs{at}, entered(record.Fields()))
}

func readingsInputs(readings *[]tracker.Reading) inputs {
	describe := func() *schema {
		return readingInputs(&tracker.Reading{}, &plant.Record{}).schema().named("CounterReading")
	}
	return inputs{listInput("readings", tracker.MaxSelection, describe, func(raw json.RawMessage) plant.Problems {
		var reading tracker.Reading
		var record plant.Record
		problems := readingInputs(&reading, &record).read(raw)
		reading.Note = record.Note
		*readings = append(*readings, reading)
		return problems
	})}
}

func readingsObject(added, unchanged int) object {
	return object{told("added", added, "How many were stored."), told("unchanged", unchanged, "How many were there already.")}
}

func addReadings(r *request) (json.Marshaler, error) {
	var readings []tracker.Reading
	if err := readingsInputs(&readings).read(r.body).Err(); err != nil {
		return nil, err
	}
	added, err := r.AddReadings(r.ctx, r.actor, readings)
	return readingsObject(added, len(readings)-added), err
}
