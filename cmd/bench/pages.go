package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/url"
	"regexp"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/round"
	"salnik/internal/store"
	"salnik/internal/tracker"
)

const stopsPerRound = 100

// The pages that are measured.
const (
	worklistPage     = "Worklist"
	worklistLastPage = "Worklist, last page"
	registerPage     = "Register"
	registerLastPage = "Register, last page"
	searchPage       = "Register search"
	valvePage        = "Valve"
	longValvePage    = "Valve with 5,000 records"
	roundPage        = "Round"
	stopPage         = "Stop of a round"
	dashboardPage    = "Dashboard"
	duePage          = "Due valves"
)

func oneOf[T any](all []T) T { return all[rand.IntN(len(all))] } //nolint:gosec // any will do

var everyPage = []string{
	worklistPage, worklistLastPage, registerPage, registerLastPage, searchPage, valvePage, longValvePage, roundPage, stopPage, duePage, dashboardPage,
}

// addresses gives, for each page, what picks an address of it.
func (s *site) addresses(ctx context.Context) (map[string]func() string, error) {
	valves, err := s.texts(ctx, `SELECT id::text FROM valves ORDER BY tag_key = '`+plant.Key(longTag)+`' DESC, id`)
	if err != nil {
		return nil, err
	}
	tags, err := s.texts(ctx, `SELECT tag FROM valves`)
	if err != nil {
		return nil, err
	}
	walked, err := s.startRound(ctx)
	fixed := func(path string) func() string { return func() string { return path } }
	// A third each: a whole tag, part of one, and words that a fifth of the valves have.
	search := func() string {
		tag := oneOf(tags)
		return "/valves?q=" + url.QueryEscape(oneOf([]string{tag, tag[len(tag)-4:], "задвижка питательной"}))
	}
	return map[string]func() string{
		worklistPage: fixed("/"), worklistLastPage: fixed("/?page=1000000"),
		registerPage: fixed("/valves"), registerLastPage: fixed("/valves?page=1000000"), searchPage: search,
		valvePage: func() string { return "/valves/" + oneOf(valves[1:]) }, longValvePage: fixed("/valves/" + valves[0]),
		roundPage: fixed(walked), stopPage: func() string { return fmt.Sprint(walked, "/stops/", 1+rand.IntN(stopsPerRound)) }, //nolint:gosec // any will do
		dashboardPage: fixed("/dashboard"), duePage: fixed("/due"),
	}, err
}

// reader asks for a site's pages.
type reader struct {
	*site
	*visitor
	address map[string]func() string
}

func (s *site) reading(ctx context.Context, f func(reader) error) error {
	address, err := s.addresses(ctx)
	if err != nil {
		return err
	}
	s.pageMS = map[string]samples{}
	return s.serving(ctx, func(v *visitor) error { return f(reader{s, v, address}) })
}

func pages(ctx context.Context, plant, company *site) error {
	return plant.reading(ctx, func(small reader) error {
		return company.reading(ctx, func(large reader) error { return readInTurns(ctx, small, large) })
	})
}

func readInTurns(ctx context.Context, readers ...reader) (err error) {
	started := time.Now()
	for turn := range 1 + turns {
		for _, name := range everyPage {
			for _, r := range readers {
				if err := r.read(ctx, name, turn == 0); err != nil {
					return err
				}
			}
		}
	}
	// Idle is after the minute's sweep that follows this work.
	time.Sleep(time.Minute - time.Since(started)%time.Minute + 2*time.Second)
	for _, r := range readers {
		if r.idleMB, err = r.serverMB(); err != nil {
			return err
		}
	}
	return nil
}

// read takes one turn at a page. The first only weighs it and fills the caches.
func (r reader) read(ctx context.Context, page string, first bool) error {
	address := r.address[page]
	took, err := hammerFor(ctx, pageTime, func() error { return r.get(ctx, address()) })
	if err != nil || !first {
		r.pageMS[page] = append(r.pageMS[page], took...)
		return err
	}
	kb, err := r.firstLoadKB(ctx, address())
	r.heaviestKB = max(r.heaviestKB, kb)
	return err
}

// firstLoadKB is the weight on the wire of a page and of all that it names under /static.
func (v *visitor) firstLoadKB(ctx context.Context, path string) (float64, error) {
	var wire bytes.Buffer
	if err := v.send(ctx, http.MethodGet, path, "", http.StatusOK, &wire); err != nil {
		return 0, err
	}
	unpacked, err := gzip.NewReader(bytes.NewReader(wire.Bytes()))
	if err != nil {
		return 0, err
	}
	html, err := io.ReadAll(unpacked)
	for _, asset := range regexp.MustCompile(`/static/[^"]+`).FindAll(html, -1) {
		if err == nil {
			err = v.send(ctx, http.MethodGet, string(asset), "", http.StatusOK, &wire)
		}
	}
	return float64(wire.Len()) / 1000, err
}

// startRound returns the address of a new round, half of which has been walked.
func (s *site) startRound(ctx context.Context) (string, error) {
	db, err := store.Open(ctx, s.url())
	if err != nil {
		return "", err
	}
	defer db.Close()
	app := tracker.New(db, time.Now)
	ids, err := s.texts(ctx, fmt.Sprint(`SELECT id::text FROM valves WHERE plant_id = (SELECT id FROM plants LIMIT 1) ORDER BY tag OFFSET 1 LIMIT `, stopsPerRound))
	if err != nil {
		return "", err
	}
	route := round.Route{ID: plant.NewID(), Name: "Котёл", IntervalDays: new(30)}
	for _, id := range ids {
		route.Stops = append(route.Stops, uuid.MustParse(id))
	}
	first, err := app.Valve(ctx, tracker.Operator, route.Stops[0])
	if route.PlantID = first.Plant.ID; err != nil {
		return "", err
	}
	if err := app.SaveRoute(ctx, tracker.Operator, route); err != nil {
		return "", err
	}
	id, err := app.StartRound(ctx, tracker.Operator, route.ID, plant.NewID())
	for i := 0; i < stopsPerRound/2 && err == nil; i++ {
		seen := plant.Inspection{State: plant.Dry}
		if i%20 == 0 {
			seen.State = plant.Dripping
		}
		_, err = app.AddEntry(ctx, tracker.Operator, round.Entry{ID: plant.NewID(), RoundID: id, ValveID: route.Stops[i], Inspection: &seen})
	}
	return "/rounds/" + id.String(), err
}
