//go:build faults

package faults

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"salnik/internal/pgtest"
	"salnik/internal/store"
	"salnik/internal/tracker"
)

const (
	valves           = 200
	importedPerValve = 5
)

// plantFiles returns the command that imports a made-up plant, and the note of each of its records.
func plantFiles(t *testing.T) (command, notes []string) {
	t.Helper()
	var register, inspections strings.Builder
	register.WriteString("plant,tag,kind,series,dn_mm,pressure_mpa,temperature_c,medium,bolt_mm\n")
	inspections.WriteString("plant,tag,inspected_at,state,leak_cm3_min,note\n")
	for v := range valves {
		fmt.Fprintf(&register, "ТЭЦ,ВП-%d,gate,880-100-Э,100,18.1,215,water,16\n", v)
		for i := range importedPerValve {
			note := fmt.Sprintf("row %d-%d", v, i)
			fmt.Fprintf(&inspections, "ТЭЦ,ВП-%d,2025-0%d-01 09:00,dripping,%d,%s\n", v, i+1, 1+(v+i)%5, note)
			notes = append(notes, note)
		}
	}
	command = []string{"import"}
	for name, text := range map[string]string{"valves.csv": register.String(), "inspections.csv": inspections.String()} {
		path := filepath.Join(t.TempDir(), name)
		must(t, os.WriteFile(path, []byte(text), 0o600))
		command = append(command, path)
	}
	return command, notes
}

// furnish imports the plant, adds the administrator, and returns their password.
func (s *site) furnish() string {
	s.t.Helper()
	command, _ := plantFiles(s.t)
	s.salnik(command...).succeeds()
	return strings.TrimSpace(s.salnik("user", "add", "chief", "--role", "admin").succeeds())
}

// check counts the acknowledged writes that are not stored, the writes stored
// more than once, and the stored assessments that differ from fresh ones. It
// tells writes by their notes, not by the ids that are meant to keep them single.
func (s *site) check(o *outcome, acknowledged []string) {
	s.t.Helper()
	stored := map[string]int{}
	for _, note := range s.column(`SELECT note FROM records r JOIN inspections i ON i.record_id = r.id`) {
		if stored[note]++; stored[note] > 1 {
			o.doubled++
		}
	}
	o.acknowledged = len(acknowledged)
	for _, note := range acknowledged {
		if stored[note] == 0 {
			o.lost++
		}
	}

	var bodies map[string]any
	must(s.t, json.Unmarshal([]byte(s.ask(`SELECT coalesce(json_object_agg(valve_id, body), '{}') FROM assessment_details`)), &bodies))
	db, err := store.Open(s.t.Context(), s.url)
	must(s.t, err)
	defer db.Close()
	must(s.t, tracker.New(db, time.Now).Findings(s.t.Context(), tracker.Operator, time.Time{}, func(a tracker.Assessed) error {
		text, err := json.Marshal(a.Assessment)
		must(s.t, err)
		var fresh any
		must(s.t, json.Unmarshal(text, &fresh))
		if o.assessments++; !reflect.DeepEqual(fresh, bodies[a.Valve.ID.String()]) {
			o.unequal++
		}
		return nil
	}))
}

func TestTheCheckSeesEachKindOfHarm(t *testing.T) {
	s := &site{t: t, url: pgtest.Database(t)}
	command, notes := plantFiles(t)
	s.salnik(command...).succeeds()
	// The oldest inspection of one valve takes another's note, and one verdict goes stale.
	s.ask(`SET session_replication_role = replica;
		UPDATE records SET note = 'row 1-0' WHERE note = 'row 0-0';
		UPDATE assessment_details SET body = jsonb_set(body::jsonb, '{verdict}', '"stale"')::json WHERE valve_id = (SELECT id FROM valves WHERE tag = 'ВП-7')`)
	var got outcome
	s.check(&got, notes)
	if want := (outcome{acknowledged: valves * importedPerValve, lost: 1, doubled: 1, assessments: valves, unequal: 1}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
