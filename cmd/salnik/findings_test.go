package main

import (
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
)

type valveInJSON struct {
	Plant, Tag, Verdict string
	Limit               *float64 `json:"leak_limit_cm3_min"`
	Torque              *float64 `json:"design_torque_nm"`
	Findings            []struct{ Code, Action, Urgency, Clause, Message string }
}

func (s *shell) valveOn(day, tag string) valveInJSON {
	s.t.Helper()
	var valves []valveInJSON
	if err := json.Unmarshal([]byte(s.ok("findings", "--as-of", day, "--format", "json")), &valves); err != nil || len(valves) != 26 {
		s.t.Fatalf("%d valves, want 26: %v", len(valves), err)
	}
	return valves[slices.IndexFunc(valves, func(v valveInJSON) bool { return v.Tag == tag })]
}

func TestFindingsFormats(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	if list, table := s.ok("findings", "--format", "json"), s.ok("findings"); list != "[]\n" || !strings.Contains(table, "salnik import") {
		t.Errorf("with no valves: %q and %q", list, table)
	}
	s.ok(sampleImport(t, "plant")...)

	v := s.valveOn("2026-06-01", "ВП-3")
	torque := 0.26 * 2 * 18.1 * math.Pi / 4 * (52*52 - 36*36) * 0.016 / 2 // RD App. В
	if v.Plant != "Учебная ТЭЦ" || v.Verdict != "retighten" || *v.Limit != 3 || math.Abs(*v.Torque-torque) > 1e-9 {
		t.Errorf("got %+v with limit %v and torque %v, want 3 and %v", v, *v.Limit, *v.Torque, torque)
	}
	if f := v.Findings[0]; f.Code != "leak.over_norm" || f.Action != "retighten" || f.Urgency != "soon" || f.Clause == "" || f.Message == "" {
		t.Errorf("the first finding is %+v", f)
	}
	if v := s.valveOn("01.06.2026", "10LBA10AA002"); v.Limit != nil || v.Torque != nil {
		t.Errorf("want null where nothing applies, got %+v", v)
	}
	for day, want := range map[string]string{"2026-05-19": "unknown", "2026-05-20": "retighten"} {
		if got := s.valveOn(day, "ВП-3").Verdict; got != want {
			t.Errorf("at the end of %s the verdict is %s, want %s", day, got, want)
		}
	}
	row := regexp.MustCompile(`\nВП-3 +Re-tighten +3.cm³/min +83.27.N·m\n {4}Soon: `)
	if table := s.ok("findings", "--as-of", "2026-06-01"); !row.MatchString(table) {
		t.Errorf("want ВП-3's figures on its line, and its finding under it:\n%s", table)
	}
	for lang, want := range map[string]string{"en": "Valves in service: 26. Needing work: 15.", "ru": "Подтянуть"} {
		if table := s.ok("findings", "--as-of", "2026-06-01", "--lang", lang); !strings.Contains(table, want) {
			t.Errorf("the table lacks %q:\n%s", want, table)
		}
	}
}
