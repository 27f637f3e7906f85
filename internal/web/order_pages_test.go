package web_test

import (
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"salnik/internal/plant"
	"salnik/internal/store"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
	"salnik/internal/work"
)

// orderFor raises an order from a valve's page, and returns the order's page.
func orderFor(app *webtest.App, c *webtest.Client, tag string) *webtest.Page {
	return c.Get(app.ValvePath(tag)).FormAt("form.raise").Submit()
}

// orderOutage plans a stop of the valve's unit, in the month after webtest.Start.
func orderOutage(t *testing.T, app *webtest.App) {
	t.Helper()
	places, err := app.Tracker.Places(t.Context(), tracker.Operator)
	app.Must(err)
	first, unit := time.Date(2026, 7, 1, 0, 0, 0, 0, time.UTC), places.Units[0]
	outage := work.Outage{
		ID: plant.NewID(), PlantID: unit.PlantID, UnitID: unit.ID, Version: 1,
		Name: "ТР-26", StartsOn: &first, EndsOn: new(first.AddDate(0, 0, 9)),
	}
	app.Must(app.DB.Write(t.Context(), func(tx store.Tx) error { return tx.SaveOutage(t.Context(), &outage) }))
}

func orderBar(page *webtest.Page, name string, values ...string) *webtest.Form {
	form := page.FormAt("#bulk")
	form.Values[name] = values
	return form
}

// ВП-3 leaks 3.1 cm³/min against 3, and is due its first re-tightening:
// 83.27 × (1 + 0.5/3) = 97 N·m, within five days of 1 June.
func TestOrderPagesFromLeakToVerified(t *testing.T) {
	t.Parallel()
	app := webtest.Sample(t)
	c := app.As(t, plant.Planner)
	raise := c.Get(app.ValvePath("ВП-3")).FormAt("form.raise")
	path := raise.Submit().Want("The order is raised.", "Order 1", "97 N·m", "9.3").URL.Path
	raise.Submit().WantPath(path).Want("has an order already")
	c.Get("/?urgency=soon").Want("Order 1")

	app.Advance(5 * 24 * time.Hour)
	c = app.As(t, plant.Planner)
	c.Get(path).WantNot("Overdue")
	app.Advance(12 * time.Hour) // midnight in Moscow
	c = app.As(t, plant.Planner)
	for _, page := range []*webtest.Page{c.Get(path), c.Get(path + "/complete"), c.Get(app.ValvePath("ВП-3") + "/new/tightening")} {
		// The torque to apply comes before the design torque, and 1.5 × 83.27 is the most.
		if got := page.Texts("dd.figure"); len(got) < 4 || !slices.Equal(got[:4], []string{"97 N·m", "83 N·m", "0 of 3", "124 N·m"}) {
			t.Errorf("%s leads with %q", page.URL.Path, got)
		}
	}
	form := c.Get(path).Want("Overdue").Follow("Record the work").Form()
	wantValues(t, form, "work_done", "tightening", "purpose", "retightening", "tightening_torque_nm", "", "isolated", "")
	form = form.Submit().WantStatus(refused).Form()
	for field, marked := range map[string]bool{"tightening_torque_nm": true, "permit": true, "isolated": true, "removal_reason": false} {
		if got := form.Problem(field) != ""; got != marked {
			t.Errorf("%s is marked: %v, want %v", field, got, marked)
		}
	}
	form = wantRefused(t, form.Set("tightening_torque_nm", "97", "torque_nm", "not this", "permit", "Н-17", "isolated", "yes", "done_at", "2027-01-01T10:00"), "done_at")
	form.Set("done_at", "")
	for range 2 {
		form.Submit().WantPath(path).Want("Awaits inspection", "Н-17")
	}
	if got := c.Get(path).Texts("#records tr"); len(got) != 1 || !strings.Contains(got[0], "97") {
		t.Errorf("it wrote %q, want one tightening to 97", got)
	}
	c.Get(path + "/complete").WantStatus(http.StatusConflict)

	app.Advance(time.Minute)
	c.Get(path).Follow("Log an inspection").Form().Set("state", "dry").Submit()
	c.Get(path).Want("Verified by the check")
	c.Get(app.ValvePath("ВП-3")).Want("Earlier orders (1)").WantNot("Raise an order")
}

