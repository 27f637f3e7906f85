package localpg

import (
	"io"
	"os"
	"strings"

	"salnik/internal/message"
)

const (
	largestLog = 4 << 20
	tailBytes  = 4 << 10
	tailLines  = 10
)

// openLog opens the server's log for appending. A large one is set aside first,
// in place of the one set aside before.
func (d directory) openLog() (*os.File, error) {
	if info, err := os.Stat(d.log()); err == nil && info.Size() > largestLog {
		if err := os.Rename(d.log(), d.log()+".old"); err != nil {
			return nil, d.unusable(err)
		}
	}
	log, err := os.OpenFile(d.log(), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return nil, d.unusable(err)
	}
	return log, nil
}

// startFailed quotes the end of the log, and then the cause if there is one.
func (d directory) startFailed(cause error) error {
	details := d.logTail()
	if cause != nil {
		details = append(details, cause.Error())
	}
	return message.Fail("localpg.start_failed",
		message.Text("log", d.log()), message.Text("details", strings.Join(details, "\n")))
}

func (d directory) logTail() []string {
	log, err := os.Open(d.log())
	if err != nil {
		return nil
	}
	defer log.Close()
	_, _ = log.Seek(-tailBytes, io.SeekEnd) // a shorter log is read from its start
	text, _ := io.ReadAll(log)
	lines := strings.FieldsFunc(strings.ToValidUTF8(string(text), "?"), func(r rune) bool { return r == '\n' })
	return lines[max(0, len(lines)-tailLines):]
}
