package plant

import (
	"time"

	"github.com/google/uuid"

	"salnik/internal/message"
)

// RecordKind is what a record tells of.
type RecordKind string

// The kinds of record.
const (
	KindSet         RecordKind = "gland_set"
	KindInspection  RecordKind = "inspection"
	KindTightening  RecordKind = "tightening"
	KindMeasurement RecordKind = "measurement"
	KindCounter     RecordKind = "counter"
	KindSeatTest    RecordKind = "seat_test"
)

// RecordKinds lists every kind of record.
var RecordKinds = []RecordKind{KindInspection, KindTightening, KindSet, KindMeasurement, KindCounter, KindSeatTest}

// NewFact returns an empty fact of this kind, or nil if there is no such kind.
func (k RecordKind) NewFact() Fact {
	switch k {
	case KindSet:
		return &GlandSet{}
	case KindInspection:
		return &Inspection{}
	case KindTightening:
		return &Tightening{}
	case KindMeasurement:
		return &Measurement{}
	case KindCounter:
		return &CounterReading{}
	case KindSeatTest:
		return &SeatTest{}
	}
	return nil
}

// Fact is what a record says: a *GlandSet, *Inspection, *Tightening,
// *Measurement, *CounterReading or *SeatTest.
type Fact interface {
	Kind() RecordKind
	// TimeField names the input and the import column for when it happened.
	TimeField() string
	// Fields lists what is entered for it.
	Fields() []Field
	// complete fills in what follows from the entered values.
	complete(p *Plant)
	// validate finds contradictions among its values, and with the valve.
	validate(v *Valve) Problems
}

// Record is a fact about a valve. It is never edited: a correction voids it
// and adds another.
type Record struct {
	ID      uuid.UUID
	ValveID uuid.UUID
	// At is when it happened.
	At   time.Time
	Fact Fact
	// Seal is the one that the fact is about, if its kind is OfSeal.
	Seal Seal
	Note string

	Entered Stamp
	// Replaces is the voided record that this one corrects.
	Replaces *uuid.UUID
	Void     *Void
}

// Stamp is who did something, and when.
type Stamp struct {
	At time.Time
	// UserID is nil, and UserName empty, for a command run on the server.
	UserID   *uuid.UUID
	UserName string
}

// Void withdraws a record.
type Void struct {
	Stamp
	Reason string
}

// Fields lists what is entered to void a record.
func (v *Void) Fields() []Field {
	return []Field{{Name: "reason", Required: true, Value: Text{Ptr: &v.Reason, Max: 500}}}
}

// Fields lists what is entered for r, apart from its time.
func (r *Record) Fields() []Field { return r.appendOwnFields(r.Fact.Fields()) }

// appendOwnFields adds those that are not of r's fact.
func (r *Record) appendOwnFields(fields []Field) []Field {
	if r.Fact.Kind().OfSeal() {
		return append(fields, Field{Name: "seal", Value: Choice{Ptr: (*string)(&r.Seal), Options: sealOptions}}, r.noteField())
	}
	return append(fields, r.noteField())
}

// FormFields lists what is entered for r once its seal is settled.
func (r *Record) FormFields() []Field { return append(r.Seal.FieldsOf(r.Fact), r.noteField()) }

func (r *Record) noteField() Field {
	return Field{Name: "note", Value: Text{Ptr: &r.Note, Max: 2000, Multiline: true}}
}

// ClockSlack is how far ahead of the server a user's clock may run.
const ClockSlack = 5 * time.Minute

// Complete fills in what follows from r's entered values.
func (r *Record) Complete(p *Plant) {
	r.Fact.complete(p)
	if r.Seal == stemGlandCode || !r.Fact.Kind().OfSeal() {
		r.Seal = StemGland
	}
}

// Prepare completes r, and finds what is impossible about it. A fact that only
// breaks a rule is accepted.
func (r *Record) Prepare(v *Valve, p *Plant, now time.Time) Problems {
	r.Complete(p)
	ofFact := r.Fact.Fields()
	problems := Check(r.appendOwnFields(ofFact))
	if len(problems) == 0 {
		problems = r.validateSeal(v, ofFact)
	}
	if len(problems) == 0 {
		problems = r.Fact.validate(v)
	}
	when, day := r.Fact.TimeField(), message.Date("date", r.At.In(p.Zone()))
	switch {
	case r.At.IsZero():
		problems.Add(when, message.New("invalid.required"))
	case r.At.After(now.Add(ClockSlack)):
		problems.Add(when, message.New("invalid.future", day,
			message.Text("time", r.At.In(p.Zone()).Format("15:04")), message.Text("zone", p.TimeZone)))
	case r.At.In(p.Zone()).Year() < firstYear:
		problems.Add(when, message.New("invalid.too_early", day))
	case r.At.After(now):
		// Left in the future, the record would not count until the clocks agreed.
		r.At = now
	}
	return problems
}
