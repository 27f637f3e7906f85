package web_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
)

func TestLabelOpensAndFindsItsValve(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	id, valve := app.Valve("ВП-1").Valve.ID, app.ValvePath("ВП-1")
	address := "/v/" + id.String()
	app.As(t, plant.Manager).Get(address).WantPath(valve)
	c := app.Visitor(t)
	c.Get(address).WantPath("/login").Form().Set("login", "inspector", "password", webtest.Password).Submit().WantPath(valve + "/new/inspection")
	c.Get("/v/" + plant.NewID().String()).WantStatus(http.StatusNotFound)

	search := func(text string) *webtest.Page { return c.Get("/valves?show=repair&q=" + url.QueryEscape(text)) }
	search("https://old.example:8443" + address).Want("ВП-1")
	search("https://old.example/v/" + plant.NewID().String()).WantNot("ВП-1")
	app.Must(app.Tracker.SetRetired(t.Context(), tracker.Operator, id, true))
	search(address).Want("ВП-1")
	c.Get(address).WantPath(valve)
}

func TestLabelsPageCountsSheetsUpToTheLimit(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	var register strings.Builder
	for i := range 1200 {
		fmt.Fprintf(&register, "ТЭЦ-1,Блок 2,Др-%d\n", i)
	}
	app.Import("plant,unit,tag\n" + register.String())
	c := app.As(t, plant.Manager)
	c.Get("/labels?q=Др").Want("1200 labels on 50 sheets", "--base-url", "A phone cannot open")
	c.Get("/labels?q=Др&start=2").Want("on 51 sheets")
	c.Get("/labels").Want("At most 1200 labels").WantNot("Open the PDF")
	c.Get(app.ValvePath("ВП-1")).Follow("Print a QR label").Want("1 label on 1 sheet", "ВП-1")
	one := "/labels.pdf?valve=" + app.Valve("ВП-1").Valve.ID.String()
	if file := c.Get(one + "&start=24").WantStatus(http.StatusOK); !strings.HasPrefix(file.Body, "%PDF") {
		t.Error("that is no PDF")
	}
	for _, path := range []string{"/labels.pdf", "/labels.pdf?q=nothing", one + "&start=25", one + "&start=0", one + "&start=x", one + "&format=a5", one + "0"} {
		c.Get(path).WantStatus(http.StatusBadRequest)
	}
}
