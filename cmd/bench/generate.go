package main

import (
	"bufio"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"time"
)

const (
	valvesPerPlant  = 10_000
	valvesPerUnit   = 1_000
	recordsPerValve = 20
	// The valve with longTag has longHistory more records, from a historian.
	longTag     = "Б1-00001"
	longHistory = 5_000 - recordsPerValve
)

// duties are a valve's name, kind, series, DN, PN, pressure, temperature, medium, stem, chamber and bolt.
var duties = []string{
	"Задвижка питательной воды,gate,880-100-Э,100,,18.1,215,water,,,16",
	"Задвижка острого пара,gate,881-150-Э,150,,25,545,steam,,,24",
	"Вентиль дренажный,globe,998-20-0,20,,37.3,280,water,,,12",
	"Задвижка сетевой воды,gate,30с41нж,100,1.6,1.2,130,water,24,40,12",
	"Задвижка пара собственных нужд,gate,30с41нж,100,1.6,1.2,250,steam,24,40,12",
}

var headers = [...]struct{ file, columns string }{
	{"valves.csv", "unit,system,name,kind,series,dn_mm,pn_mpa,pressure_mpa,temperature_c,medium,stem_mm,chamber_mm,bolt_mm"},
	{"gland-sets.csv", "installed_at,material,rings,closing_rings,supplier,batch"},
	{"inspections.csv", "inspected_at,state,leak_cm3_min"},
	{"retightenings.csv", "tightened_at"},
	{"counters.csv", "read_at,hours,cycles"},
}

// generator writes the import files of made-up plants, in the order of headers.
type generator struct {
	*rand.Rand
	valves, sets, inspections, tightenings, counters *bufio.Writer
	today                                            time.Time
}

// generate returns the names of the files that it wrote into dir.
func generate(dir string, plants int) (names []string, err error) {
	g := &generator{Rand: rand.New(rand.NewPCG(1, 2)), today: time.Now().UTC().Truncate(24 * time.Hour)} //nolint:gosec // the same data on every run
	for i, target := range []**bufio.Writer{&g.valves, &g.sets, &g.inspections, &g.tightenings, &g.counters} {
		file, failed := os.Create(filepath.Join(dir, headers[i].file))
		if failed != nil {
			return nil, failed
		}
		w := bufio.NewWriter(file)
		defer func() { err = errors.Join(err, w.Flush(), file.Close()) }()
		*target, names = w, append(names, file.Name())
		row(w, "plant,tag", "%s", headers[i].columns)
	}
	for n := range plants * valvesPerPlant {
		unit := n%valvesPerPlant/valvesPerUnit + 1
		key := fmt.Sprintf("ТЭЦ-%d,Б%d-%05d", n/valvesPerPlant+1, unit, n+1)
		row(g.valves, key, "Блок %d,Система %d,%s", unit, n%40+1, duties[g.IntN(len(duties))])
		g.history(key)
	}
	for i := range longHistory {
		at := g.today.Add(-24*time.Hour - time.Duration(longHistory-i)*2*time.Hour).Format(stamp)
		if i%10 == 0 {
			row(g.inspections, "ТЭЦ-1,"+longTag, "%s,dry,", at)
		} else {
			row(g.counters, "ТЭЦ-1,"+longTag, "%s,%d,%d", at, 2*i, i/10)
		}
	}
	return names, nil
}

const stamp = "2006-01-02 15:04"

// row leaves a failed write for Flush to report.
func row(w *bufio.Writer, key, format string, values ...any) {
	_, _ = fmt.Fprintf(w, key+","+format+"\n", values...)
}

// history is a set, then monthly inspections up to the present. A leak is
// re-tightened or repacked, unless it is the last thing seen.
func (g *generator) history(key string) {
	at := g.today.AddDate(0, 0, -2-g.IntN(30)-30*(recordsPerValve-1)).Add(time.Duration(360+g.IntN(480)) * time.Minute)
	repack := func() {
		supplier := g.IntN(4) + 1
		row(g.sets, key, "%s,%s,6,2,Поставщик %d,П%d-%d", at.Format(stamp), []string{"trg_rings", "agi"}[g.IntN(12)/11], supplier, supplier, at.Year())
	}
	repack()
	leaking := false
	for left := recordsPerValve - 1; left > 0; left-- {
		at = at.AddDate(0, 0, 30)
		switch was := leaking; {
		case was && g.IntN(3) == 0:
			repack()
			leaking = false
		case was:
			row(g.tightenings, key, "%s", at.Format(stamp))
			leaking = false
		case g.IntN(20) == 0:
			row(g.inspections, key, "%s,dripping,%.1f", at.Format(stamp), 4+20*g.Float64())
			leaking = true
		default:
			row(g.inspections, key, "%s,dry,", at.Format(stamp))
		}
	}
}