func TestOrderPagesRepackWithParts(t *testing.T) {
	t.Parallel()
	app := webtest.Sample(t)
	c := app.As(t, plant.Planner)
	form := orderFor(app, c, "ВП-6").Want("The set to fit", "52 × 36", "Spacer ring, unless the present one fits", "83 N·m").Follow("Record the work").Form()
	wantValues(t, form, "work_done", "gland_set", "material", string(plant.TRGRings), "torque_nm", "", "density_g_cm3", "", "pack_height_mm", "")
	form = wantRefused(t, form.Set("torque_nm", "83", "tightening_torque_nm", "120", "stem_measured_mm", "35,9", "permit", "7", "isolated", "yes"), "removal_reason")
	wantValues(t, form, "stem_measured_mm", "35,9", "torque_nm", "83")
	records := form.Set("removal_reason", "leak").Submit().Want("The work is recorded.").Texts("#records tr")
	if all := strings.Join(records, " "); len(records) != 2 || !strings.Contains(all, "It leaked") || !strings.Contains(all, "35.9") || strings.Contains(all, "120") {
		t.Errorf("it wrote %q, want the set and the stem, and no tightening", records)
	}
}

func TestOrderPagesKeepWhatWasTypedInAConflict(t *testing.T) {
	t.Parallel()
	app := webtest.Sample(t)
	c := app.As(t, plant.Planner)
	page := orderFor(app, c, "ВП-3")
	path, mine := page.URL.Path, page.FormAt("#plan form").Set("crew", "Смена А")
	done := page.Follow("Record the work").Form().Set("tightening_torque_nm", "97", "permit", "5", "isolated", "yes")
	app.As(t, plant.Admin).Get(path).FormAt("#plan form").Set("crew", "Смена Б").Submit().Want("The plan is saved.")

	again := mine.Submit().WantStatus(http.StatusConflict).Want("Saved at present: Смена Б").Form()
	wantValues(t, again, "crew", "Смена А")
	conflict := done.Submit().WantStatus(http.StatusConflict).WantNot("Saved at present")
	if said := conflict.Text("#unseen"); !strings.Contains(said, "Смена Б") || strings.Contains(said, "Raised") {
		t.Errorf("it says that this changed: %q", said)
	}
	again.Submit().WantPath(path).Follow("Cancel the order").Form().Set("reason", "Дубль").Submit().Want("Cancelled: Дубль")
	closed := conflict.Form().Submit().WantStatus(http.StatusConflict).Want("already been completed or cancelled", "Дубль")
	wantValues(t, closed.Form(), "tightening_torque_nm", "97", "permit", "5")
}

func TestOrderPagesDeferral(t *testing.T) {
	t.Parallel()
	app := webtest.Sample(t)
	c := app.As(t, plant.Planner)
	path := orderFor(app, c, "10LBA10AA001").URL.Path
	c.Get(path+"/defer").Want("No outage is planned", "Add an outage")
	orderOutage(t, app)
	form := wantRefused(t, c.Get(path+"/defer").Form().Set("deferral_reason", "Нет колец", "approved_by", "Главный инженер"), "out_of_service")
	form.Set("out_of_service", "yes").Submit().WantPath(path).Want("Deferred", "ТР-26", "Taken out of service")
	c.Get("/?urgency=now").Want("Deferred", "Нет колец")
	c.Get(app.ValvePath("10LBA10AA001")).Want("Deferred", "Taken out of service")
	wantTags(t, c.Get("/orders?state=deferred"), "10LBA10AA001")
	wantDocument(t, c, "job-cards.pdf?order="+strings.TrimPrefix(path, "/orders/"), "approved by Главный инженер")
	c.Get(path).Follow("Take out of the outage").Form().Submit().WantPath(path)
	wantTags(t, c.Get("/orders?state=deferred"), "")
	if !c.Get(path + "/complete").Form().Has("back_in_service") {
		t.Error("the form cannot put the valve back in service")
	}
}

