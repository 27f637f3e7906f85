package store

import (
	"context"
	"time"

	"github.com/google/uuid"

	"salnik/internal/notice"
)

func mailChoiceColumns(c *notice.Choices) columns {
	return append(columns{{"user_id", &c.UserID}, {"version", &c.Version}}, entered(c.Fields())...)
}

// MailChoices returns the choices of those of these users who have made any.
func (t Tx) MailChoices(ctx context.Context, userIDs ...uuid.UUID) ([]notice.Choices, error) {
	return list(ctx, t, func(c *notice.Choices) []any { return mailChoiceColumns(c).pointers() },
		`SELECT `+mailChoiceColumns(&notice.Choices{}).of("c")+` FROM mail_choices c WHERE c.user_id = ANY($1)`, userIDs)
}

// SaveMailChoices adds c or overwrites it.
func (t Tx) SaveMailChoices(ctx context.Context, c *notice.Choices) error {
	cols := mailChoiceColumns(c)
	return t.exec(ctx, cols.upsert("mail_choices"), cols.values()...)
}

// TakeDigest reports whether a user's digest for this day is still to be drawn
// up, and marks it as drawn up.
func (t Tx) TakeDigest(ctx context.Context, userID uuid.UUID, day time.Time) (bool, error) {
	return OrZero(only(list(ctx, t, itself[bool], `INSERT INTO digests VALUES ($1, $2)
		ON CONFLICT (user_id) DO UPDATE SET day = $2 WHERE digests.day < $2 RETURNING true`, userID, day)))
}

// DigestDays returns the day of each user's last digest.
func (t Tx) DigestDays(ctx context.Context) (map[uuid.UUID]time.Time, error) {
	type digest struct {
		userID uuid.UUID
		day    time.Time
	}
	all, err := list(ctx, t, func(d *digest) []any { return []any{&d.userID, &d.day} }, `SELECT user_id, day FROM digests`)
	days := make(map[uuid.UUID]time.Time, len(all))
	for _, d := range all {
		days[d.userID] = d.day
	}
	return days, err
}

// PostmanCalls notes that an instance is sending mail. Other instances that
// call wait for the transaction to end.
func (t Tx) PostmanCalls(ctx context.Context, now time.Time) error {
	return t.exec(ctx, `INSERT INTO postman VALUES (true, $1) ON CONFLICT (singleton) DO UPDATE SET seen_at = $1`, now)
}

// PostmanSeenAt returns when an instance last sent mail or looked for some; zero if never.
func (t Tx) PostmanSeenAt(ctx context.Context) (time.Time, error) {
	return OrZero(only(list(ctx, t, itself[time.Time], `SELECT seen_at FROM postman`)))
}

func letterColumns(l *notice.Letter) columns {
	return columns{
		{"id", &l.ID}, {"user_id", &l.UserID}, {"kind", &l.Kind}, {"plant_ids", &l.PlantIDs}, {"subject", &l.Subject}, {"body", &l.Body},
		{"state", &l.State}, {"queued_at", &l.QueuedAt}, {"next_at", &l.NextAt}, {"tries", &l.Tries},
		{"sent_at", &l.SentAt}, {"failed_at", &l.FailedAt}, {"failure", &l.Failure},
	}
}

// SaveLetter adds l to the outbox or overwrites it.
func (t Tx) SaveLetter(ctx context.Context, l *notice.Letter) error {
	cols := letterColumns(l)
	return t.exec(ctx, cols.upsert("outbox"), cols.values()...)
}

// ListedLetter is a letter with its reader's name.
type ListedLetter struct {
	notice.Letter
	To string
}

func (t Tx) letters(ctx context.Context, rest string, args ...any) ([]ListedLetter, error) {
	return list(ctx, t, func(l *ListedLetter) []any { return append(letterColumns(&l.Letter).pointers(), &l.To) },
		`SELECT `+letterColumns(&notice.Letter{}).of("l")+`, u.full_name FROM outbox l JOIN users u ON u.id = l.user_id `+rest, args...)
}

// ClaimLetter returns the next letter that is due, urgent ones first. No other
// transaction gets it until this one ends.
func (t Tx) ClaimLetter(ctx context.Context, now time.Time) (notice.Letter, error) {
	l, err := only(t.letters(ctx, `WHERE l.state = 'waiting' AND l.next_at <= $1
		ORDER BY l.kind <> 'urgent', l.next_at, l.id LIMIT 1 FOR UPDATE OF l SKIP LOCKED`, now))
	return l.Letter, err
}

// Letters returns one page of the outbox: what is waiting, then the latest.
func (t Tx) Letters(ctx context.Context, offset, limit int) ([]ListedLetter, error) {
	return t.letters(ctx, `ORDER BY l.state <> 'waiting', l.queued_at DESC, l.id OFFSET $1 LIMIT $2`, offset, limit)
}

// LastFailedLetter returns the letter that met with the latest failure.
func (t Tx) LastFailedLetter(ctx context.Context) (ListedLetter, error) {
	return only(t.letters(ctx, `WHERE l.failed_at IS NOT NULL ORDER BY l.failed_at DESC, l.id LIMIT 1`))
}

// LetterCount is the size of the outbox.
type LetterCount struct{ Total, Waiting int }

// CountLetters counts the outbox.
func (t Tx) CountLetters(ctx context.Context) (LetterCount, error) {
	return only(list(ctx, t, func(c *LetterCount) []any { return []any{&c.Total, &c.Waiting} },
		`SELECT count(*), count(*) FILTER (WHERE state = 'waiting') FROM outbox`))
}

// HasTestLetterSince reports whether a test was queued for a user after then.
func (t Tx) HasTestLetterSince(ctx context.Context, userID uuid.UUID, since time.Time) (bool, error) {
	return only(list(ctx, t, itself[bool], `SELECT EXISTS (SELECT FROM outbox WHERE kind = 'test' AND user_id = $1 AND queued_at > $2)`, userID, since))
}

// DeleteLettersBefore prunes the outbox.
func (t Tx) DeleteLettersBefore(ctx context.Context, before time.Time) error {
	return t.exec(ctx, `DELETE FROM outbox WHERE queued_at < $1`, before)
}
