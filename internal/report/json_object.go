package report

import (
	"bytes"
	"encoding/json"
	"fmt"
)

// JSONObject keeps its members in the order in which they were added.
type JSONObject struct {
	members bytes.Buffer
	err     error
}

// Add takes a name of the program's own, and whatever encoding/json can write.
func (o *JSONObject) Add(name string, value any) {
	if o.members.Len() > 0 {
		o.members.WriteByte(',')
	}
	o.members.WriteString(`"` + name + `":`)
	encoder := json.NewEncoder(&o.members)
	encoder.SetEscapeHTML(false) // a formula's < stays legible
	if err := encoder.Encode(value); err != nil {
		o.err = fmt.Errorf("%s: %w", name, err)
	}
}

// MarshalJSON fails if any member could not be written.
func (o *JSONObject) MarshalJSON() ([]byte, error) {
	return fmt.Appendf(nil, "{%s}", o.members.Bytes()), o.err
}
