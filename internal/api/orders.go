package api

import (
	"encoding/json"
	"net/http"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/report"
	"salnik/internal/tracker"
	"salnik/internal/work"
)

func orderEndpoints() []endpoint {
	one := new(request).orderObject(&tracker.ListedOrder{}, &plant.Plant{}).schema().named("WorkOrder")
	state := codeParameter("state", "Only those in this state.", work.States, func(q *query) *work.State { return &q.State })
	return []endpoint{
		{
			method: http.MethodGet, path: "/work-orders", id: "listWorkOrders", summary: "List work orders, closed ones too.",
			parameters: paged(valveParameter(), state), answer: pageSchema(one, "WorkOrderPage"), handle: listOrders,
		},
		{
			method: http.MethodPost, path: "/work-orders", id: "raiseWorkOrders", right: tracker.Maintain, writes: true,
			summary: "Raise the orders that a valve's findings call for. Each seal that needs work has one; a valve that needs none gets none.",
			body:    valveRefInputs(&tracker.ValveRef{}).schema().named("ValveReference"),
			answer:  raisedObject(nil, nil, one).schema().named("RaisedWorkOrders"), handle: raiseOrders,
		},
		{method: http.MethodGet, path: "/work-orders/{id}", id: "getWorkOrder", summary: "Read a work order.", answer: one, handle: getOrder},
		{
			method: http.MethodPatch, path: "/work-orders/{id}", id: "planWorkOrder", right: tracker.Maintain, writes: true,
			summary: "Change who is to do an order, and when. A field that is left out stays as it is, and null clears one.",
			body:    planInputs(&work.Order{}).schema().named("WorkOrderChange"), answer: one, handle: planOrder,
		},
		{
			method: http.MethodPost, path: "/work-orders/{id}/complete", id: "completeWorkOrder", right: tracker.Observe, writes: true,
			summary: "Report an order done, with the records of the work. An inspector may report only an order that is assigned to them.",
			body:    completionInputs(&work.Order{}, &tracker.Completion{}).schema().named("WorkOrderCompletion"), answer: one, handle: completeOrder,
		},
		{
			method: http.MethodPost, path: "/work-orders/{id}/cancel", id: "cancelWorkOrder", right: tracker.Maintain, writes: true,
			summary: "Close an order undone. Its findings stay.",
			body:    cancelInputs(&work.Order{}, new(string)).schema().named("WorkOrderCancellation"), answer: one, handle: cancelOrder,
		},
		{
			method: http.MethodGet, path: "/assignees", id: "listAssignees", summary: "List the users who may be given work.", right: tracker.Maintain,
			answer: wholeSchema(assigneeObject(&plant.User{}).schema().named("Assignee")).named("Assignees"), handle: listAssignees,
		},
	}
}

type taskObject struct {
	Action   assess.Action    `json:"action"`
	Urgency  *assess.Urgency  `json:"urgency"`
	TorqueNM *float64         `json:"torque_nm" about:"What to tighten each nut to, N·m."`
	Findings []report.Finding `json:"findings"`
}

func (r *request) orderObject(listed *tracker.ListedOrder, p *plant.Plant) object {
	o, tasks := &listed.Order, []taskObject{}
	for _, task := range o.Work() {
		worded := report.NewValve(tracker.Assessed{Assessment: assess.Assessment{Findings: task.Findings}}, r.printer)
		tasks = append(tasks, taskObject{task.Action, orNull(task.Urgency), task.TorqueNM, worded.Findings})
	}
	var held *bool
	if o.Check.RecordID != nil {
		held = new(!o.Check.Failed)
	}
	need := o.Need()
	return slices.Concat(
		object{told("id", o.ID, ""), told(versionName, o.Version, ""), told("number", o.Number, "It counts from 1 in each plant.")},
		valveMembers(&listed.Valve, p),
		object{
			told("seal", o.Seal.Code(), "Where the work is: stem, bonnet, piston, gasket or seat."), told("state", o.State, ""),
			told("action", need.Action, "The strongest among its tasks."), told("urgency", orNull(need.Urgency), "The highest among its tasks."),
			told("tasks", tasks, "Most urgent first."), told("lapse", orNull(o.Lapse), "Why no finding stands behind it any longer."),
			told("raised_at", o.Raised.At, ""), told("follows_id", o.FollowsID, "The order whose work left this to do."),
			told("due_on", dayOrNull(o.DueOn), "Null while it waits for an outage and none is planned."),
			told("assignee_id", o.Plan.AssigneeID, ""), told("assignee", orNull(listed.Assignee), "The assignee's name."),
		},
		toldFields(o.Plan.Fields()),
		object{
			told("outage_id", o.OutageID, ""), told("outage", orNull(listed.Outage), "The name of the outage that it waits for."),
			told("deferral_reason", orNull(o.Deferral.Reason), ""), told("approved_by", orNull(o.Deferral.ApprovedBy), "Who approved the deferral."),
			told(doneAt, o.Report.At, ""), told("permit", orNull(o.Report.Permit), "The number of the work permit."),
			told("record_ids", append([]uuid.UUID{}, o.Report.RecordIDs...), "The records of the work."),
			told("check_record_id", o.Check.RecordID, "The record that showed whether the work held."), told("checked_at", o.Check.At, ""),
			told("held", held, "Whether the work held; null until it is checked."), told("cancel_reason", orNull(o.CancelReason), ""),
		})
}

