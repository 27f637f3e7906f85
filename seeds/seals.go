package seeds

import (
	"time"

	"salnik/internal/plant"
)

func addSeals(*plant.Dataset, time.Time) {}
