package seeds

import (
	"time"

	"salnik/internal/plant"
)

func addDrives(*plant.Dataset, time.Time) {}
