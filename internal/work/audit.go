package work

import (
	"slices"

	"github.com/google/uuid"

	"salnik/internal/plant"
)

// AuditFields lists what the audit log follows of an order. They are for
// reading only.
func (o *Order) AuditFields() []plant.Field {
	var need Need
	if o.State != "" {
		need = o.Need()
	}
	choice := func(name, group, code string) plant.Field {
		return plant.Field{Name: name, Value: plant.Choice{Ptr: &code, Options: plant.Options{Group: group}}}
	}
	id := func(name string, id *uuid.UUID) plant.Field {
		var text string
		if id != nil {
			text = id.String()
		}
		return plant.Field{Name: name, Value: plant.Text{Ptr: &text}}
	}
	return slices.Concat([]plant.Field{
		choice("order_state", "order.state", string(o.State)),
		choice("order_action", "verdict", string(need.Action)),
		choice("order_urgency", "urgency", string(need.Urgency)),
		choice("lapse", "audit.lapse", string(o.Lapse)),
		{Name: "order_due_on", Value: plant.Day{Ptr: &o.DueOn}},
		id("assignee", o.Plan.AssigneeID), id("outage", o.OutageID),
		{Name: "check_failed", Value: plant.Flag{Ptr: &o.Check.Failed}},
		{Name: "reason", Value: plant.Text{Ptr: &o.CancelReason}},
	}, o.Plan.Fields(), o.Deferral.Fields(), o.Report.Fields())
}
