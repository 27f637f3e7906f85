package auth_test

import (
	"encoding/base64"
	"encoding/hex"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"salnik/internal/auth"
)

func TestOnlyThePasswordMatchesItsSaltedHash(t *testing.T) {
	t.Parallel()
	const password = "мой пароль 2026"
	hash := auth.HashPassword(password)
	// OWASP's minimum for Argon2id.
	if !strings.HasPrefix(hash, "$argon2id$v=19$m=19456,t=2,p=1$") || hash == auth.HashPassword(password) {
		t.Errorf("hash %q is weak or unsalted", hash)
	}
	for typed, want := range map[string]bool{
		password: true, "мои\u0306 пароль 2026": true, "Мой пароль 2026": false, password + " ": false, "": false,
	} {
		if got := auth.CheckPassword(hash, typed); got != want {
			t.Errorf("%q matches: %v, want %v", typed, got, want)
		}
	}
}

// The vector is from the tests of Argon2's reference implementation.
func TestAHashOfAnotherCostIsChecked(t *testing.T) {
	t.Parallel()
	key, err := hex.DecodeString("9dfeb910e80bad0311fee20f9c0e2b12c17987b4cac90c2ef54d5b3021c68bfe")
	if err != nil {
		t.Fatal(err)
	}
	hash := "$argon2id$v=19$m=256,t=2,p=1$c29tZXNhbHQ$" + base64.RawStdEncoding.EncodeToString(key)
	if !auth.CheckPassword(hash, "password") || auth.CheckPassword(hash, "passwore") {
		t.Error("the reference hash is not told from others")
	}
}

func TestADamagedHashMatchesNothing(t *testing.T) {
	t.Parallel()
	for _, hash := range []string{
		"", "password", "$argon2i$v=19$m=256,t=2,p=1$c29tZXNhbHQ$AAAA", "$argon2id$v=19$m=256,t=2,p=1$c29tZXNhbHQ$",
		"$argon2id$v=19$m=256,t=0,p=1$c29tZXNhbHQ$AAAA", "$argon2id$v=19$m=256,t=2,p=0$c29tZXNhbHQ$AAAA", "$argon2id$v=19$m$!$!",
	} {
		if auth.CheckPassword(hash, "password") || auth.CheckPassword(hash, "") {
			t.Errorf("%q matches", hash)
		}
	}
}

func TestTokens(t *testing.T) {
	t.Parallel()
	token := auth.NewToken()
	hash := auth.HashToken(token)
	if len(token)*5 < 128 || !auth.CheckToken(hash, token) || auth.CheckToken(hash, auth.NewToken()) || auth.CheckToken(nil, "") {
		t.Errorf("token %q is short, or is not told from others", token)
	}
	password := auth.NewPassword()
	if !regexp.MustCompile(`^[a-z2-7]{4}(-[a-z2-7]{4}){2}$`).MatchString(password) || password == auth.NewPassword() {
		t.Errorf("password %q is not three random groups", password)
	}
}

var noon = time.Date(2026, 6, 1, 12, 0, 0, 0, time.UTC)

func TestThrottleCountsEachKeyForAWindow(t *testing.T) {
	t.Parallel()
	throttle := auth.Throttle{Tries: 2, Window: time.Minute}
	for i, try := range []struct {
		key     string
		seconds time.Duration
		allowed bool
	}{
		{"a", 0, true}, {"a", 1, true}, {"a", 2, false}, {"b", 30, true}, {"b", 31, true},
		{"a", 59, false}, {"a", 60, true}, {"b", 89, false}, {"b", 90, true},
	} {
		if got := throttle.Try(try.key, noon.Add(try.seconds*time.Second)); got != try.allowed {
			t.Errorf("try %d: allowed %v, want %v", i, got, try.allowed)
		}
	}
}

func TestASuccessTakesBackOnlyItsOwnTry(t *testing.T) {
	t.Parallel()
	throttle := auth.Throttle{Tries: 2, Window: time.Minute}
	throttle.Succeeded("a")
	throttle.Try("a", noon)
	throttle.Try("a", noon)
	throttle.Succeeded("a")
	if second, third := throttle.Try("a", noon), throttle.Try("a", noon); !second || third {
		t.Errorf("second failure allowed: %v, third: %v", second, third)
	}
}

func TestTriesAtOnceCannotSlipThrough(t *testing.T) {
	t.Parallel()
	throttle := auth.Throttle{Tries: 10, Window: time.Minute}
	var allowed atomic.Int32
	var all sync.WaitGroup
	for range 100 {
		all.Go(func() {
			if throttle.Try("a", noon) {
				allowed.Add(1)
			}
		})
	}
	all.Wait()
	if allowed.Load() != 10 {
		t.Errorf("%d tries allowed, want 10", allowed.Load())
	}
}
