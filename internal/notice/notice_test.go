package notice_test

import (
	"errors"
	"fmt"
	"testing"
	"time"

	"salnik/internal/notice"
	"salnik/internal/plant"
)

func TestTheWaitBetweenTriesDoublesToHalfAnHour(t *testing.T) {
	now := time.Date(2026, 6, 1, 9, 0, 0, 0, time.UTC)
	l := notice.Letter{State: notice.Waiting}
	for _, minutes := range []time.Duration{1, 2, 4, 8, 16, 30, 30} {
		if l.Tried(errors.New("busy"), now); l.NextAt.Sub(now) != minutes*time.Minute || l.State != notice.Waiting {
			t.Errorf("after %d tries: %s for %v, want %d minutes", l.Tries, l.State, l.NextAt.Sub(now), minutes)
		}
	}
	if l.Tried(fmt.Errorf("no such user: %w", notice.ErrRefused), now); l.State != notice.GivenUp {
		t.Errorf("a refused letter is %s", l.State)
	}
}

// Vladivostok is at UTC+10, so its 7:00 to 12:00 on 2 June begin at 21:00 UTC on the 1st.
func TestADigestGoesByThePlantWhoseMorningComesFirst(t *testing.T) {
	plants := []plant.Plant{{TimeZone: "Europe/Moscow"}, {TimeZone: "Asia/Vladivostok"}}
	seven := time.Date(2026, 6, 1, 21, 0, 0, 0, time.UTC)
	for after, want := range map[time.Duration]bool{-time.Second: false, 0: true, 5*time.Hour - time.Second: true, 5 * time.Hour: false} {
		if day, due := notice.DigestDay(plants, seven.Add(after)); due != want || day.Format(time.DateOnly) != "2026-06-02" {
			t.Errorf("%v after seven: %v for %v", after, due, day)
		}
	}
}