func listOrders(r *request) (json.Marshaler, error) {
	return page(r, r.OrderFeed, func(o *tracker.ListedOrder, places tracker.Places) json.Marshaler {
		return r.orderObject(o, places.Plant(o.Order.PlantID))
	})
}

func getOrder(r *request) (json.Marshaler, error) {
	file, err := r.OrderFile(r.ctx, r.actor, r.id)
	return r.orderObject(&file.ListedOrder, &file.Plant), err
}

func raisedObject(created, existing []object, one *schema) object {
	return object{nested("created", created, one), nested("existing", existing, one)}
}

func raiseOrders(r *request) (json.Marshaler, error) {
	var ref tracker.ValveRef
	if err := valveRefInputs(&ref).read(r.body).Err(); err != nil {
		return nil, err
	}
	v, err := r.FindValve(r.ctx, r.actor, ref)
	if err != nil {
		return nil, err
	}
	if err := r.mayAt(v.PlantID, tracker.Maintain); err != nil {
		return nil, err
	}
	raised, err := r.RaiseOrders(r.ctx, r.actor, []uuid.UUID{v.ID}, nil)
	if err != nil {
		return nil, err
	}
	var orders []object
	for _, id := range slices.Concat(raised.New, raised.Existing) {
		file, err := r.OrderFile(r.ctx, r.actor, id)
		if err != nil {
			return nil, err
		}
		orders = append(orders, r.orderObject(&file.ListedOrder, &file.Plant))
	}
	return raisedObject(orders[:len(raised.New)], orders[len(raised.New):], nil), nil
}

// decide runs act on the order in the path, and answers with the order as that leaves it.
func (r *request) decide(right tracker.Right, act func(*work.Order) error) (json.Marshaler, error) {
	if err := r.change(func() error {
		file, err := r.OrderFile(r.ctx, r.actor, r.id)
		if err != nil {
			return err
		}
		if err := r.mayAt(file.Plant.ID, right); err != nil {
			return err
		}
		return act(&file.Order)
	}); err != nil {
		return nil, err
	}
	return getOrder(r)
}

func refTo(o *work.Order) tracker.OrderRef { return tracker.OrderRef{ID: o.ID, Version: o.Version} }

func planInputs(o *work.Order) inputs {
	return append(entered(o.Plan.Fields()), idInput("assignee_id", &o.Plan.AssigneeID, "One of /assignees."), versionInput(&o.Version))
}

func planOrder(r *request) (json.Marshaler, error) {
	return r.decide(tracker.Maintain, func(o *work.Order) error {
		if err := planInputs(o).read(r.body).Err(); err != nil {
			return err
		}
		return renamed(r.PlanOrder(r.ctx, r.actor, refTo(o), o.Plan), func(field string) string {
			if field == "assignee" {
				return "assignee_id"
			}
			return field
		})
	})
}

func cancelInputs(o *work.Order, reason *string) inputs {
	return append(entered(work.CancelFields(reason)), versionInput(&o.Version))
}

func cancelOrder(r *request) (json.Marshaler, error) {
	return r.decide(tracker.Maintain, func(o *work.Order) error {
		var reason string
		if err := cancelInputs(o, &reason).read(r.body).Err(); err != nil {
			return err
		}
		return r.CancelOrder(r.ctx, r.actor, refTo(o), reason)
	})
}

func assigneeObject(u *plant.User) object {
	return object{told("id", u.ID, ""), told("full_name", u.Name, "")}
}

func listAssignees(r *request) (json.Marshaler, error) {
	users, err := r.Assignees(r.ctx, r.actor)
	return whole(each(users, assigneeObject)), err
}
