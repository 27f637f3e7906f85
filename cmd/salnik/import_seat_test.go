package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestImportedSeatTestsAreJudged(t *testing.T) {
	t.Parallel()
	args, dir := []string{"import"}, t.TempDir()
	for name, text := range map[string]string{
		"valves.csv": "Станция;Поз.;Допустимая протечка затвора, см³/мин\nТЭЦ;В-1;2\nТЭЦ;В-2;2\n",
		"ru.csv":     "Поз.;Дата испытания;Протечка через затвор, см³/мин\nВ-1;20.05.2026;2,5\nВ-2;20.05.2026;9\n",
		"en.csv":     "tag,tested_at,seat_leak_cm3_min,seat_restored\nВ-2,2026-05-20,0.4,yes\n",
	} {
		args = append(args, filepath.Join(dir, name))
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	s := newShell(t)
	s.ok(args...)
	got := s.findingsInJune()
	valves := cellsByTag(t, got)
	if valves["В-1"]["verdict"] != "repair" || valves["В-2"]["verdict"] != "unknown" || strings.Count(got, "seat.over_limit") != 1 {
		t.Errorf("want В-1 over its limit, and В-2 lapped and never inspected:\n%s", got)
	}
}
