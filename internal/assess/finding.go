package assess

import (
	"cmp"
	"slices"
	"strings"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// Action is what a finding asks for.
type Action string

// The actions.
const (
	NoAction  Action = "none"
	Watch     Action = "watch"
	Retighten Action = "retighten"
	Replace   Action = "replace"
	Repair    Action = "repair"
)

// Work lists the actions that put a valve on the worklist.
var Work = []Action{Retighten, Replace, Repair}

// Strength grows from NoAction to Repair.
func (a Action) Strength() int {
	return slices.Index([]Action{NoAction, Watch, Retighten, Replace, Repair}, a)
}

// IsWork reports whether someone must go and work on the valve.
func (a Action) IsWork() bool { return slices.Contains(Work, a) }

// Urgency is when an action is due.
type Urgency string

// The urgencies. Whenever is that of a finding with no date to meet.
const (
	Now      Urgency = "now"
	Soon     Urgency = "soon"
	Outage   Urgency = "outage"
	Whenever Urgency = ""
)

// Urgencies lists the urgencies that work can have, most urgent first.
var Urgencies = []Urgency{Now, Soon, Outage}

// Order grows from Now to Whenever.
func (u Urgency) Order() int { return slices.Index([]Urgency{Now, Soon, Outage, Whenever}, u) }

// Verdict is a valve's strongest Action, or else OK or Unknown.
type Verdict string

// The verdicts of a valve that needs no action.
const (
	OK      Verdict = "ok"
	Unknown Verdict = "unknown"
)

// Verdicts lists every verdict, worst first.
var Verdicts = []Verdict{Verdict(Repair), Verdict(Replace), Verdict(Retighten), Verdict(Watch), Unknown, OK}

func verdict(findings []Finding, inspected bool) Verdict {
	strongest := NoAction
	for _, f := range findings {
		if f.Action.Strength() > strongest.Strength() {
			strongest = f.Action
		}
	}
	switch {
	case strongest != NoAction:
		return Verdict(strongest)
	case inspected:
		return OK
	default:
		return Unknown
	}
}

// Finding is one thing that a rule found.
type Finding struct {
	// Code is stable: other programs rely on it.
	Code    string       `json:"code"`
	Action  Action       `json:"action"`
	Urgency Urgency      `json:"urgency,omitempty"`
	Source  norms.Source `json:"source"`
	// Seal is where it was found.
	Seal plant.Seal `json:"seal,omitempty"`
	// AmongSeals marks a finding of the stem gland on a valve with other seals,
	// where its instruction must say which nuts the torque is for.
	AmongSeals bool `json:"among_seals,omitempty"`
	// Message gives the reason, with the values compared.
	Message message.Message `json:"message"`
	Remedy  message.Message `json:"remedy,omitzero"`

	// Value and Limit are what was compared, where that was two numbers.
	Value *units.Quantity `json:"value,omitempty"`
	Limit *units.Quantity `json:"limit,omitempty"`
	// TorqueNM is what to tighten each nut to, if that is the action and it is known.
	TorqueNM *float64 `json:"torque_nm,omitempty"`
	// Missing names the fields whose absence blocked a check.
	Missing []string `json:"missing,omitempty"`
}

// IsGap reports whether f says that a check could not be made.
func (f Finding) IsGap() bool { return strings.HasPrefix(f.Code, "data.") }

// finding starts a finding whose message is the catalogue's "finding." + code.
func finding(code string, action Action, urgency Urgency, source norms.Source, args ...message.Arg) Finding {
	f := Finding{Code: code, Action: action, Urgency: urgency, Source: source, Message: message.New("finding."+code, args...)}
	if strings.HasPrefix(strings.TrimPrefix(code, "data."), "seat") {
		f.Seal = plant.ValveSeat
	}
	return f
}

// of moves f to a seal other than the stem gland. The rules share their
// wording, but a code starts with its seal: packing.impure becomes bonnet.impure.
func (f Finding) of(seal plant.Seal) Finding {
	f.Seal = seal
	if _, name, _ := strings.Cut(f.Code, "."); !f.IsGap() {
		f.Code = string(seal) + "." + name
	}
	return f
}

// remedied gives f the catalogue's "remedy." + id.
func (f Finding) remedied(id string) Finding {
	f.Remedy = message.New("remedy." + id)
	return f
}

// worded picks another wording of the same code.
func (f Finding) worded(variant string) Finding {
	f.Message.ID += "." + variant
	return f
}

// comparing records the two numbers, and offers them to the message as value
// and limit. They are rounded for reading, but never so far as to look equal.
func (f Finding) comparing(value, limit float64, unit units.Unit) Finding {
	f.Value, f.Limit = new(unit.Of(value)), new(unit.Of(limit))
	digits := 4
	if unit == units.CM3Min || unit == units.N || unit == units.NM {
		digits = 3 // nobody measures a leak, a force or a torque any closer
	}
	digits = units.DigitsApart(value, limit, digits)
	f.Message.Args = append(f.Message.Args,
		message.Rounded("value", value, unit, digits), message.Rounded("limit", limit, unit, digits))
	return f
}

func byPriority(a, b Finding) int {
	return cmp.Or(
		cmp.Compare(a.Urgency.Order(), b.Urgency.Order()),
		cmp.Compare(b.Action.Strength(), a.Action.Strength()),
	)
}
