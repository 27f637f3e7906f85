package web

import (
	"encoding/json"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/round"
	"salnik/internal/tracker"
	"salnik/views"
)

// queueVersion is that of the items that offline-store.js writes. A phone may
// hold an item through an upgrade, so every earlier version must still be read.
const queueVersion = 1

// queued is an entry or a photo as it lay in a phone's queue. Times are Unix milliseconds.
type queued struct {
	Version int       `json:"v"`
	ID      uuid.UUID `json:"id"`
	Author  uuid.UUID `json:"author"`
	Lang    i18n.Lang `json:"lang"`
	Round   uuid.UUID `json:"round"`
	Stop    int       `json:"stop"`
	Valve   uuid.UUID `json:"valve"`

	At       int64         `json:"at"`
	Before   queuedContact `json:"before"`
	After    queuedContact `json:"after"`
	Result   string        `json:"result"`
	Leak     string        `json:"leak"`
	Unit     string        `json:"unit"`
	NoTravel bool          `json:"noTravel"`
	Note     string        `json:"note"`
	Corrects *uuid.UUID    `json:"corrects"`

	// Entry is the inspection that a photo belongs to.
	Entry uuid.UUID `json:"entry"`
}

type queuedContact struct {
	Phone  int64 `json:"phone"`
	Server int64 `json:"server"`
}

func (c queuedContact) contact() round.Contact {
	return round.Contact{Phone: time.UnixMilli(c.Phone), Server: time.UnixMilli(c.Server)}
}

// receipt is the only answer on which a phone lets go of an item, or marks it as refused.
type receipt struct {
	ID     uuid.UUID         `json:"id"`
	Stop   *views.PackedStop `json:"stop,omitempty"`
	Reason string            `json:"reason,omitempty"`
}

// receive answers 200 if the item is stored, 422 if it is refused, and 409 if
// it is to wait for its author.
func (r *request) receive(store func(*queued) (*views.PackedStop, error)) error {
	var item queued
	if json.Unmarshal([]byte(r.FormValue("item")), &item) != nil {
		return errBadRequest
	}
	answer, say := receipt{ID: item.ID}, i18n.For(r.lang())
	var err error
	switch {
	case item.Version < 1 || item.Version > queueVersion:
		err = message.Fail("offline.version", message.Count("n", item.Version))
	case item.Author != r.actor.ID:
		answer.Reason = say.T("offline.not_author")
		return r.JSON(http.StatusConflict, answer)
	case !r.actor.Can(tracker.Observe):
		err = tracker.ErrForbidden
	default:
		answer.Stop, err = store(&item)
	}
	if err == nil {
		return r.JSON(http.StatusOK, answer)
	}
	status, why := explain(err)
	if status >= http.StatusInternalServerError {
		return err
	}
	if errors.Is(err, tracker.ErrFormUsed) {
		why = message.New("offline.id_used")
	}
	answer.Reason = say.Say(why)
	return r.JSON(http.StatusUnprocessableEntity, answer)
}

func (r *request) storeQueuedEntry(item *queued) (*views.PackedStop, error) {
	file, err := r.Tracker.Round(r.ctx, r.actor, item.Round, item.Stop)
	if err != nil {
		return nil, err
	}
	if stop := file.Stop(item.Stop); stop == nil || stop.ValveID != item.Valve {
		return nil, plant.Refuse("", "round.not_a_stop")
	}
	entry, err := item.entry(file.Plant.Zone())
	if err != nil {
		return nil, err
	}
	if _, err := r.Tracker.AddEntry(r.ctx, r.actor, entry); err != nil {
		return nil, err
	}
	if file, err = r.Tracker.Round(r.ctx, r.actor, item.Round, item.Stop); err != nil {
		return nil, err
	}
	stop, err := views.PackStop(r.ctx, r.page(), &file, file.Stop(item.Stop))
	return &stop, err
}

// entry depends on the item alone, so one that is sent again says the same.
func (item *queued) entry(zone *time.Location) (round.Entry, error) {
	var seen plant.Inspection
	record := plant.Record{Fact: &seen}
	typed := url.Values{"leak": {item.Leak}, "leak_unit": {item.Unit}, "note": {item.Note}}
	f := form{Form: &views.Form{Fields: record.FormFields()}}
	if f.read(typed); len(f.Problems) > 0 {
		return round.Entry{}, f.Problems
	}
	if !slices.Contains(i18n.Langs, item.Lang) || min(item.Before.Server, item.After.Server) <= 0 {
		return round.Entry{}, errBadRequest
	}
	say := i18n.For(item.Lang)
	seen.NoTravel = item.NoTravel
	e := round.Entry{ID: item.ID, RoundID: item.Round, ValveID: item.Valve, Note: record.Note}
	if err := e.SetResult(item.Result, seen).Err(); err != nil {
		return e, err
	}
	if item.Corrects != nil {
		e.Corrects, e.Reason = item.Corrects, say.T("stop.mistake")
		return e, nil
	}
	clock := round.PhoneTime{Shown: time.UnixMilli(item.At), Before: item.Before.contact(), After: item.After.contact()}
	var trust round.Trust
	if e.At, trust = clock.Settle(e.Inspection != nil && e.Inspection.State != plant.Dry); trust != round.ClockRight {
		when := func(name string, t time.Time) message.Arg { return message.Text(name, say.DateTime(t.In(zone))) }
		flag := say.T("offline.clock."+string(trust), when("shown", clock.Shown), when("from", clock.Before.Server), when("to", clock.After.Server))
		e.Note = strings.TrimSpace(e.Note + "\n" + flag)
	}
	return e, nil
}

func (r *request) storeQueuedPhoto(item *queued) (*views.PackedStop, error) {
	header, err := r.FormFile(tracker.PhotoField)
	if err != nil {
		return nil, plant.Refuse("", "photo.none_chosen")
	}
	content, err := readPhoto(header)
	if err != nil {
		return nil, err
	}
	return nil, r.Tracker.AddPhoto(r.ctx, r.actor, item.Entry, item.ID, content)
}
