package api

import (
	"encoding/json"
	"net/http"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/tracker"
)

func recordEndpoints() []endpoint {
	blank := func(kind plant.RecordKind) *plant.Record { return &plant.Record{Fact: kind.NewFact()} }
	one := byKind(plant.RecordKinds, "Record", func(kind plant.RecordKind) *schema {
		return recordObject(blank(kind), &plant.Valve{}, &plant.Plant{}).schema()
	}).named("Record")
	added := byKind(plant.RecordKinds, "Input", func(kind plant.RecordKind) *schema {
		return newRecordInputs(blank(kind), &tracker.ValveRef{}).schema()
	})
	correction := byKind(plant.RecordKinds, "Correction", func(kind plant.RecordKind) *schema {
		return correctionInputs(blank(kind), &plant.Void{}).schema()
	})
	kind := codeParameter("kind", "Only those of this kind.", plant.RecordKinds, func(q *query) *plant.RecordKind { return &q.Kind })
	return []endpoint{
		{
			method: http.MethodGet, path: "/records", id: "listRecords", summary: "List records, void ones too. Voiding one counts as a change.",
			parameters: paged(valveParameter(), kind), answer: pageSchema(one, "RecordPage"), handle: listRecords,
		},
		{
			method: http.MethodPost, path: "/records", id: "createRecord", right: tracker.Observe, writes: true, creates: true,
			summary: "Add a record. Its valve is reassessed at once. An inspector may not add a gland set or a tightening.",
			body:    added.named("RecordInput"), answer: one, handle: createRecord,
		},
		{method: http.MethodGet, path: "/records/{id}", id: "getRecord", summary: "Read a record.", answer: one, handle: getRecord},
		{
			method: http.MethodPost, path: "/records/{id}/void", id: "voidRecord", right: tracker.Observe, writes: true,
			summary: "Void a record. An inspector may void only their own.",
			body:    entered(new(plant.Void).Fields()).schema().named("VoidInput"), answer: one, handle: voidRecord,
		},
		{
			method: http.MethodPost, path: "/records/{id}/correct", id: "correctRecord", right: tracker.Observe, writes: true, creates: true,
			summary: "Void a record and add one in its place. The new one is of the same kind. It has the values that are sent and, unless they are among them, the old time and seal.",
			body:    correction.named("RecordCorrection"), answer: one, handle: correctRecord,
		},
		{
			method: http.MethodPost, path: "/counter-readings", id: "addCounterReadings", right: tracker.Observe, writes: true,
			summary: "Add counter readings in bulk. All are stored or none. One that the valve has for the same moment is not stored again.",
			body:    readingsInputs(nil).schema().named("CounterReadings"), answer: readingsObject(0, 0).schema().named("CounterReadingsResult"),
			handle: addReadings,
		},
	}
}

type voidObject struct {
	Reason string     `json:"reason"`
	At     time.Time  `json:"voided_at"`
	ByID   *uuid.UUID `json:"voided_by_id"`
	By     *string    `json:"voided_by"`
}

func recordObject(stored *plant.Record, v *plant.Valve, p *plant.Plant) object {
	r, kind := *stored, stored.Fact.Kind()
	r.Seal = plant.Seal(r.Seal.Code())
	o := slices.Concat(object{told("id", r.ID, ""), {"kind", kind, func() *schema { return enumOf(kind) }}}, valveMembers(v, p),
		object{told(r.Fact.TimeField(), r.At, "When it happened.")}, toldFields(r.Fields()))
	if seen, ok := r.Fact.(*plant.Inspection); ok {
		o = append(o, told("leak_cm3_min", seen.LeakCM3Min, "The rate as it is judged, cm³/min."))
	}
	var void *voidObject
	if x := r.Void; x != nil {
		void = &voidObject{x.Reason, x.At, x.UserID, orNull(x.UserName)}
	}
	return append(o, told("entered_at", r.Entered.At, ""), told("entered_by_id", r.Entered.UserID, ""),
		told("entered_by", orNull(r.Entered.UserName), "The user's name, or null for a command run on the server."),
		told("replaces_id", r.Replaces, "The void record that this one corrects."), told("void", void, "Null unless it has been voided."))
}

