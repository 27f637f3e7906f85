package web_test

import (
	"encoding/csv"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/sheet"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
)

// exported follows a page's link to one format.
func exported(t *testing.T, c *webtest.Client, page *webtest.Page, format string) string {
	t.Helper()
	href, ok := page.Doc.Find(`.export a[href*="export.` + format + `"]`).Attr("href")
	if !ok {
		t.Fatalf("%s has no link to %s", page.URL.RequestURI(), format)
	}
	file := c.Get(href).WantStatus(http.StatusOK)
	if name := file.Header.Get("Content-Disposition"); !strings.HasPrefix(name, "attachment") || !strings.HasSuffix(name, "."+format) {
		t.Errorf("%s is sent as %q", href, name)
	}
	return file.Body
}

func exportedCSV(t *testing.T, c *webtest.Client, path string) [][]string {
	t.Helper()
	text, marked := strings.CutPrefix(exported(t, c, c.Get(path), "csv"), "\uFEFF")
	r := csv.NewReader(strings.NewReader(text))
	r.Comma = ';'
	rows, err := r.ReadAll()
	if err != nil || !marked || !strings.HasSuffix(text, "\r\n") || strings.Contains(text, i18n.Missing) || strings.Contains(text, "<no value>") {
		t.Fatalf("%s: %v, in %.2000q", path, err, text)
	}
	return rows
}

// exportedXLSX gives the cells as they are stored.
func exportedXLSX(t *testing.T, c *webtest.Client, path string) [][]string {
	t.Helper()
	book, err := excelize.OpenReader(strings.NewReader(exported(t, c, c.Get(path), "xlsx")))
	if err != nil {
		t.Fatal(path, err)
	}
	defer book.Close()
	rows, err := book.GetRows(book.GetSheetName(0), excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(path, err)
	}
	return rows
}

func exportedColumn(t *testing.T, rows [][]string, title string) (cells []string) {
	t.Helper()
	at := slices.Index(rows[0], title)
	if at < 0 {
		t.Fatalf("no column %q among %q", title, rows[0])
	}
	for _, row := range rows[1:] {
		cells = append(cells, append(row, make([]string, len(rows[0]))...)[at])
	}
	return cells
}

// everyPage collects the texts of a list from all its pages.
func everyPage(c *webtest.Client, path, selector string) (texts []string) {
	for more := true; more; {
		page := c.Get(path).WantStatus(http.StatusOK)
		texts = append(texts, page.Texts(selector)...)
		path, more = page.Doc.Find(`.pager a[rel=next]`).Attr("href")
		path, _, _ = strings.Cut(path, "#")
	}
	return texts
}

func TestEveryListIsExportedAsItsPagesShowIt(t *testing.T) {
	t.Parallel()
	app := webtest.Demo(t)
	c := app.As(t, plant.Planner)
	first := func(path, selector string) string {
		href, _ := c.Get(path).Doc.Find(selector).Attr("href")
		return href
	}
	const tag = "tbody th a.tag"
	for _, list := range []struct{ path, selector, column string }{
		{"/", tag, "Tag"},
		{"/?action=replace&sort=-tag", tag, "Tag"},
		{"/valves?sort=-series", tag, "Tag"},
		{"/valves?show=gaps&q=1", tag, "Tag"},
		{first("/", tag), "table.history tbody th", ""},
		{"/orders?state=all&sort=-assignee", "tbody a.tag", "Tag"},
		{"/orders", "tbody a.tag", "Tag"},
		{"/outages", tag, "Outage"},
		{first("/outages", tag), tag, "Tag"},
		{"/stock", "tbody th a", "Item"},
		{first("/stock", "tbody th a"), "tbody th", ""},
		{"/due?due=week", tag, "Tag"},
		{"/routes", tag, "Route"},
		{first("/routes", tag), "table.stops a.tag", "Tag"},
		{"/rounds", ".walk a.tag", "Route"},
		{"/rounds/finished", tag, "Route"},
		{first("/rounds/finished", tag), tag, "Tag"},
		{"/dashboard/list", tag, "Tag"},
		{"/dashboard/list?figure=opened", tag, "Tag"},
		{"/dashboard/list?figure=loss&months=1", tag, "Tag"},
		{"/dashboard/list?figure=inspections&months=1", tag, "Tag"},
		{"/reliability/sets?show=failed", tag, "Tag"},
		{"/reliability?by=supplier", "#compare " + tag, ""},
		{first("/", tag) + "/audit", "table.audit tbody th", ""},
		{"/inbox?topic=unassigned", "tbody a.tag", "Tag"},
	} {
		t.Run(list.path, func(t *testing.T) {
			own := app.Visitor(t)
			own.Jar = c.Jar
			want := everyPage(own, list.path, list.selector)
			for _, rows := range [][][]string{exportedCSV(t, own, list.path), exportedXLSX(t, own, list.path)} {
				if len(want) == 0 || len(rows)-1 != len(want) {
					t.Fatalf("%d rows exported, %d shown", len(rows)-1, len(want))
				}
				if list.column == "" {
					continue
				}
				for i, got := range exportedColumn(t, rows, list.column) {
					if strings.Join(strings.Fields(got), " ") != want[i] {
						t.Fatalf("row %d is %q, and %q on the page", i+1, got, want[i])
					}
				}
			}
		})
	}
	if got := exportedColumn(t, exportedCSV(t, app.As(t, plant.Admin), "/users"), "Login"); !slices.Contains(got, "manager") {
		t.Errorf("the users are %q", got)
	}
	needed := c.Get("/materials").Texts(`td[data-label="Needed"]`)
	if got := exportedColumn(t, exportedCSV(t, c, "/materials"), "Needed"); len(needed) == 0 || !slices.Equal(got[:len(needed)], needed) {
		t.Errorf("the materials needed are %q, and %q on the page", got, needed)
	}
	for _, lang := range i18n.Langs {
		c.Header.Set("Accept-Language", string(lang))
		wantRegisterReadBack(t, app, c)
	}
}

