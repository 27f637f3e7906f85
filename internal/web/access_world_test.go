package web_test

import (
	"bytes"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/xuri/excelize/v2"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/report/pdf"
	"salnik/internal/report/pdf/pdftest"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
	"salnik/views"
)

// guest is someone with a browser and an API token.
type guest struct {
	name          string
	actor         tracker.Actor
	browser, api  *webtest.Client
	csrf, tokenID string
}

func newGuest(t *testing.T, app *webtest.App, login string, role plant.Role, grants ...plant.Grant) *guest {
	t.Helper()
	u := plant.User{ID: plant.NewID(), Login: login, Name: login, Grants: grants}
	if grants == nil {
		u.Role = role
	}
	app.Must(app.Tracker.SaveUser(t.Context(), tracker.Operator, u, webtest.Password))
	g := &guest{name: login, browser: app.Visitor(t), api: app.Visitor(t)}
	g.csrf = g.browser.SignIn(login, webtest.Password).WantPath("/").Doc.Find(`[name=`+views.CSRFField+`]`).AttrOr("value", "")
	var err error
	g.actor, err = app.Tracker.SignIn(t.Context(), login, webtest.Password, "")
	app.Must(err)
	token := plant.Token{ID: plant.NewID(), Name: "ERP", Role: role}
	secret, err := app.Tracker.CreateToken(t.Context(), g.actor, token)
	app.Must(err)
	g.tokenID = token.ID.String()
	g.api.Header.Set("Authorization", "Bearer "+secret)
	return g
}

// addOutsider adds a small plant, and someone who administers only that.
func addOutsider(t *testing.T, app *webtest.App) *guest {
	t.Helper()
	app.Import("plant,unit,tag,series,pressure_mpa,temperature_c,medium,bolt_mm\nСвоя,Свой блок,СВОЙ-1,880-100-Э,18.1,215,water,16\n",
		"plant,tag,installed_at,material\nСвоя,СВОЙ-1,2025-01-01 10:00,trg_rings\n", "plant,tag,inspected_at,state\nСвоя,СВОЙ-1,2026-05-20 09:00,jet\n")
	return newGuest(t, app, "outsider", plant.Admin, plant.Grant{PlantID: app.Valve("СВОЙ-1").Valve.PlantID, Role: plant.Admin})
}

// world is the demo plant with one of everything, and a member of each role.
type world struct {
	*webtest.App
	db      *pgx.Conn
	ids     map[string]string
	members map[plant.Role]*guest
	chief   *guest
}

func newWorld(t *testing.T) *world {
	t.Helper()
	w := &world{App: webtest.Demo(t), members: map[plant.Role]*guest{}}
	ctx := t.Context()
	var err error
	w.db, err = pgx.Connect(ctx, w.DatabaseURL)
	w.Must(err)
	t.Cleanup(func() { _ = w.db.PgConn().Conn().Close() })
	places, err := w.Tracker.Places(ctx, tracker.Operator)
	w.Must(err)
	home := places.Plants[0]
	w.chief = newGuest(t, w.App, "chief", plant.Admin)
	for _, role := range plant.Roles {
		grant, staff := plant.Grant{PlantID: home.ID, Role: role}, w.User(role).User
		staff.Role, staff.Grants = "", []plant.Grant{grant}
		w.Must(w.Tracker.SaveUser(ctx, tracker.Operator, staff, ""))
		w.members[role] = newGuest(t, w.App, "member-"+string(role), role, grant)
	}
	w.Import("plant,tag\n" + home.Name + ",ЧУЖОЙ-1\n")
	planner, file := w.members[plant.Planner], strings.NewReader("tag,inspected_at,state\nЧУЖОЙ-1,2026-01-01,парние\n")
	upload, job, err := w.Tracker.StartUpload(ctx, planner.actor, plant.NewID(), []tracker.SentFile{{Name: "log.csv", Size: file.Size(), Content: file}}, i18n.English)
	w.Must(err)
	w.Must(job(ctx))

	w.ids = map[string]string{"plants": home.ID.String(), "users": planner.actor.ID.String(), "tokens": planner.tokenID, "uploads": upload.String()}
	const order, photo = `FROM orders WHERE state = 'open' AND seal = '' AND outage_id IS NULL ORDER BY number`, `FROM photos ORDER BY id`
	const round = `FROM rounds WHERE finished_at IS NULL ORDER BY id`
	for word, sql := range map[string]string{
		"orders": `id ` + order, "work-orders": `id ` + order, "valves": `valve_id ` + order, "v": `valve_id ` + order,
		"tag": `(SELECT tag FROM valves WHERE id = valve_id) ` + order, "photos": `id ` + photo, "records": `record_id ` + photo,
		"rounds": `id ` + round, "routes": `route_id ` + round, "stop": `stops[1] ` + round,
		"warranted": `valve_id FROM assessment_details WHERE body::text LIKE '%warranty%' ORDER BY valve_id`,
		"units":     `id FROM units ORDER BY name`, "outages": `id FROM outages ORDER BY starts_on DESC`, "imports": `id FROM imports`,
		"stock": `id FROM stock_items ORDER BY id`, "materials": `id FROM stock_items ORDER BY id`,
	} {
		var id string
		w.Must(w.db.QueryRow(ctx, `SELECT x::text FROM (SELECT `+sql+` LIMIT 1) one (x)`).Scan(&id))
		w.ids[word] = id
	}
	return w
}

