package plant

import (
	"regexp"
	"strings"

	"github.com/google/uuid"
)

// LabelPath stands between the server's address and the valve's id on a label.
// Labels outlive releases, so it must never change.
const LabelPath = "/v/"

var (
	// A hand scanner presses keys, and under the Russian layout a to f give these.
	russianKeys = strings.NewReplacer("ф", "a", "и", "b", "с", "c", "в", "d", "у", "e", "а", "f")
	idInText    = regexp.MustCompile(`[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}`)
)

// ScannedID finds the id in the text of a label, whatever address comes before it.
func ScannedID(text string) (uuid.UUID, bool) {
	ids := idInText.FindAllString(russianKeys.Replace(strings.ToLower(text)), -1)
	if len(ids) == 0 {
		return uuid.Nil, false
	}
	id, err := uuid.Parse(ids[len(ids)-1])
	return id, err == nil
}
