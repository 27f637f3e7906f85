package message_test

import (
	"testing"
	"time"

	"salnik/internal/message"
	"salnik/internal/units"
)

func TestAnErrorLogsItsArgumentsWithTheLocalDay(t *testing.T) {
	night := time.Date(2026, 6, 1, 1, 0, 0, 0, time.FixedZone("", 3*3600))
	err := message.Fail("id", message.Text("tag", "ВП-1"), message.Exact("stem", 35.84, units.MM),
		message.Date("on", night), message.List("fields", message.New("a"), message.New("b")))
	if want := "id tag=ВП-1 stem=35.84 on=2026-06-01 fields=[a b]"; err.Error() != want {
		t.Errorf("got %q, want %q", err, want)
	}
}
