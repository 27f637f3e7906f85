package seeds

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"salnik/internal/assess"
	"salnik/internal/plant"
	"salnik/internal/work"
)

const (
	// scopeDays is how long before an outage its scope is drawn up.
	scopeDays = 45
	// reviewDaysAgo is when the planner last went through the whole worklist.
	reviewDaysAgo = 18

	approver = "Главный инженер"
	// isolatedValve leaks fuel oil, and has a standby to take its place.
	isolatedValve = "МЗ-5"
)

var crews = []string{"Бригада по ремонту арматуры № 1", "Бригада по ремонту арматуры № 2", "ООО «Пример-Ремонт» (вымышл.)"}

// deferrals say why these valves' present leaks wait for an outage.
var deferrals = map[string]string{
	"1ВП-10":      "Арматура не отключается на работающем блоке, место течи ограждено",
	isolatedValve: "Насос выведен в ремонт, в работе резервный",
}

// unanswered are the valves whose present leaks have no order yet.
var unanswered = []string{"3ОП-5", "ТС-2", "3ВПР-2"}

// hear brings a leak to the planner: an urgent one at once, others the next morning.
func (f *file) hear(d *work.Desk) {
	switch tasks := d.Assessment.Tasks(); {
	case len(tasks) == 0:
	case tasks[0].Urgency == assess.Now:
		f.book(d.By.At.Add(20*time.Minute), (*file).answer)
	case tasks[0].Urgency == assess.Soon:
		f.book(f.at(f.plant.DayOf(d.By.At), 1, 8), (*file).answer)
	}
}

// answer raises and plans the work that cannot wait for an outage.
func (f *file) answer(d *work.Desk) {
	for _, task := range d.Assessment.Tasks() {
		day := f.nextWork(task.Seal, d.By.At)
		if task.Urgency == assess.Outage || day == nil && slices.Contains(unanswered, f.valve.Tag) {
			continue
		}
		// Only a leak is seen on a round; whatever else is wrong waits for a review.
		if !hasLeak(task) {
			continue
		}
		o := d.Raise(task.Seal)
		plan := f.staffed(o)
		if task.Urgency == assess.Soon && plan.PlannedOn == nil && !o.IsDeferred() {
			f.agreeDay(&plan, o, day)
		}
		f.assign(d, o, plan)
		if reason := deferrals[f.valve.Tag]; reason != "" && day == nil && !o.IsDeferred() {
			f.postpone(d, o, reason)
		}
	}
}

func hasLeak(task assess.Task) bool {
	return slices.ContainsFunc(task.Findings, func(finding assess.Finding) bool { return strings.Contains(finding.Code, "leak") })
}

// agreeDay plans most work for the day on which it was in fact done, or for the days to come.
func (f *file) agreeDay(plan *work.Plan, o *work.Order, day *time.Time) {
	if day == nil && f.chance(0.6) {
		day = new(f.today().AddDate(0, 0, f.whole(0, 4)))
	}
	const longestWaitDays = 30
	if day == nil || day.After(o.DueOn.AddDate(0, 0, longestWaitDays)) {
		return
	}
	plan.PlannedOn = day
	if day.After(*o.DueOn) && f.chance(0.8) {
		plan.DueOn, plan.Note = day, "Срок согласован по заявке на отключение участка"
	}
}

// staffed is the order's plan, with someone to do it.
func (f *file) staffed(o *work.Order) work.Plan {
	plan := o.Plan
	if plan.AssigneeID == nil {
		plan.AssigneeID, plan.Crew = &pick(f.dice, []*plant.User{&f.Planner, &f.Inspector}).ID, pick(f.dice, crews)
	}
	return plan
}

func (f *file) assign(d *work.Desk, o *work.Order, plan work.Plan) {
	if !plan.Same(o.Plan) {
		f.check(d.Assign(o, plan, f.assignee(plan).Name))
	}
}

func (f *file) assignee(plan work.Plan) *plant.User {
	if plan.AssigneeID != nil && *plan.AssigneeID == f.Inspector.ID {
		return &f.Inspector
	}
	return &f.Planner
}

// postpone defers an order to the next outage that has yet to start.
func (f *file) postpone(d *work.Desk, o *work.Order, reason string) {
	for _, outage := range f.outages {
		if outage.Covers(f.valve) && outage.StartsOn.After(d.By.At) {
			f.check(d.Defer(o, outage.ID, work.Deferral{Reason: reason, ApprovedBy: approver}))
			return
		}
	}
}

// nextWork is the day on which a seal was next tightened or repacked, if it was.
func (f *file) nextWork(seal plant.Seal, after time.Time) *time.Time {
	for _, r := range f.records {
		if kind := r.Fact.Kind(); r.Seal == seal && r.At.After(after) && (kind == plant.KindSet || kind == plant.KindTightening) {
			return new(f.plant.DayOf(r.At))
		}
	}
	return nil
}

