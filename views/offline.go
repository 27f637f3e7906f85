package views

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"strings"
	"sync"

	"github.com/a-h/templ"
	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/round"
	"salnik/internal/tracker"
	"salnik/internal/units"
)

// appScripts are the modules that a phone needs to walk a round with no network.
var appScripts = []string{
	"offline-store.js", "offline-sync.js", "offline-site.js", "offline-dom.js", "offline-queue.js", "offline-stop.js",
	"offline-walk.js", "measure.js", "photo.js",
}

var appVersion = sync.OnceValue(func() string {
	var hashes []byte
	for _, name := range appScripts {
		hashes = append(hashes, assets()[name].hash...)
	}
	return fmt.Sprintf("%.5x", sha256.Sum256(hashes))
})

// AppVersion changes with any script of the phone's app.
func AppVersion() string { return appVersion() }

func appScript(name string) string { return "/app/" + AppVersion() + "/" + name }

func (p *Page) inLang(path string) string { return path + "?lang=" + string(p.Lang) }

// ServiceWorker is the worker's script, headed by what it is to keep. The name of
// its cache follows the page and every file, so any change installs a new worker.
func ServiceWorker(ctx context.Context, p *Page) ([]byte, error) {
	shell, err := templ.ToGoHTML(ctx, Walk(p))
	if err != nil {
		return nil, err
	}
	kept := []string{p.inLang("/walk"), asset("salnik.css"), asset("icon.svg")}
	for _, name := range appScripts {
		kept = append(kept, appScript(name))
	}
	list, err := json.Marshal(kept)
	return fmt.Appendf(nil, "const CACHE = \"salnik-%.5x\", FILES = %s;\n%s", sha256.Sum256([]byte(shell)), list, assets()["offline-worker.js"].Content), err
}

// Manifest lets a phone install the pages as an app.
type Manifest struct {
	ID         string         `json:"id"`
	Name       string         `json:"name"`
	Lang       string         `json:"lang"`
	StartURL   string         `json:"start_url"`
	Scope      string         `json:"scope"`
	Display    string         `json:"display"`
	Background string         `json:"background_color"`
	Theme      string         `json:"theme_color"`
	Icons      []ManifestIcon `json:"icons"`
}

// ManifestIcon is one size of the app's icon.
type ManifestIcon struct {
	Src     string `json:"src"`
	Sizes   string `json:"sizes"`
	Type    string `json:"type"`
	Purpose string `json:"purpose"`
}

// NewManifest is the manifest in the page's language.
func NewManifest(p *Page) Manifest {
	m := Manifest{
		ID: "/", Name: p.T("app.name"), Lang: string(p.Lang), StartURL: "/rounds", Scope: "/", Display: "standalone",
		Background: "#f6f5f2", Theme: "#1c2126",
	}
	for _, purpose := range []string{"any", "maskable"} {
		for _, side := range []string{"192", "512"} {
			m.Icons = append(m.Icons, ManifestIcon{Src: asset("icon-" + side + ".png"), Sizes: side + "x" + side, Type: "image/png", Purpose: purpose})
		}
	}
	return m
}

// PackedRound is a round as a phone keeps it, worded for one user.
type PackedRound struct {
	ID       uuid.UUID    `json:"id"`
	User     uuid.UUID    `json:"user"`
	Name     string       `json:"name"`
	Zone     string       `json:"zone"`
	Finished bool         `json:"finished"`
	Stops    []PackedStop `json:"stops"`
}

// PackedStop is one stop of a PackedRound.
type PackedStop struct {
	Number   int       `json:"number"`
	Valve    uuid.UUID `json:"valve"`
	Tag      string    `json:"tag"`
	Location string    `json:"location"`
	Facts    string    `json:"factsHTML"`
	// Limits holds the limit in each unit of a rate, so that the phone converts
	// nothing. It is empty if the valve has none.
	Limits map[units.Unit]float64 `json:"limits"`
	Entry  *PackedEntry           `json:"entry"`
}

