// Package webtest runs the application for tests, on a real PostgreSQL, and
// uses it as people do: through its forms with a Client, or in Chromium with a
// Browser. A package that imports it needs pgtest.Main.
package webtest

import (
	"log/slog"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/labstack/echo/v4"

	"salnik/internal/api"
	"salnik/internal/auth"
	"salnik/internal/i18n"
	"salnik/internal/observe"
	"salnik/internal/plant"
	"salnik/internal/sheet"
	"salnik/internal/store"
	"salnik/internal/store/storetest"
	"salnik/internal/tracker"
	"salnik/internal/web"
	"salnik/seeds"
	"salnik/views"
)

// Password is that of every user of New. Their login is their role.
const Password = "a test password"

// Start is what the clock shows at first: noon in Moscow.
var Start = time.Date(2026, 6, 1, 9, 0, 0, 0, time.UTC)

// App is the application, served on a loopback port until the test ends.
type App struct {
	URL     string
	Tracker *tracker.Tracker
	DB      *store.DB
	// DatabaseURL is for a test that must go behind the application's back.
	DatabaseURL string
	// Routes are all that the server answers.
	Routes []*echo.Route
	// ExpectErrors stops an error in the server's log from failing the test.
	ExpectErrors atomic.Bool

	t     testing.TB
	now   atomic.Pointer[time.Time]
	users map[plant.Role]tracker.Actor
}

// Empty is a new installation, with no users and no plants.
func Empty(t testing.TB) *App { return start(t, false) }

// EmptyDemo is Empty on a server that marks its pages as the demo's.
func EmptyDemo(t testing.TB) *App { return start(t, true) }

// New has a user of each role, and no plants.
func New(t testing.TB) *App { return Empty(t).addUsers() }

// Sample is New with testdata/plant imported. Its verdicts at Start are in
// testdata/plant-expected.csv.
func Sample(t testing.TB) *App {
	t.Helper()
	a := New(t)
	names, err := filepath.Glob(filepath.Join(a.moduleRoot(), "testdata/plant/*.csv"))
	if err != nil || len(names) == 0 {
		t.Fatal("webtest: the sample plant's files are missing:", err)
	}
	texts := make([]string, len(names))
	for i, name := range names {
		text, err := os.ReadFile(name)
		a.Must(err)
		texts[i] = string(text)
	}
	a.Import(texts...)
	return a
}

// moduleRoot is found from the package's directory, in which a test runs.
func (a *App) moduleRoot() string {
	dir, err := os.Getwd()
	a.Must(err)
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
	}
	return dir
}

// Demo has the demo plant, which is slow to load, and a user of each role.
func Demo(t testing.TB) *App {
	t.Helper()
	a := start(t, true)
	_, err := a.Tracker.OpenDemo(t.Context(), tracker.Operator, seeds.Demo)
	a.Must(err)
	return a.addUsers()
}

func start(t testing.TB, demo bool) *App {
	t.Helper()
	a := &App{t: t, users: map[plant.Role]tracker.Actor{}}
	a.SetNow(Start)
	a.DB, a.DatabaseURL = storetest.Open(t)
	a.Tracker = tracker.New(a.DB, a.Now)
	log := slog.New(slog.NewTextHandler(errorLog{a}, &slog.HandlerOptions{Level: slog.LevelError}))
	handler := web.New(web.Config{Tracker: a.Tracker, Sessions: a.DB.Sessions(), Log: log, Demo: demo})
	handler.Pre(observe.Requests(log, observe.NewMetrics("test", a.Tracker.Ping)))
	api.Mount(handler, api.Config{Tracker: a.Tracker, Log: log})
	a.Routes = handler.Routes()
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	a.URL = server.URL
	return a
}

type errorLog struct{ *App }

func (l errorLog) Write(line []byte) (int, error) {
	if !l.ExpectErrors.Load() {
		l.t.Errorf("the server logged: %s", line)
	}
	return len(line), nil
}

// passwordHash is made once, as hashing is slow on purpose.
var passwordHash = sync.OnceValue(func() string { return auth.HashPassword(Password) })

func (a *App) addUsers() *App {
	a.t.Helper()
	ctx := a.t.Context()
	a.Must(a.DB.Write(ctx, func(tx store.Tx) error {
		for _, role := range plant.Roles {
			account, err := store.OrZero(tx.AccountByLogin(ctx, string(role)))
			if err != nil {
				return err
			}
			if account.Version == 0 {
				account.User = plant.User{ID: plant.NewID(), Login: string(role), Name: "The " + string(role), Role: role}
			}
			account.Version++
			account.PasswordHash = passwordHash()
			if err := tx.SaveAccount(ctx, &account); err != nil {
				return err
			}
			a.users[role] = tracker.Actor{User: account.User}
		}
		return nil
	}))
	return a
}

// Must ends the test if there is an error.
func (a *App) Must(err error) {
	a.t.Helper()
	if err != nil {
		a.t.Fatal(i18n.For(i18n.English).Error(err))
	}
}

// Now is the application's time, which stands still until a test moves it.
func (a *App) Now() time.Time { return *a.now.Load() }

// SetNow sets the clock. It does not sweep.
func (a *App) SetNow(now time.Time) { a.now.Store(&now) }

// Advance moves the clock on. It does not sweep.
func (a *App) Advance(by time.Duration) { a.SetNow(a.Now().Add(by)) }

// User is the one with this role.
func (a *App) User(role plant.Role) tracker.Actor { return a.users[role] }

// Import stores the texts of CSV files, which must have no bad row.
func (a *App) Import(texts ...string) {
	a.t.Helper()
	files := make([]*sheet.File, len(texts))
	for i, text := range texts {
		files[i] = sheet.ReadAll("sheet.csv", strings.NewReader(text), sheet.Choices{})[0]
	}
	report, err := a.Tracker.Import(a.t.Context(), tracker.Operator, files, tracker.ImportOptions{})
	a.Must(err)
	for _, problem := range report.Problems {
		a.t.Fatal("webtest: importing:", i18n.For(i18n.English).Say(problem.Located()))
	}
}

// Valve is the valve in service with this tag, as it is stored now.
func (a *App) Valve(tag string) tracker.ValveFile {
	a.t.Helper()
	list, err := a.Tracker.ListValves(a.t.Context(), tracker.Operator, tracker.ValveFilter{Search: tag}, tracker.Order{}, 1)
	a.Must(err)
	for _, row := range list.Valves {
		if row.Valve.Tag == tag {
			file, err := a.Tracker.ValveFile(a.t.Context(), tracker.Operator, row.Valve.ID, 1)
			a.Must(err)
			return file
		}
	}
	a.t.Fatalf("webtest: there is no valve %q", tag)
	return tracker.ValveFile{}
}

// ValvePath is the address of the page of the valve with this tag.
func (a *App) ValvePath(tag string) string {
	a.t.Helper()
	return views.ValveURL(a.Valve(tag).Valve.ID)
}