// kindOf reads the field that says which others an object may have.
func kindOf(raw json.RawMessage, allowed []plant.RecordKind) (kind plant.RecordKind, problems plant.Problems) {
	sent, ok := split(raw)
	if !ok {
		return "", plant.Refuse("", "api.want_object")
	}
	if json.Unmarshal(sent.find("kind"), &kind) != nil {
		kind = ""
	}
	if err := checkCode(string(kind), allowed); err != nil {
		problems.Add("kind", err.Message)
	}
	return kind, problems
}

// kindInput stands for the field that kindOf has read.
func kindInput(kind plant.RecordKind) input {
	return input{name: "kind", required: true, describe: func() *schema { return enumOf(kind) }, read: func(json.RawMessage) plant.Problems { return nil }}
}

func newRecordInputs(r *plant.Record, ref *tracker.ValveRef) inputs {
	return slices.Concat(inputs{kindInput(r.Fact.Kind())}, valveRefInputs(ref),
		inputs{timeInput(r.Fact.TimeField(), &r.At, "When it happened; now if left out.")}, entered(r.Fields()))
}

func correctionInputs(r *plant.Record, void *plant.Void) inputs {
	return slices.Concat(inputs{kindInput(r.Fact.Kind())}, entered(void.Fields()),
		inputs{timeInput(r.Fact.TimeField(), &r.At, "When it happened; as before if left out.")}, entered(r.Fields()))
}

func listRecords(r *request) (json.Marshaler, error) {
	return page(r, r.RecordFeed, func(item *tracker.ValveRecord, places tracker.Places) json.Marshaler {
		return recordObject(&item.Record, item.Valve, places.Plant(item.Valve.PlantID))
	})
}

func getRecord(r *request) (json.Marshaler, error) {
	record, of, err := r.Record(r.ctx, r.actor, r.id)
	if err != nil {
		return nil, err
	}
	return recordObject(&record, &of.Valve, &of.Plant), nil
}

func createRecord(r *request) (json.Marshaler, error) {
	kind, problems := kindOf(r.body, plant.RecordKinds)
	if problems != nil {
		return nil, problems
	}
	record, ref := plant.Record{ID: plant.NewID(), Fact: kind.NewFact()}, tracker.ValveRef{}
	if err := newRecordInputs(&record, &ref).read(r.body).Err(); err != nil {
		return nil, err
	}
	v, err := r.FindValve(r.ctx, r.actor, ref)
	if err != nil {
		return nil, err
	}
	if !r.actor.At(v.PlantID).CanRecord(kind) {
		return nil, tracker.ErrForbidden
	}
	record.ValveID = v.ID
	if err := r.AddRecord(r.ctx, r.actor, record); err != nil {
		return nil, err
	}
	r.id, r.location = record.ID, "/records/"+record.ID.String()
	return getRecord(r)
}

// recordToVoid is the one in the path.
func (r *request) recordToVoid() (plant.Record, error) {
	record, of, err := r.Record(r.ctx, r.actor, r.id)
	if err != nil {
		return record, err
	}
	return record, r.mayAt(of.Plant.ID, tracker.Observe)
}

func voidRecord(r *request) (json.Marshaler, error) {
	if _, err := r.recordToVoid(); err != nil {
		return nil, err
	}
	var void plant.Void
	if err := entered(void.Fields()).read(r.body).Err(); err != nil {
		return nil, err
	}
	if err := r.VoidRecord(r.ctx, r.actor, r.id, void.Reason); err != nil {
		return nil, err
	}
	return getRecord(r)
}

func correctRecord(r *request) (json.Marshaler, error) {
	old, err := r.recordToVoid()
	if err != nil {
		return nil, err
	}
	kind, problems := kindOf(r.body, []plant.RecordKind{old.Fact.Kind()})
	if problems != nil {
		return nil, problems
	}
	record, void := plant.Record{ID: plant.NewID(), At: old.At, Seal: old.Seal, Fact: kind.NewFact()}, plant.Void{}
	if err := correctionInputs(&record, &void).read(r.body).Err(); err != nil {
		return nil, err
	}
	if err := r.CorrectRecord(r.ctx, r.actor, old.ID, void.Reason, record); err != nil {
		return nil, err
	}
	r.id, r.location = record.ID, "/records/"+record.ID.String()
	return getRecord(r)
}