// PackedEntry is the stored entry that counts at a stop, with the server's verdict.
type PackedEntry struct {
	ID         uuid.UUID `json:"id"`
	Text       string    `json:"text"`
	Author     string    `json:"author"`
	Inspected  bool      `json:"inspected"`
	MayCorrect bool      `json:"mayCorrect"`
	Verdict    string    `json:"verdict"`
	Summary    string    `json:"summaryHTML"`
	Advice     string    `json:"adviceHTML"`
}

// PackRound needs the details of every stop.
func PackRound(ctx context.Context, p *Page, file *tracker.RoundFile) (PackedRound, error) {
	packed := PackedRound{ID: file.ID, User: p.Actor.ID, Name: file.Name, Zone: file.Plant.TimeZone, Finished: file.Finished != nil}
	for i := range file.Details {
		stop, err := PackStop(ctx, p, file, &file.Details[i])
		if err != nil {
			return packed, err
		}
		packed.Stops = append(packed.Stops, stop)
	}
	return packed, nil
}

// PackStop words a stop with the same components as its page.
func PackStop(ctx context.Context, p *Page, file *tracker.RoundFile, stop *tracker.RoundStop) (packed PackedStop, err error) {
	html := func(c templ.Component) string {
		var text strings.Builder
		if err == nil {
			err = c.Render(ctx, &text)
		}
		return text.String()
	}
	packed = PackedStop{
		Number: stop.Number, Valve: stop.ValveID, Tag: stop.Valve.Tag, Location: stop.Valve.Location,
		Facts: html(stopFacts(p, stop)), Limits: map[units.Unit]float64{},
	}
	if limit := stop.Assessment.Limit.CM3Min; limit != nil {
		for _, unit := range leakUnits() {
			packed.Limits[unit] = *limit / units.LeakCM3Min(unit.Of(1), *file.Plant.DropCM3)
		}
	}
	if stop.Entry != nil {
		packed.Entry = &PackedEntry{
			ID: stop.Entry.ID, Text: p.visitResult(stop.Visit), Author: p.author(stop.Entry.Entered),
			Inspected: stop.Outcome == round.Inspected, MayCorrect: p.correctStopURL(file, stop) != "",
			Verdict: string(stop.Assessment.Verdict), Summary: html(stopSummary(p, stop)), Advice: html(stopAdvice(p, stop)),
		}
	}
	return packed, err
}

// blankStopForm is the form of a stop at which nothing has been typed.
func blankStopForm() *Form {
	record := plant.Record{Fact: &plant.Inspection{LeakUnit: units.DropsMin}}
	return &Form{Fields: record.FormFields()}
}

var leakUnits = sync.OnceValue(func() (all []units.Unit) {
	choice, _ := blankStopForm().field("leak_unit").Value.(plant.Choice)
	for _, code := range choice.Codes {
		all = append(all, units.Unit(code))
	}
	return all
})

// walkTexts are the messages that the scripts use, by id. Each value that a
// script fills in is left as its name in braces.
func (p *Page) walkTexts() map[string]string {
	ids := []string{
		"round.progress", "record.correct", "stop.visited", "stop.correcting", "stop.danger", "stop.skipped",
		"invalid.number", "invalid.dry_with_rate", "round.skip_with_rate", "form.cancel",
	}
	for id := range strings.FieldsSeq(`waiting all_sent refused_count refused on_phone others photo photo_draft photo_remove
		photo_unreadable skip_with_photo not_saved over within no_comparison send_again enter_again discard discard_sure
		too_large open_stop`) {
		ids = append(ids, "offline."+id)
	}
	for _, key := range round.Keys() {
		ids = append(ids, key.Label.ID)
	}
	var blanks []message.Arg
	for name := range strings.FieldsSeq("n done all result who why text limit") {
		blanks = append(blanks, message.Text(name, "{"+name+"}"))
	}
	texts := map[string]string{}
	for _, id := range ids {
		texts[id] = p.T(id, blanks...)
	}
	for _, unit := range leakUnits() {
		texts["unit."+string(unit)] = p.Unit(unit)
	}
	return texts
}
