package tracker

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestAFailureAlongsideReachesTheCaller(t *testing.T) {
	t.Parallel()
	fine := func() error { return nil }
	fails := func() error { return errors.New("the cause") }
	panics := func() error { panic("the cause") }
	for _, c := range []struct {
		work, talk func() error
		want       string
	}{{fine, fine, "<nil>"}, {fails, fine, "the cause"}, {fine, fails, "the cause"}, {panics, fine, "panic: the cause"}, {fine, panics, "panic: the cause"}} {
		got := func() (got string) {
			defer func() {
				if cause := recover(); cause != nil {
					got = fmt.Sprint("panic: ", cause)
				}
			}()
			return fmt.Sprint(alongside(c.work, c.talk))
		}()
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