// wantRegisterReadBack imports the exported register, which must change nothing.
func wantRegisterReadBack(t *testing.T, app *webtest.App, c *webtest.Client) {
	t.Helper()
	for _, format := range []string{"csv", "xlsx"} {
		file := sheet.ReadAll("register."+format, strings.NewReader(exported(t, c, c.Get("/valves"), format)), sheet.Choices{})[0]
		report, err := app.Tracker.Import(t.Context(), tracker.Operator, []*sheet.File{file}, tracker.ImportOptions{DryRun: true})
		app.Must(err)
		for _, problem := range report.Problems {
			t.Fatal(i18n.For(i18n.English).Say(problem.Located()))
		}
		// The verdict, the checks not made, and the four columns on the last inspection.
		if f := report.Files[0]; f.New+f.Changed > 0 || f.Unchanged == 0 || len(f.Ignored) != 6 {
			t.Errorf("%+v", f)
		}
	}
}

func TestAnExportHasRealNumbersAndThePlantsOwnTime(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	app.Import("tag,inspected_at,leak,leak_unit\nВП-1,2025-12-31T21:00:00Z,3.5,cm3/min\n")
	c := app.As(t, plant.Manager)
	book, text := exportedXLSX(t, c, "/valves"), exportedCSV(t, c, "/valves")
	// It was then midnight in Moscow, and 1 January 2026 is day 46023 of Excel's calendar.
	for title, want := range map[string][2]string{
		"Last seen": {"46023", "01.01.2026 00:00"}, "Last seen leaking, cm³/min": {"3.5", "3,5"}, "Limit in force, cm³/min": {"3", "3"},
	} {
		if got := [2]string{exportedColumn(t, book, title)[0], exportedColumn(t, text, title)[0]}; got != want {
			t.Errorf("%s = %q, want %q", title, got, want)
		}
	}
}

func TestExportedTextStaysTextAndComesBack(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	app.Import("plant,tag,name,series,dn_mm,temperature_c\n=ТЭЦ,=1+1,+7 на крышке,1-2,50,-20\n=ТЭЦ,00123,@SUM(A1),,50,\n=ТЭЦ,-5,''=x,,50,\n")
	c := app.As(t, plant.Planner)
	for _, want := range []struct{ got, want []string }{
		{exportedColumn(t, exportedCSV(t, c, "/valves"), "Tag"), []string{"'-5", "'=1+1", `="00123"`}},
		{exportedColumn(t, exportedXLSX(t, c, "/valves"), "Tag"), []string{"-5", "00123", "=1+1"}},
		{exportedColumn(t, exportedCSV(t, c, "/valves"), "Name"), []string{"''=x", "'+7 на крышке", "'@SUM(A1)"}},
	} {
		if slices.Sort(want.got); !slices.Equal(want.got, want.want) {
			t.Errorf("got %q, want %q", want.got, want.want)
		}
	}
	wantRegisterReadBack(t, app, c)
}