func TestOrderPagesInBulk(t *testing.T) {
	t.Parallel()
	app := webtest.Sample(t)
	c, inspector := app.As(t, plant.Planner), app.User(plant.Inspector).ID.String()
	valve := func(tag string) string { return app.Valve(tag).Valve.ID.String() }
	c.Get("/").FormAt("#bulk").Submit().WantPath("/").Want("Nothing was ticked")
	orderBar(c.Get("/"), "valve", "x").Submit().WantStatus(http.StatusBadRequest)
	orderBar(c.Get("/"), "valve", valve("ВП-3"), valve("М-1")).Set("assignee", inspector).Submit().Want("The orders are raised.")
	wantTags(t, c.Get("/orders?assignee="+inspector), "М-1 ВП-3")
	c.Get("/?action=repair").FormAt("#bulk").Set("scope", "all").Submit().Want("The orders are raised.").WantNot("Raise an order")
	wantTags(t, c.Get("/orders?sort=tag&q=ВП"), "ВП-3 ВП-9 ВП-10 ВП-11")

	app.Advance(24 * time.Hour)
	c = app.As(t, plant.Planner)
	wantTags(t, c.Get("/orders?state=overdue"), "М-1")
	for _, chip := range c.Get("/orders").Doc.Find("a.chip").EachIter() {
		href := chip.AttrOr("href", "")
		if said, listed := chip.Find("b").Text(), len(tags(c.Get(href))); said != strconv.Itoa(listed) {
			t.Errorf("%s is counted as %s, and lists %d", href, said, listed)
		}
	}
	c.Get("/orders?state=lost").WantStatus(http.StatusBadRequest)

	first, second := app.Valve("ВП-9").Orders[0].ID.String(), app.Valve("ВП-10").Orders[0].ID.String()
	stale := orderBar(c.Get("/orders"), "order", first, second).Set("assignee", inspector)
	c.Get("/orders/"+second).FormAt("#plan form").Set("crew", "Смена А").Submit()
	stale.Submit().Want("none was assigned")
	wantTags(t, c.Get("/orders?assignee="+inspector), "М-1 ВП-3")
	orderBar(c.Get("/orders"), "order", first, second).Set("assignee", inspector).Submit().Want("The orders are assigned.", "Смена А")
	wantTags(t, c.Get("/orders?sort=tag&q=ВП&assignee="+inspector), "ВП-3 ВП-9 ВП-10")

	for _, s := range []struct {
		bar        *webtest.Form
		open, want string
	}{
		{orderBar(c.Get("/"), "valve", valve("ВП-9")), "materials", "/materials?valve=" + valve("ВП-9")},
		{c.Get("/?action=repair&sort=tag").FormAt("#bulk").Set("scope", "all"), "defect_list_xlsx", "/documents/defect-list.xlsx?action=repair"},
		{orderBar(c.Get("/orders"), "order", first), "job_cards", "/documents/job-cards.pdf?order=" + first},
	} {
		s.bar.Values.Set("open", s.open)
		if got := s.bar.Submit().URL.RequestURI(); got != s.want {
			t.Errorf("the bar opened %s, want %s", got, s.want)
		}
	}
}

func TestOrderPagesForEachRole(t *testing.T) {
	t.Parallel()
	app := webtest.Sample(t)
	planner, inspector := app.As(t, plant.Planner), app.User(plant.Inspector).ID.String()
	page := orderFor(app, planner, "ВП-3")
	path, id := page.URL.Path, strings.TrimPrefix(page.URL.Path, "/orders/")
	for _, role := range []plant.Role{plant.Manager, plant.Inspector} {
		c := app.As(t, role)
		c.Get(path).Want("97 N·m").WantNot("Record the work", "Who and when", "Cancel the order")
		bar := c.Get("/").WantNot("Raise").FormAt("#bulk")
		bar.Set("scope", "all").Submit().WantStatus(http.StatusForbidden)
		sent := url.Values{"csrf": bar.Values["csrf"], "version": {"1"}, "order": {id}, "version-" + id: {"1"}, "assignee": {inspector}}
		for _, to := range []string{"/orders/assign", path, path + "/complete", path + "/defer", path + "/release", path + "/cancel"} {
			c.Post(to, sent).WantStatus(http.StatusForbidden)
		}
	}
	page.FormAt("#plan form").Set("assignee", inspector).Submit().Want("The plan is saved.")
	app.As(t, plant.Inspector).Get(path).Follow("Record the work").Form().
		Set("tightening_torque_nm", "97", "permit", "5", "isolated", "yes").Submit().Want("The work is recorded.")
}

