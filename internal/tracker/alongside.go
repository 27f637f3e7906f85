package tracker

import (
	"cmp"
	"fmt"
	"runtime/debug"
)

// alongside runs work, which must leave the transaction alone, while talk uses it.
// A panic in either reaches the caller, once both have ended.
func alongside(work, talk func() error) (err error) {
	var failed error
	crash := make(chan string, 1)
	go func() {
		defer close(crash)
		defer func() {
			if cause := recover(); cause != nil {
				crash <- fmt.Sprintf("%v\n%s", cause, debug.Stack())
			}
		}()
		failed = talk()
	}()
	defer func() {
		if report, crashed := <-crash; crashed {
			panic(report)
		}
		err = cmp.Or(failed, err)
	}()
	return work()
}
