package api

import (
	"bytes"
	"context"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"hash/crc32"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/tracker"
)

// lastYear is the last that a time in JSON can have.
const lastYear = 9999

// cursor is a place in one reading of one list. Its times are in microseconds.
type cursor struct {
	// Settled was taken before the first page, and is given out with the last.
	Settled int64
	At      int64
	ID      uuid.UUID
}

// checksum ties a cursor to its list, and catches one that was cut or mistyped.
// A forged one gains nothing: every page is narrowed to the token's plants.
func checksum(packed []byte, list string) []byte {
	return binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(append([]byte(list), packed...)))
}

func (c cursor) text(list string) string {
	packed, _ := binary.Append(nil, binary.BigEndian, c) // it fails only on a type of no fixed size
	return base64.RawURLEncoding.EncodeToString(append(packed, checksum(packed, list)...))
}

func parseCursor(text, list string) (c cursor, ok bool) {
	packed, err := base64.RawURLEncoding.DecodeString(text)
	if err != nil {
		return c, false
	}
	size, err := binary.Decode(packed, binary.BigEndian, &c)
	possible := func(micros int64) bool { return micros >= 0 && time.UnixMicro(micros).UTC().Year() <= lastYear }
	return c, err == nil && bytes.Equal(packed[size:], checksum(packed[:size], list)) && possible(c.At) && possible(c.Settled)
}

// place is where the request's page starts.
func (r *request) place() (cursor, error) {
	if r.query.cursor != "" {
		c, ok := parseCursor(r.query.cursor, r.query.list)
		if !ok {
			return c, refuseQuery(plant.Refuse("cursor", "api.bad_cursor"))
		}
		r.query.After = tracker.Position{At: time.UnixMicro(c.At), ID: c.ID}
		return c, nil
	}
	settled, err := r.Settled(r.ctx, r.actor)
	if since := r.query.Since; since != nil && since.After(settled) {
		settled = *since // what came before that was not asked for
	}
	return cursor{Settled: settled.UnixMicro()}, err
}

// page answers with the next items of a feed.
func page[T any](r *request, feed func(context.Context, tracker.Actor, tracker.Feed) (tracker.FeedPage[T], error),
	tell func(*T, tracker.Places) json.Marshaler,
) (json.Marshaler, error) {
	c, err := r.place()
	if err != nil {
		return nil, err
	}
	found, err := feed(r.ctx, r.actor, r.query.Feed)
	if err != nil {
		return nil, err
	}
	items := make([]json.Marshaler, len(found.Items))
	for i := range found.Items {
		items[i] = tell(&found.Items[i], found.Places)
	}
	if found.Next == nil {
		return pageObject(items, nil, nil, new(time.UnixMicro(c.Settled).UTC())), nil
	}
	c.At, c.ID = found.Next.At.UnixMicro(), found.Next.ID
	return pageObject(items, nil, new(c.text(r.query.list)), nil), nil
}

func pageObject(items []json.Marshaler, item *schema, next *string, since *time.Time) object {
	return object{
		{"items", items, func() *schema { return arrayOf(item) }},
		told("next_cursor", next, "The cursor of the next page, and null on the last."),
		told("next_changed_since", since, "On the last page, the changed_since to read from next time; before that, null."),
	}
}

func pageSchema(item *schema, name string) *schema {
	return pageObject(nil, item, nil, nil).schema().named(name)
}