func TestOrderPagesOfAnotherPlant(t *testing.T) {
	t.Parallel()
	app := webtest.Sample(t)
	orderFor(app, app.As(t, plant.Planner), "ВП-3")
	app.Import("plant,tag\nДругая,Д-1\n")
	o, stranger := app.Valve("ВП-3").Orders[0], app.User(plant.Planner)
	stranger.Role, stranger.Grants = "", []plant.Grant{{PlantID: app.Valve("Д-1").Plant.ID, Role: plant.Planner}}

	board, err := app.Tracker.OrderBoard(t.Context(), stranger, tracker.OrderFilter{}, tracker.OrdersAll, tracker.Order{}, 1)
	app.Must(err)
	raised, err := app.Tracker.RaiseFiltered(t.Context(), stranger, tracker.ValveFilter{Work: true}, nil)
	app.Must(err)
	if len(board.Orders)+board.Counts[tracker.OrdersAll]+len(raised.New) > 0 {
		t.Errorf("a stranger sees %v and raised %d", board.Counts, len(raised.New))
	}
	err = app.Tracker.AssignOrders(t.Context(), stranger, []tracker.OrderRef{{ID: o.ID, Version: o.Version}}, &stranger.ID)
	if !errors.Is(err, tracker.ErrNotFound) {
		t.Errorf("a stranger assigning got %v", err)
	}
}

func TestOrderPagesOfferWhatFitsTheSeal(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	app.Import("plant,tag,pressure_mpa,temperature_c,medium,piston_liner_mm,piston_mm,seat_limit_cm3_min\nТЭЦ-1,ПК-1,14,540,steam,230,200,\nТЭЦ-1,З-1,14,540,steam,,,2\n")
	c := app.As(t, plant.Planner)
	c.Get(app.ValvePath("ПК-1")+"/new/inspection?seal=piston").Form().Set("state", "steaming").Submit()
	c.Get(app.ValvePath("З-1")+"/new/seat_test").Form().Set("seat_leak_cm3_min", "9").Submit()
	app.Advance(time.Minute)

	piston := orderFor(app, c, "ПК-1").Follow("Record the work").Form()
	if piston.Has("tightening_torque_nm") || piston.Has("stem_measured_mm") || !piston.Has("piston_measured_mm") {
		t.Errorf("the piston's form has %v", piston.Values)
	}
	piston.Set("removal_reason", "leak", "permit", "1", "isolated", "yes").Submit().Want("Awaits inspection").
		Follow("Log an inspection").Form().Set("state", "dry").Submit()
	if state := app.Valve("ПК-1").Orders[0].State; state != work.Verified {
		t.Errorf("the piston's order is %s", state)
	}

	seat := orderFor(app, c, "З-1").Follow("Record the work").Form()
	if seat.Has("material") || seat.Has("tightening_torque_nm") {
		t.Errorf("the seat's form has %v", seat.Values)
	}
	seat.Set("seat_leak_cm3_min", "0,5", "seat_restored", "yes", "permit", "2", "isolated", "yes").Submit().Want("Verified by the check")
}

func TestAnOrderIsNotTakenForThatOfOtherWork(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	app.Import("plant,tag,seat_limit_cm3_min\nТЭЦ-1,З-1,2\n")
	c, valve := app.As(t, plant.Planner), app.ValvePath("З-1")
	c.Get(valve+"/new/inspection").Form().Set("state", "jet").Submit()
	orderFor(app, c, "З-1")
	c.Get(valve+"/new/seat_test").Form().Set("seat_leak_cm3_min", "9").Submit()
	if got := app.As(t, plant.Inspector).Get(valve).Text("#orders"); !strings.Contains(got, "Stem gland") || !strings.Contains(got, "for the other work") {
		t.Errorf("with an order for the gland and none for the seat, the page says %q", got)
	}
}

// A gland tightened to 60 N·m of its 83 needs its load restored, which is no re-tightening.
func TestRestoringTheLoadLeadsWithTheDesignTorque(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	app.Import("plant,tag,installed_at,material,rings,closing_rings,torque_nm\nТЭЦ-1,ВП-1,2026-01-10,trg_rings,6,2,60\n")
	c := app.As(t, plant.Planner)
	order := orderFor(app, c, "ВП-1").Want("Re-tighten to 83 N·m")
	for _, page := range []*webtest.Page{order, order.Follow("Record the work"), c.Get(app.ValvePath("ВП-1") + "/new/tightening")} {
		if got := page.Texts("dd.figure"); len(got) == 0 || got[0] != "83 N·m" || slices.Contains(got, "97 N·m") {
			t.Errorf("%s leads with %q", page.URL.Path, got)
		}
	}
}