// complete closes the order that a new set or a tightening answers, with the
// parts that were measured on the same day.
func (f *file) complete(d *work.Desk, done plant.Record) {
	o := d.Pending(done.Seal)
	if o == nil || done.Fact.Kind() != plant.KindSet && o.Work()[0].Action != assess.Retighten {
		return
	}
	report := work.Report{
		ID: new(idOf("report " + done.ID.String())), At: &done.At, Isolated: true,
		Permit: fmt.Sprintf("%d/%02d", 3*done.At.YearDay()+f.whole(0, 2), done.At.Year()%100),
	}
	for _, r := range d.Records {
		if r.ID == done.ID || r.Seal == done.Seal && r.Fact.Kind() == plant.KindMeasurement && f.plant.DayOf(r.At).Equal(f.plant.DayOf(done.At)) {
			report.RecordIDs = append(report.RecordIDs, r.ID)
		}
	}
	d.By = stamp(f.assignee(o.Plan), d.By.At)
	d.Complete(o, report)
}

// scope puts work into an outage: what was in fact done in a past one, and a
// part of what is wanted for one that is ahead.
func (f *file) scope(d *work.Desk, outage *work.Outage) {
	d.Follow()
	for _, seal := range append([]plant.Seal{plant.StemGland, plant.ValveSeat}, plant.OtherSeals...) {
		repacked := slices.ContainsFunc(f.records, func(r plant.Record) bool {
			day := f.plant.DayOf(r.At)
			return r.Seal == seal && r.Fact.Kind() == plant.KindSet && !day.Before(*outage.StartsOn) && !day.After(*outage.EndsOn)
		})
		var o *work.Order
		switch need, wanted := firstTask(d, seal); {
		case wanted && need.Urgency != assess.Outage:
		case wanted && (repacked || d.Pending(seal) != nil || outage.StartsOn.After(f.now) && f.chance(0.7)):
			o = d.Raise(seal)
		case repacked:
			o = d.Raise(seal, precaution(d, seal)...)
		}
		if o != nil && !o.IsDeferred() && o.Need().Urgency == assess.Outage {
			f.assign(d, o, f.staffed(o))
			f.check(d.Include(o, outage.ID))
		}
	}
}

func firstTask(d *work.Desk, seal plant.Seal) (assess.Task, bool) {
	for _, task := range d.Assessment.Tasks() {
		if task.Seal == seal {
			return task, true
		}
	}
	return assess.Task{}, false
}

// precaution is a repacking for a set that weeps or is near the end of its life.
func precaution(d *work.Desk, seal plant.Seal) []assess.Task {
	reasons := slices.DeleteFunc(d.Assessment.Remarks(), func(finding assess.Finding) bool {
		return finding.Seal != seal || !slices.Contains([]string{"packing.life_ending", "leak.damp", "leak.within_norm"}, finding.Code)
	})
	if len(reasons) == 0 {
		return nil
	}
	return []assess.Task{{Seal: seal, Action: assess.Replace, Urgency: assess.Outage, Findings: reasons}}
}

// closeOutage defers the work that an outage left undone. That of the last
// two months has not been gone through yet, and so is overdue.
func (f *file) closeOutage(d *work.Desk, outage *work.Outage) {
	if outage.EndsOn.After(f.today().AddDate(0, -2, 0)) {
		return
	}
	for _, o := range d.Orders {
		if o.IsPending() && !slices.ContainsFunc(o.Tasks, hasLeak) && o.Need().Urgency != assess.Now && o.DueOn != nil && !o.DueOn.After(*outage.EndsOn) {
			f.postpone(d, o, pick(f.dice, []string{"Не поставлены запасные части", "Не хватило времени в графике ремонта"}))
		}
	}
}

// review raises orders for some of what has been standing on the worklist.
func (f *file) review(d *work.Desk) {
	if tasks := d.Assessment.Tasks(); len(tasks) > 0 && d.Pending(tasks[0].Seal) == nil && f.chance(0.3) {
		if o := d.Raise(tasks[0].Seal); f.chance(0.5) {
			f.assign(d, o, f.staffed(o))
		}
	}
}

// tidy cancels the orders that have no finding behind them any more.
func (f *file) tidy(d *work.Desk) {
	reasons := map[work.Lapse]string{work.RecordVoided: "Выдано по ошибочной записи", work.FindingCleared: "Замечание снято, работа не требуется"}
	for _, o := range d.Orders {
		if o.IsPending() && o.Lapse != "" {
			f.check(d.Cancel(o, reasons[o.Lapse]))
		}
	}
}
