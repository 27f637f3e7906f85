package rd153_test

import (
	"fmt"
	"math"
	"os"
	"testing"

	"salnik/internal/norms/normstest"
	"salnik/internal/norms/rd153"
)

func TestTableV1(t *testing.T) {
	var agree, thinBolt, misprinted int
	for _, row := range normstest.Table(t, os.DirFS("testdata"), "tightening.csv", 32) {
		n := func(column string) float64 { return row.Number(t, column) }
		force := rd153.ForceKN(n("pressure_mpa"), rd153.AreaMM2(n("chamber_mm"), n("stem_mm")))
		forceOff := percentOff(force, n("printed_force_kn"))
		torqueOff := percentOff(rd153.TorqueNM(force, n("bolt_mm"), 2), n("printed_torque_nm"))
		var ok bool
		switch {
		case row["note"] == "":
			agree++
			ok = forceOff <= 1 && torqueOff <= 1
		case n("chamber_mm") == 52: // printed for a 15 mm bolt
			thinBolt++
			ok = forceOff <= 1 && percentOff(rd153.TorqueNM(force, 15, 2), n("printed_torque_nm")) <= 1
		default: // the printed force is wrong, and the torque follows it
			misprinted++
			ok = forceOff > 2 && percentOff(rd153.TorqueNM(n("printed_force_kn"), n("bolt_mm"), 2), n("printed_torque_nm")) <= 1
		}
		if !ok || row["note"] != "" && row["note"] != fmt.Sprintf("formula differs by %.1f%%", torqueOff) {
			t.Errorf("%v: the force is %.2f%% off and the torque %.2f%%", row, forceOff, torqueOff)
		}
	}
	if agree != 26 || thinBolt != 4 || misprinted != 2 {
		t.Errorf("%d agree, %d have the wrong bolt, %d are misprinted; want 26, 4, 2", agree, thinBolt, misprinted)
	}
}

func percentOff(got, printed float64) float64 { return 100 * math.Abs(got-printed) / printed }

func TestTorqueIsSharedAmongTheNuts(t *testing.T) {
	if got := rd153.TorqueNM(100, 20, 4); math.Abs(got-130) > 1e-9 {
		t.Errorf("0.26 × 100 × 20 / 4 = %v", got)
	}
}

func TestCompression(t *testing.T) {
	if got := rd153.CompressionMM(54, 25, 1.5); math.Abs(got-8) > 1e-9 {
		t.Errorf("54 × 5 / 33.75 = %v", got)
	}
}
