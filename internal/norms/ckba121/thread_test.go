package ckba121_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"salnik/internal/norms/ckba121"
	"salnik/internal/norms/normstest"
)

// misprints are the single cells that are more than 2% off: table, thread, lead and µ.
var misprints = []string{
	"closing 30×6 0.1", "closing 70×10 0.4", "closing 120×16 0.1", "closing 120×32 0.15", "closing 130×16 0.4",
	"opening 14×6 0.25", "opening 50×3 0.1", "opening 62×20 0.15", "opening 70×20 0.1", "opening 75×20 0.1",
}

// wrongAngles are the friction angles, in degrees, that head the last three
// columns of table Б.2. Each is more than arctg(1.3·µ).
var wrongAngles = map[string]float64{"0.35": 26 + 4.0/60, "0.4": 29 + 48.0/60, "0.45": 33 + 31.0/60}

// wrongTwice are the cells of those columns that do not follow even their own heading.
var wrongTwice = []string{"opening 18×2 0.35", "opening 24×5 0.4", "opening 200×10 0.35"}

// agrees allows 2%, or 0.02 mm in an arm so short that the table's rounded angles show.
func agrees(printed, formula float64) bool {
	return math.Abs(printed-formula) <= max(0.02*formula, 0.02)
}

func TestArmsAgainstEveryPrintedCell(t *testing.T) {
	for _, row := range normstest.Table(t, os.DirFS("testdata"), "thread-arms.csv", 2309) {
		thread := ckba121.Thread{MeanMM: row.Number(t, "mean_diameter_mm"), LeadMM: row.Number(t, "lead_mm"), Mu: row.Number(t, "mu")}
		cell := fmt.Sprintf("%s %s×%s %s", row["table"], row["thread_mm"], row["lead_mm"], row["mu"])
		printedMM, arm := 10*row.Number(t, "printed_arm_cm"), thread.ClosingArmMM()
		if row["table"] == "opening" {
			arm = thread.OpeningArmMM()
		}
		if agrees(printedMM, arm) != (row["formula_agrees"] == "yes") {
			t.Errorf("%s: printed %.4g mm, formula %.4g; agreement should be %q", cell, printedMM, arm, row["formula_agrees"])
		}
		if angle, wrong := wrongAngles[row["mu"]]; wrong && row["table"] == "opening" {
			thread.Mu = math.Tan(angle*math.Pi/180) / 1.3
			if agrees(printedMM, thread.OpeningArmMM()) == slices.Contains(wrongTwice, cell) {
				t.Errorf("%s: printed %.4g mm, and its column's angle gives %.4g", cell, printedMM, thread.OpeningArmMM())
			}
		} else if agrees(printedMM, arm) == slices.Contains(misprints, cell) {
			t.Errorf("%s: printed %.4g mm, formula %.4g, against the list of misprints", cell, printedMM, arm)
		}
	}
}

// Table Б.2 has a dash for 26×10 at µ = 0.1, and 0.00742 cm for 28×10.
func TestAThreadLocksItselfWhereTheTableHasAFigure(t *testing.T) {
	if (ckba121.Thread{MeanMM: 23.5, LeadMM: 10, Mu: 0.1}).SelfLocking() || !(ckba121.Thread{MeanMM: 25.5, LeadMM: 10, Mu: 0.1}).SelfLocking() {
		t.Error("the edge of self-locking is not between these two threads")
	}
}
