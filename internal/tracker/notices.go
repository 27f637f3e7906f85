package tracker

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/notice"
	"salnik/internal/store"
)

// How many entries of a topic are shown among the others, and on its own page.
const inboxPreview, inboxPerPage = 10, 50

// Inbox is what is new, due and overdue for one user.
type Inbox struct {
	// At is when it was drawn up. ReadAt is zero if it was never marked as read.
	At, ReadAt time.Time
	// Sections leaves out the topics that are empty.
	Sections []InboxSection
	Places   Places
}

// InboxSection is one page of one topic.
type InboxSection struct {
	Topic notice.Topic
	Page  Page
	New   int
	Items []InboxItem
}

// InboxItem is an order or, in a topic of valves, only its Listed part.
type InboxItem struct {
	ListedOrder
	New bool
	// Event is what made an order new, unless that was falling overdue.
	Event *message.Message
}

// HasNews reports whether anything is new.
func (b *Inbox) HasNews() bool {
	return slices.ContainsFunc(b.Sections, func(s InboxSection) bool { return s.New > 0 })
}

// Inbox returns the start of each of the actor's topics or, given a topic, one page of it.
func (t *Tracker) Inbox(ctx context.Context, actor Actor, topic notice.Topic, page int) (Inbox, error) {
	return read(ctx, t, actor, View, func(tx store.Tx) (Inbox, error) {
		switch {
		case topic == "":
			first := 1
			if page == WholeList {
				first = WholeList
			}
			return t.loadInbox(ctx, tx, actor, notice.Topics, first, inboxPreview)
		case slices.Contains(notice.Topics, topic):
			return t.loadInbox(ctx, tx, actor, []notice.Topic{topic}, page, inboxPerPage)
		default:
			return Inbox{}, ErrNotFound
		}
	})
}

func (t *Tracker) loadInbox(ctx context.Context, tx store.Tx, actor Actor, topics []notice.Topic, page, size int) (box Inbox, err error) {
	box.At = t.Now()
	if box.ReadAt, err = tx.InboxReadAt(ctx, actor.ID); err != nil {
		return box, err
	}
	if box.Places, err = loadPlaces(ctx, tx); err != nil {
		return box, err
	}
	for _, topic := range topics {
		var plantIDs []uuid.UUID
		for _, p := range box.Places.Plants {
			if topic.Concerns(actor.RoleAt(p.ID)) {
				plantIDs = append(plantIDs, p.ID)
			}
		}
		if len(plantIDs) == 0 {
			continue
		}
		query := store.InboxQuery{Topic: topic, UserID: actor.ID, ReadAt: box.ReadAt, Now: box.At}
		section, err := loadInboxSection(ctx, tx.Within(plantIDs), query, page, size)
		if err != nil {
			return box, err
		}
		if section.Page.Total > 0 {
			box.Sections = append(box.Sections, section)
		}
	}
	return box, nil
}

func loadInboxSection(ctx context.Context, tx store.Tx, query store.InboxQuery, page, size int) (InboxSection, error) {
	count, err := tx.CountInbox(ctx, query)
	section := InboxSection{Topic: query.Topic, Page: newPage(page, size, count.Total), New: count.New}
	if err != nil || count.Total == 0 {
		return section, err
	}
	entries, err := tx.InboxEntries(ctx, query, section.Page.Offset(), section.Page.Size)
	if err != nil {
		return section, err
	}
	ids := make([]uuid.UUID, len(entries))
	for i, e := range entries {
		ids[i] = e.ID
	}
	rows := make(map[uuid.UUID]ListedOrder, len(ids))
	if query.Topic.OfValves() {
		var valves []Listed
		valves, err = tx.ListedValves(ctx, ids)
		for _, v := range valves {
			rows[v.Valve.ID] = ListedOrder{Listed: v}
		}
	} else {
		var orders []ListedOrder
		orders, err = tx.ListOrders(ctx, OrderFilter{IDs: ids}, Order{}, 0, len(ids))
		for _, o := range orders {
			rows[o.Order.ID] = o
		}
	}
	for _, e := range entries {
		section.Items = append(section.Items, InboxItem{ListedOrder: rows[e.ID], New: e.New, Event: e.Event})
	}
	return section, err
}

// MarkInboxRead marks as read what the actor's inbox held when they saw it. What
// has come since stays new.
func (t *Tracker) MarkInboxRead(ctx context.Context, actor Actor, seenAt time.Time) error {
	if now := t.Now(); seenAt.After(now) {
		seenAt = now
	}
	return t.write(ctx, actor, View, func(tx store.Tx) error { return tx.MarkInboxRead(ctx, actor.ID, seenAt) })
}
