package backup

import (
	"salnik/internal/message"
	"salnik/internal/units"
)

// Size words a file's length.
func Size(bytes int64) message.Message {
	id, unit := "backup.kb", 1e3
	switch {
	case bytes >= 1e9:
		id, unit = "backup.gb", 1e9
	case bytes >= 1e6:
		id, unit = "backup.mb", 1e6
	}
	return message.New(id, message.Rounded("size", float64(bytes)/unit, units.None, 3))
}
