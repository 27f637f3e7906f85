package main

import "slices"

// turns is how many times a measurement is made, if it takes under a minute.
const turns = 5

// samples are the results of one measurement.
type samples []float64

func (s samples) median() float64 {
	sorted := slices.Sorted(slices.Values(s))
	return (sorted[(len(s)-1)/2] + sorted[len(s)/2]) / 2
}

func (s samples) p95() float64 { return slices.Sorted(slices.Values(s))[len(s)*95/100] }

// cost is what the runs of a program took.
type cost struct {
	seconds samples
	peakMB  float64
}
