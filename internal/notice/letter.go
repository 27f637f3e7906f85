package notice

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/google/uuid"

	"salnik/internal/message"
)

// Kind is why a letter is sent.
type Kind string

// The kinds of letter.
const (
	UrgentLetter Kind = "urgent"
	DigestLetter Kind = "digest"
	TestLetter   Kind = "test"
)

// State is where a letter stands.
type State string

// The states of a letter.
const (
	Waiting State = "waiting"
	Sent    State = "sent"
	GivenUp State = "failed"
)

// KeptFor is how long a letter stays in the outbox.
const KeptFor = 30 * day

// ErrRefused marks a failure that trying again would not mend.
var ErrRefused = errors.New("refused for good")

// Letter is one e-mail to one user.
type Letter struct {
	// ID makes the Message-ID, which is thus the same at every try.
	ID, UserID    uuid.UUID
	Kind          Kind
	PlantIDs      []uuid.UUID
	Subject, Body string

	State            State
	QueuedAt, NextAt time.Time
	Tries            int
	SentAt, FailedAt *time.Time
	// Failure is the latest, and stays when a later try succeeds.
	Failure message.Message
}

// Expired reports whether the letter is too old to be worth reading. A digest
// gives way to the next one.
func (l *Letter) Expired(now time.Time) bool {
	life := 3 * day
	if l.Kind != UrgentLetter {
		life = 18 * time.Hour
	}
	return now.Sub(l.QueuedAt) > life
}

// GiveUp ends the tries.
func (l *Letter) GiveUp(why message.Message, now time.Time) {
	l.State, l.Failure, l.FailedAt = GivenUp, why, &now
}

// Tried records a try. The wait doubles from a minute to half an hour at most.
func (l *Letter) Tried(err error, now time.Time) {
	l.Tries++
	if err == nil {
		l.State, l.SentAt = Sent, &now
		return
	}
	// The words are the server's, and may be anything.
	cause := fmt.Sprintf("%.500s", strings.ReplaceAll(err.Error(), "\x00", ""))
	l.Failure, l.FailedAt = message.New("mail.failure.server", message.Text("cause", cause)), &now
	l.NextAt = now.Add(min(time.Minute<<min(l.Tries-1, 5), 30*time.Minute))
	if errors.Is(err, ErrRefused) {
		l.State = GivenUp
	}
}
