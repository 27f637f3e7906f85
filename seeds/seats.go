package seeds

import (
	"time"

	"salnik/internal/plant"
)

func addSeats(*plant.Dataset, time.Time) {}
