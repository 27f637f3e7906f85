package work

import (
	"slices"

	"salnik/internal/assess"
)

// Concerns reports whether the order was in hand while a defect of its valve stood.
func (o *Order) Concerns(d *assess.Defect) bool {
	switch {
	case o.Seal != d.Seal:
		return false
	case d.Ended != nil && slices.Contains(o.Report.RecordIDs, d.Ended.ID):
		return true
	case d.Ended != nil && !o.Raised.At.Before(d.Ended.At):
		return false
	case o.State == Cancelled:
		return !o.Raised.At.Before(d.At)
	default:
		return o.Report.At == nil || o.Report.At.After(d.At)
	}
}