func TestALongExportKeepsItsOrderFromChunkToChunk(t *testing.T) {
	t.Parallel()
	const valves = 1100
	app := webtest.New(t)
	var register strings.Builder
	register.WriteString("plant,tag,name,dn_mm,pressure_mpa\n")
	want := make([]string, valves)
	for i := range valves {
		fmt.Fprintf(&register, "ТЭЦ,V%04d,N%04d,50,1\n", i, i*7%valves)
		want[valves-1-i*7%valves] = fmt.Sprintf("V%04d", i)
	}
	app.Import(register.String())
	if got := exportedColumn(t, exportedCSV(t, app.As(t, plant.Manager), "/valves?sort=-name&page=3"), "Tag"); !slices.Equal(got, want) {
		t.Errorf("%d rows, starting with %q", len(got), got[:min(len(got), 5)])
	}
}

func TestTheLogsAreExportedWhole(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	var log strings.Builder
	log.WriteString("tag,read_at,hours\n")
	for day := range 600 {
		fmt.Fprintf(&log, "ВП-1,%s,%d\n", webtest.Start.AddDate(0, 0, day-600).Format("2006-01-02"), day)
	}
	app.Import(log.String())
	c := app.As(t, plant.Admin)
	changes := exportedColumn(t, exportedCSV(t, c, "/audit?kind=record"), "Change")
	if slices.Sort(changes); len(changes) != 600 || len(slices.Compact(changes)) != 600 {
		t.Errorf("the audit log has %d rows, want 600 different ones", len(changes))
	}
	if hours := exportedColumn(t, exportedXLSX(t, c, app.ValvePath("ВП-1")), "Running hours, h"); len(hours) != 600 || hours[0] != "599" {
		t.Errorf("the history has %d rows, from %q", len(hours), hours[0])
	}
	if added := exportedColumn(t, exportedCSV(t, c, "/imports"), "New"); !slices.Equal(added, []string{"600", "1"}) {
		t.Errorf("the imports added %q", added)
	}
	for _, list := range []string{"/backups", "/mail", "/tokens", "/reliability/forecast"} {
		c.Get(list + "/export.xlsx").WantStatus(http.StatusOK)
	}
}

func TestAnExportHoldsNothingOfAnotherPlant(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	app.Import("plant,tag,pressure_mpa,medium\nOurs,OWN-1,10,steam\nTheirs,SECRET-1,10,steam\n",
		"plant,tag,inspected_at,state,no_travel\nOurs,OWN-1,2026-01-05,steaming,yes\nTheirs,SECRET-1,2026-01-05,steaming,yes\n")
	_, err := app.Tracker.RaiseFiltered(t.Context(), tracker.Operator, tracker.ValveFilter{Work: true}, nil)
	app.Must(err)
	user := app.User(plant.Planner).User
	user.Role, user.Grants = "", []plant.Grant{{PlantID: app.Valve("OWN-1").Plant.ID, Role: plant.Planner}}
	app.Must(app.Tracker.SaveUser(t.Context(), tracker.Operator, user, ""))
	c := app.As(t, plant.Planner)
	for _, list := range []string{"", "/valves", "/orders", "/due", "/materials", "/inbox", "/dashboard/list"} {
		if body := c.Get(list + "/export.csv").WantStatus(http.StatusOK).Body; !strings.Contains(body, "OWN-1") || strings.Contains(body, "SECRET") || strings.Contains(body, "Theirs") {
			t.Errorf("%s gives %s", list, body)
		}
	}
	if body := c.Get("/valves/export.csv?place=" + app.Valve("SECRET-1").Plant.ID.String()).Body; strings.Count(body, "\n") != 1 {
		t.Errorf("the other plant's register is %s", body)
	}
	c.Get(app.ValvePath("SECRET-1") + "/export.xlsx").WantStatus(http.StatusNotFound)
	c.Get("/users/export.csv").WantStatus(http.StatusForbidden)
	c.Get("/audit/export.csv").WantStatus(http.StatusForbidden)
	c.Get(app.ValvePath("SECRET-1") + "/audit/export.csv").WantStatus(http.StatusNotFound)
	c.Get("/mail/export.csv").WantStatus(http.StatusForbidden)
	c.Get("/valves/export.csv?show=nonsense").WantStatus(http.StatusBadRequest).Want("show")
	app.Visitor(t).Get("/valves/export.csv").WantPath("/login")
}
