package web_test

import (
	"net/http"
	"net/url"
	"testing"
	"time"

	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
)

func TestSignInAndOut(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	c := app.Visitor(t)
	door := c.Get("/valves?q=ВП").WantPath("/login")
	wrong := door.Form().Set("login", " Planner", "password", "not the password").Submit()
	wrong.WantStatus(http.StatusUnauthorized).Want("The login or the password is wrong.")
	wantValues(t, wrong.Form(), "login", " Planner", "password", "")

	page := wrong.Form().Set("password", webtest.Password).Submit().WantPath("/valves").Want("The planner")
	if q := page.URL.Query().Get("q"); q != "ВП" {
		t.Errorf("the search became %q", q)
	}
	c.Get("/login").WantPath("/")

	copied := app.Visitor(t)
	copied.Jar.SetCookies(page.URL, c.Jar.Cookies(page.URL))
	copied.Get("/").WantPath("/")
	page.FormAt(`form[action="/logout"]`).Submit().WantPath("/login")
	c.Get("/").WantPath("/login")
	copied.Get("/").WantPath("/login")
}

func TestGuessingIsSlowedDown(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	c := app.Visitor(t)
	for range 10 {
		c.SignIn("admin", "a wrong guess").WantStatus(http.StatusUnauthorized)
	}
	c.SignIn("admin", webtest.Password).WantStatus(http.StatusTooManyRequests).Want("15 minutes")
	app.Advance(16 * time.Minute)
	c.SignIn("admin", webtest.Password).WantPath("/")
}

// The client reports a redirect to another site, and does not follow it.
func TestNextStaysOnThisSite(t *testing.T) {
	t.Parallel()
	c := webtest.New(t).As(t, plant.Manager)
	for next, want := range map[string]string{
		"/valves?show=ok": "/valves", "": "/", "valves": "/", "javascript:void(0)": "/",
		"https://other.invalid/": "/", "//other.invalid": "/", `/\other.invalid`: "/", "/\t/other.invalid": "/",
	} {
		for _, path := range []string{"/login", "/lang/en"} {
			c.Get(path + "?next=" + url.QueryEscape(next)).WantPath(want)
		}
	}
}

func TestAFormSentAfterSigningOutCanBeSentAgain(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	c := app.As(t, plant.Inspector)
	page := c.Get(app.ValvePath("ВП-1") + "/new/inspection")
	form := page.Form().Set("state", "dry")
	page.FormAt(`form[action="/logout"]`).Submit()
	form.Submit().WantStatus(http.StatusUnauthorized).Want("Nothing was saved yet.")

	c.Header.Set("HX-Request", "true")
	if got := c.Get("/valves").WantStatus(http.StatusUnauthorized).Header.Get("HX-Refresh"); got != "true" {
		t.Errorf("HX-Refresh is %q, so htmx would not show the sign-in page", got)
	}
	c.Header.Del("HX-Request")

	c.SignIn("inspector", webtest.Password)
	form.Submit().Want("The record is saved.")
}

func TestTheSetupLinkWorksOnce(t *testing.T) {
	t.Parallel()
	app := webtest.Empty(t)
	token, err := app.Tracker.OfferSetup(t.Context(), tracker.Operator)
	app.Must(err)
	c := app.Visitor(t)
	c.Get("/setup/another").WantStatus(http.StatusNotFound)
	late := app.Visitor(t).Get("/setup/"+token).Form().Set("login", "late", "full_name", "Late", "password", webtest.Password)

	form := c.Get("/setup/"+token).Form().Set("login", "chief", "full_name", "Chief", "password", "123456789")
	wantRefused(t, form, "password").Set("password", "1234567890").Submit().WantPath("/").
		Want("You are the administrator.", "There are no valves yet")
	c.Get("/users").WantPath("/users")
	late.Submit().WantStatus(http.StatusNotFound).Want("This link has been used")
}

func TestChangingAPasswordEndsOtherSessions(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	here, elsewhere := app.As(t, plant.Manager), app.As(t, plant.Manager)
	form := here.Get("/account").Form().Set("current_password", "not that one", "password", "новый пароль")
	wantRefused(t, form, "current_password")
	form.Set("current_password", webtest.Password).Submit().WantPath("/account").Want("Your password is changed.")
	elsewhere.Get("/").WantPath("/login")
	elsewhere.SignIn("manager", webtest.Password).WantStatus(http.StatusUnauthorized)
	elsewhere.SignIn("manager", "новый пароль").WantPath("/")
}

func TestLanguage(t *testing.T) {
	t.Parallel()
	c := webtest.New(t).As(t, plant.Manager)
	wantLang := func(page *webtest.Page, want string) {
		t.Helper()
		if got := page.Doc.Find("html").AttrOr("lang", ""); got != want {
			t.Errorf("asking for %q gave %q, want %q", c.Header.Get("Accept-Language"), got, want)
		}
	}
	for header, want := range map[string]string{"ru-RU,ru;q=0.9,en;q=0.8": "ru", "en-GB,ru;q=0.5": "en", "de,ru;q=0.5": "ru"} {
		c.Header.Set("Accept-Language", header)
		wantLang(c.Get("/"), want)
	}
	c.Header.Set("Accept-Language", "en")
	page := c.Get("/valves?show=ok").Follow("Русский").WantPath("/valves").Want("Реестр")
	if page.URL.RawQuery != "show=ok" {
		t.Errorf("the switch lost the filter: %s", page.URL)
	}
	wantLang(c.Get("/"), "ru")
	wantLang(page.Follow("English"), "en")
	c.Get("/lang/de").WantStatus(http.StatusNotFound)
}

func TestAnUnknownAddressKeepsItsReaderSignedIn(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	app.Visitor(t).Get("/nowhere").WantStatus(http.StatusNotFound).WantNot("Sign out")
	c := app.As(t, plant.Manager)
	c.Get("/nowhere").WantStatus(http.StatusNotFound).FormAt(`form[action="/logout"]`).Submit().WantPath("/login")
	c.Get("/").WantPath("/login")
}
