package lifetime_test

import (
	"encoding/csv"
	"errors"
	"io/fs"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"salnik/internal/lifetime"
)

// published reads a public data set that is kept beside the repository, not in
// it. The answers below are those of R's survival package.
func published(t *testing.T, name, group string) (rows [][2]float64) {
	t.Helper()
	text, err := os.ReadFile("../../../shared/public/" + name + ".csv")
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("the public data sets are not beside the repository")
	}
	records, parseErr := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err = errors.Join(err, parseErr); err != nil {
		t.Fatal(err)
	}
	for _, record := range records[1:] {
		age, ageErr := strconv.ParseFloat(record[0], 64)
		count, countErr := strconv.ParseFloat(record[1], 64)
		if err := errors.Join(ageErr, countErr); err != nil {
			t.Fatal(err)
		}
		if group == "" || record[2] == group {
			rows = append(rows, [2]float64{age, count})
		}
	}
	return rows
}

func publishedLives(t *testing.T, name, group string) (all lives) {
	t.Helper()
	for _, row := range published(t, name, group) {
		all = append(all, ages(row[0]*(2*row[1]-1))...)
	}
	return all
}

func TestPublishedAnswers(t *testing.T) {
	const figures = 2e-5
	fans, _ := lifetime.FitWeibull(publishedLives(t, "genfan", ""))
	near(t, "fans' shape", fans.Shape.Value, 1.058446, figures)
	near(t, "fans' scale", fans.ScaleDays.Value, 26296.85, figures)
	near(t, "fans' log-likelihood", fans.LogLikelihood, -135.15272, figures)
	near(t, "fans' B10", fans.B10Days.Value, 3137.24, figures)

	parts := publishedLives(t, "automotive", "")
	fit, _ := lifetime.FitWeibull(parts)
	near(t, "parts' shape", fit.Shape.Value, 1.154427, figures)
	near(t, "parts' scale", fit.ScaleDays.Value, 134651.0, figures)
	curve := lifetime.KaplanMeier(parts)
	near(t, "S(5248)", curve.At(5248).Survival, 0.964286, figures)
	near(t, "S(72280)", curve.At(72280).Survival, 0.539715, figures)
	near(t, "its error", curve.At(72280).StdErr, 0.121822, figures)

	steps := lifetime.KaplanMeier(publishedLives(t, "aml", "Maintained")).Steps
	for i, want := range []float64{0.90909, 0.81818, 0.71591, 0.61364, 0.49091, 0.36818, 0.18409} {
		near(t, "tied survival", steps[i].Survival, want, figures)
	}

	var cracks lives
	last := 0.0
	for _, row := range published(t, "cracks", "") {
		cracks, last = append(cracks, lifetime.Observation{From: last, To: row[0], Count: int(row[1])}), row[0]
	}
	cracks = append(cracks, lifetime.Observation{From: last, To: math.Inf(1), Count: 73})
	fit, _ = lifetime.FitWeibull(cracks)
	near(t, "cracks' shape", fit.Shape.Value, 1.484768, figures)
	near(t, "cracks' scale", fit.ScaleDays.Value, 2182.004, figures)
	near(t, "cracks' B10", fit.B10Days.Value, 479.317, figures)
}
