package web_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/google/uuid"
	"github.com/xuri/excelize/v2"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/report/pdf/pdftest"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
)

// documentText is all that a PDF or a workbook says.
func documentText(t *testing.T, c *webtest.Client, path string) string {
	t.Helper()
	page := c.Get("/documents/" + path).WantStatus(http.StatusOK)
	if !strings.Contains(path, ".xlsx") {
		return strings.Join(pdftest.Pages(t, []byte(page.Body)), " ")
	}
	book, err := excelize.OpenReader(strings.NewReader(page.Body))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	var cells []string
	for _, sheet := range book.GetSheetList() {
		rows, err := book.GetRows(sheet)
		if err != nil {
			t.Fatal(err)
		}
		cells = append(cells, slices.Concat(rows...)...)
	}
	return strings.Join(strings.Fields(strings.Join(cells, " ")), " ")
}

// wantDocument looks for each text, or for its absence if it starts with "!".
func wantDocument(t *testing.T, c *webtest.Client, path string, texts ...string) {
	t.Helper()
	got := documentText(t, c, path)
	for _, text := range append(texts, "!"+i18n.Missing, "!<no value>") {
		if bare, absent := strings.CutPrefix(text, "!"); strings.Contains(got, bare) == absent {
			t.Errorf("%s: want %q in\n%.3000s", path, text, got)
		}
	}
}

// documentPlant has ВП-1 leaking on a TRG set. By RD 153 App. В its design torque
// is 83.27 N·m, so the first of three re-tightenings is 97 and the most 124.
func documentPlant(t *testing.T) *webtest.App {
	t.Helper()
	app := oneValve(t)
	app.Import("plant,tag,installed_at,material,rings,closing_rings,supplier,batch\nТЭЦ-1,ВП-1,2025-01-10,trg_rings,6,2,=Графит😀,П-7\n",
		"plant,tag,inspected_at,state,leak_cm3_min\nТЭЦ-1,ВП-1,2026-05-20 00:30,dripping,5\n")
	return app
}

func TestDocumentsFollowALeakToItsClaim(t *testing.T) {
	app := documentPlant(t)
	c, id := app.As(t, plant.Admin), app.Valve("ВП-1").Valve.ID
	valve := "?valve=" + id.String()
	wantDocument(t, c, "defect-log.xlsx", "20 May 2026 00:30", "No order.", "Not yet put right")
	// In UTC the leak was seen on the 19th.
	wantDocument(t, c, "defect-log.pdf?from=2026-05-20&to=2026-05-20", "ВП-1")
	wantDocument(t, c, "defect-log.pdf?to=2026-05-19", "!ВП-1", "No defects.")
	wantDocument(t, c, "defect-log.pdf?from=2026-05-21", "!ВП-1")

	_, err := app.Tracker.RaiseOrders(t.Context(), app.User(plant.Admin), []uuid.UUID{id}, nil)
	app.Must(err)
	wantDocument(t, c, "job-cards.pdf"+valve, "order 1", "Isolate and depressurise", "Re-tighten to 97 N·m", "124 N·m", "Work permit", "1 / 1", "!Assembly")
	wantDocument(t, c, "defect-list.xlsx?lang=ru", "Дефектная ведомость", "97 Н·м", "Задание № 1", "06.06.2026")
	wantDocument(t, c, "defect-log.xlsx", "Order 1: Open", "!No order.")

	app.Import("plant,tag,measured_at,stem_measured_mm\nТЭЦ-1,ВП-1,2026-05-25,35.8\n")
	wantDocument(t, c, "job-cards.pdf"+valve, "Tighten to 83 N·m", "!97 N·m", "Ø52", "Ø36", "≥ 35.84", "≤ 52.19", "Assembly")
	// The card's own table rejects a spacer's bore over 36 + IT11, which is less than 36 + 0.04 × 8.
	wantDocument(t, c, "job-cards.pdf"+valve, "≤ 36.16", "to H11, but 36.32")
	wantDocument(t, c, "materials.xlsx"+valve, "TRG sealing rings", "Parts to replace", "ВП-1 (4)")

	app.Import("plant,tag,installed_at,material\nТЭЦ-1,ВП-1,2026-05-30,trg_rings\n")
	if link := c.Get(app.ValvePath("ВП-1")).Doc.Find(`#documents a[href^="/documents/warranty.pdf"]`); link.Length() != 1 {
		t.Error("the claim is not offered once the set is replaced")
	}
	c.Get("/documents/warranty" + valve).Want("leaked on")
	wantDocument(t, c, "warranty.xlsx"+valve, "=Графит😀", "П-7", "10 Jan 2029", "Taken out 30 May 2026", "Not recorded")
	wantDocument(t, c, "warranty.pdf"+valve+"&lang=ru", "=Графит\ufffd", "10.01.2029")
}

func TestDocumentsRefuseBadAddressesAndOtherPlants(t *testing.T) {
	app := documentPlant(t)
	app.Import("plant,tag\nГРЭС,Чужой\n")
	c, own, other := app.As(t, plant.Admin), app.Valve("ВП-1").Valve, app.Valve("Чужой").Valve
	for path, why := range map[string]string{
		"defect-list.pdf?lang=de": "lang", "job-cards.pdf?order=1": "order", "defect-log.pdf?from=soon": "from",
		"defect-log.pdf?from=2026-05-02&to=2026-05-01": "ends before",
		"job-cards.pdf?valve=" + other.ID.String():     "no work", "warranty.pdf?valve=" + other.ID.String(): "within its warranty",
	} {
		c.Get("/documents/" + path).WantStatus(http.StatusBadRequest).Want(why)
	}
	c.Get(app.ValvePath("Чужой")).WantNot("Job card")
	c.Get("/documents/defect-log").Want("Defect log", "ГРЭС")
	for _, role := range plant.Roles {
		wantDocument(t, app.As(t, role), "defect-list.pdf", "ВП-1")
	}

	app.Must(app.Tracker.SaveUser(t.Context(), tracker.Operator, plant.User{
		ID: uuid.New(), Login: "stranger", Name: "Stranger", Grants: []plant.Grant{{PlantID: other.PlantID, Role: plant.Roles[0]}},
	}, webtest.Password))
	stranger := app.Visitor(t)
	stranger.SignIn("stranger", webtest.Password)
	for _, name := range []string{"defect-list", "materials", "defect-log"} {
		wantDocument(t, stranger, name+".xlsx?valve="+own.ID.String(), "!ВП-1", "!ТЭЦ-1")
	}
	stranger.Get("/documents/job-cards.pdf?valve=" + own.ID.String()).WantStatus(http.StatusBadRequest)
	stranger.Get("/documents/warranty.pdf?valve=" + own.ID.String()).WantStatus(http.StatusNotFound)
	stranger.Get("/documents/defect-log.pdf?place=" + own.PlantID.String()).WantStatus(http.StatusNotFound)
}

func TestDocumentsOfTheDemoAreWholeAndSayTheyAreMadeUp(t *testing.T) {
	c := webtest.Demo(t).As(t, plant.Admin)
	for _, name := range []string{"job-cards.pdf", "defect-list.pdf", "materials.xlsx", "defect-log.pdf"} {
		wantDocument(t, c, name, "made up", "!\ufffd")
	}
}
