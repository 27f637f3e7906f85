package auth

import (
	"maps"
	"sync"
	"time"
)

// Throttle allows each key so many failed tries in a window of time.
type Throttle struct {
	Tries  int
	Window time.Duration

	mu     sync.Mutex
	byKey  map[string]tries
	pruned time.Time
}

type tries struct {
	count int
	until time.Time
}

// Try counts one try, and reports whether it is allowed. A try is counted
// before it is checked, so that many at once cannot slip through.
func (t *Throttle) Try(key string, now time.Time) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.byKey == nil {
		t.byKey = map[string]tries{}
	}
	if now.Sub(t.pruned) > t.Window {
		maps.DeleteFunc(t.byKey, func(_ string, old tries) bool { return !now.Before(old.until) })
		t.pruned = now
	}
	sofar := t.byKey[key]
	if !now.Before(sofar.until) {
		sofar = tries{until: now.Add(t.Window)}
	}
	if sofar.count >= t.Tries {
		return false
	}
	sofar.count++
	t.byKey[key] = sofar
	return true
}

// Succeeded takes back a try that turned out not to be a wrong guess.
func (t *Throttle) Succeeded(key string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if sofar, ok := t.byKey[key]; ok && sofar.count > 0 {
		sofar.count--
		t.byKey[key] = sofar
	}
}