// changes counts the rows of everything that people can change.
func (w *world) changes(t *testing.T) (n int) {
	t.Helper()
	for _, name := range []string{"audit", "records", "voids", "photos", "photo_withdrawals", "order_events", "scope_decisions", "stock_movements", "round_entries", "uploads"} {
		var rows int
		w.Must(w.db.QueryRow(t.Context(), `SELECT count(*) FROM `+name).Scan(&rows))
		n += rows
	}
	return n
}

var idInPath, placeholder = regexp.MustCompile(`([\w-]+)/:id`), regexp.MustCompile(`<[\w-]+>`)

func (w *world) fill(text string, g *guest) string {
	text = strings.NewReplacer(":lang", "en", ":token", "spent", ":kind", "inspection", ":number", "1", ":photo", "<photos>",
		"/calc/:name", "/calc/tightening", ":page", "rules", ":version/:name", views.AppVersion()+"/page.js", "*", "page.js",
		"<new>", plant.NewID().String(), "<me>", g.actor.ID.String()).Replace(idInPath.ReplaceAllString(text, "$1/<$1>"))
	return placeholder.ReplaceAllStringFunc(text, func(word string) string { return url.QueryEscape(w.ids[strings.Trim(word, "<>")]) })
}

// send makes a row's request as g. A form goes as its page offers it to the chief, with the row's values over it.
func (w *world) send(g *guest, method string, row access, query string, offered url.Values) *webtest.Page {
	path, body := w.fill(strings.TrimSuffix(row.path+"?"+query, "?"), g), w.fill(row.body, g)
	if strings.HasPrefix(path, "/api/") {
		return g.api.Do(method, path, "application/json", strings.NewReader(body))
	}
	if method == get {
		return g.browser.Get(path)
	}
	values, _ := url.ParseQuery(body)
	form := url.Values{"id": {plant.NewID().String()}}
	maps.Copy(form, offered)
	maps.Copy(form, values)
	form.Set(views.CSRFField, g.csrf)
	return g.browser.Post(path, form)
}

// entitled is someone who may use a route.
func (w *world) entitled(row access) *guest {
	if row.who == owner {
		return w.members[plant.Planner]
	}
	return w.chief
}

// chance matches what differs between two installations whatever their data.
var chance = regexp.MustCompile(`[0-9a-f]{8}-[0-9a-f-]{27}|#?\b[a-z2-7]{16}\b|127\.0\.0\.1:\d+|"(next_cursor|next_changed_since|changed_at)":"[^"]*"`)

// told is all that an answer tells its reader.
func told(t *testing.T, page *webtest.Page) string {
	t.Helper()
	text := page.Body
	switch kind := page.Header.Get("Content-Type"); {
	case strings.HasPrefix(kind, "text/html"):
		text = page.Text("main")
	case kind == pdf.ContentType:
		text = strings.Join(strings.Fields(strings.Join(pdftest.Pages(t, []byte(page.Body)), " ")), " ")
	case kind == table.XLSXContentType:
		book, err := excelize.OpenReader(bytes.NewReader([]byte(page.Body)))
		if err != nil {
			t.Fatal(err)
		}
		defer book.Close()
		text = ""
		for _, name := range book.GetSheetList() {
			rows, _ := book.GetRows(name) // the sheet is there
			text += fmt.Sprintln(name, rows)
		}
	}
	return fmt.Sprint(page.Status, " ", http.StatusText(page.Status), ": ", chance.ReplaceAllString(text, "…"))
}
