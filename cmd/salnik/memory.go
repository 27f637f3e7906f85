package main

import (
	"os"
	"runtime/debug"
)

// tuneMemory collects seldom while the heap is small, as it is when serving, and
// often as a large import nears 300 MB. Go's own variables override both.
func tuneMemory() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(300)
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(250 << 20)
	}
}
