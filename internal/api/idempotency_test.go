package api_test

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/labstack/echo/v4"

	"salnik/internal/api"
	"salnik/internal/plant"
	"salnik/internal/tracker"
)

const (
	keyHeader = "Idempotency-Key"
	counter   = `{"kind": "counter", "plant": "ТЭЦ-1", "tag": "ВП-1", "hours": 1}`
)

func wantCounters(t *testing.T, c *client, want int) {
	t.Helper()
	if got := len(c.get("/records?kind=counter").all("items.*.id")); got != want {
		t.Errorf("%d readings are stored, want %d", got, want)
	}
}

func TestAKeyStoresAWriteOnce(t *testing.T) {
	t.Parallel()
	app := twoPlants(t)
	plain := as(t, app, plant.Planner)
	c := plain.with(keyHeader, "k1")
	c.post("/records", strings.Replace(counter, `"hours": 1`, `"hours": null`, 1)).refuses("hours") // and the key stays free
	first := c.post("/records", counter).want(http.StatusCreated)
	app.Advance(7 * 24 * time.Hour)
	sweep := func() {
		_, err := app.Tracker.Sweep(t.Context())
		app.Must(err)
	}
	sweep()
	again := c.post("/records", strings.ReplaceAll(counter, ", ", ",\n")).want(http.StatusCreated)
	if again.body != first.body || again.header.Get("Location") != first.header.Get("Location") ||
		again.header.Get("Idempotent-Replayed") != "true" || first.header.Get("Idempotent-Replayed") != "" {
		t.Errorf("first %v %s, again %v %s", first.header, first.body, again.header, again.body)
	}
	for path, body := range map[string]string{"/records": strings.Replace(counter, ": 1", ": 2", 1), "/valves": counter} {
		c.post(path, body).want(http.StatusUnprocessableEntity).has("type", "urn:salnik:problem:idempotency-key-reused")
	}
	for _, keys := range [][]string{{""}, {"ключ"}, {strings.Repeat("k", 256)}, {"a", "b"}} {
		plain.with(keyHeader, keys...).post("/records", counter).want(http.StatusBadRequest)
	}
	wantCounters(t, c, 1)

	as(t, app, plant.Planner).with(keyHeader, "k1").post("/records", counter).want(http.StatusCreated) // keys are each token's own
	wantCounters(t, c, 2)
	app.Advance(time.Second)
	sweep()
	c.post("/records", counter).want(http.StatusCreated)
	wantCounters(t, c, 3)
}

func TestOneKeySentAtOnceToTwoInstancesWritesOnce(t *testing.T) {
	t.Parallel()
	app := twoPlants(t)
	e := echo.New()
	api.Mount(e, api.Config{Tracker: tracker.New(app.DB, app.Now), Log: slog.Default()})
	second := httptest.NewServer(e)
	defer second.Close()
	c := as(t, app, plant.Planner)
	answers := make([]*answer, 12)
	var group sync.WaitGroup
	for i := range answers {
		sender := c.with(keyHeader, "k1")
		if i%2 == 1 {
			sender.url = second.URL
		}
		group.Go(func() { answers[i] = sender.post("/records", counter) })
	}
	group.Wait()
	for _, a := range answers {
		a.want(http.StatusCreated).has("id", answers[0].at("id"))
	}
	wantCounters(t, c, 1)
}

func TestAWriteThatDiesBeforeItsAnswerIsStoredLeavesNothing(t *testing.T) {
	t.Parallel()
	app := twoPlants(t)
	c, valve := as(t, app, plant.Planner), app.Valve("ВП-1").Valve
	ctx, die := context.WithCancel(t.Context())
	defer die()
	_, _, err := app.Tracker.Once(ctx, tracker.Attempt{TokenID: c.token.ID, Key: "k1", RequestHash: []byte{1}}, func(ctx context.Context) (tracker.Answer, error) {
		app.Must(app.Tracker.AddRecord(ctx, tracker.Operator, plant.Record{ID: plant.NewID(), ValveID: valve.ID, Fact: &plant.CounterReading{Hours: new(1.0)}}))
		die()
		return tracker.Answer{Status: http.StatusCreated, Body: []byte("{}")}, nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	wantCounters(t, c, 0)
	c.with(keyHeader, "k1").post("/records", counter).want(http.StatusCreated)
	wantCounters(t, c, 1)
}
