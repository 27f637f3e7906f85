// Package archive writes plants, valves and records to a directory, as CSV
// files from which the import gives the same findings.
package archive

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/report/table"
	"salnik/internal/sheet"
)

var recordFiles = map[plant.RecordKind]string{
	plant.KindInspection:  "inspections",
	plant.KindTightening:  "retightenings",
	plant.KindSet:         "gland-sets",
	plant.KindMeasurement: "measurements",
	plant.KindCounter:     "counter-readings",
	plant.KindSeatTest:    "seat-tests",
}

// Writer is a tracker.Archive. Its files get their names only in Commit.
type Writer struct {
	*directory

	warn func(message.Message)
	// occasion holds back the records of one kind, valve and instant.
	occasion []line
}

// line is a record's row, which ends with its note.
type line struct {
	record *plant.Record
	cells  []string
}

// Create starts an archive in dir, which must be new or empty. It tells warn of
// each record that the import would refuse.
func Create(dir string, warn func(message.Message)) (*Writer, error) {
	d, err := openDirectory(dir)
	if err != nil {
		return nil, err
	}
	return &Writer{directory: d, warn: warn}, nil
}

// AddPlant writes a plant's settings.
func (w *Writer) AddPlant(p *plant.Plant) error {
	settings := slices.DeleteFunc(p.Fields(), func(f plant.Field) bool { return f.Name == "name" })
	return w.write("plants", func() []string { return names([]string{"plant"}, settings) }, cells([]string{table.Guard(p.Name)}, settings))
}

// AddValve writes all that is entered for a valve.
func (w *Writer) AddValve(p *plant.Plant, v *plant.Valve) error {
	fields, retired := v.Fields(), ""
	if v.RetiredAt != nil {
		retired = instant(*v.RetiredAt, p)
	}
	return w.write(valvesFile, func() []string { return append(names([]string{"plant"}, fields), sheet.RetiredField) },
		append(cells([]string{table.Guard(p.Name)}, fields), retired))
}

// AddRecord writes a record.
func (w *Writer) AddRecord(p *plant.Plant, v *plant.Valve, r *plant.Record) error {
	if len(w.occasion) > 0 {
		if last := w.occasion[0].record; last.ValveID != r.ValveID || !last.At.Equal(r.At) || last.Fact.Kind() != r.Fact.Kind() {
			if err := w.writeOccasion(); err != nil {
				return err
			}
		}
	}
	w.occasion = append(w.occasion, line{r, cells([]string{table.Guard(p.Name), table.Guard(v.Tag), instant(r.At, p)}, recordFields(r))})
	// A valve may have been edited since, so that its old record contradicts it.
	if problems := r.Prepare(v, p, r.At); len(problems) > 0 {
		w.warn(message.New("export.will_be_refused", message.Text("plant", p.Name), message.Text("tag", v.Tag),
			message.List("kind", sheet.KindLabel(r.Fact.Kind())), message.Date("date", r.At.In(p.Zone())), message.List("why", problems[0].Message)))
	}
	return nil
}

// recordFields puts the rate that the rules judge before the note. A drop has
// the size of the day of entry, which the plant's settings may no longer tell.
func recordFields(r *plant.Record) []plant.Field {
	fields := r.Fields()
	if seen, ok := r.Fact.(*plant.Inspection); ok {
		return slices.Insert(fields, len(fields)-1, plant.Field{Name: "leak_cm3_min", Value: plant.Number{Ptr: &seen.LeakCM3Min}})
	}
	return fields
}

// writeOccasion numbers, in their notes, records that are alike in everything.
// The import would take them for one, and two re-tightenings count as two.
func (w *Writer) writeOccasion() error {
	lines := w.occasion
	w.occasion = w.occasion[:0]
	if len(lines) > 1 {
		alike := map[string][]line{}
		for _, l := range lines {
			key := strings.Join(l.cells, "\x00")
			alike[key] = append(alike[key], l)
		}
		for _, twins := range alike {
			for i := 0; len(twins) > 1 && i < len(twins); i++ {
				twins[i].cells[len(twins[i].cells)-1] = table.Guard(strings.TrimSpace(fmt.Sprintf("%s [%d]", twins[i].record.Note, i+1)))
			}
		}
	}
	for _, l := range lines {
		header := func() []string {
			return names([]string{"plant", "tag", l.record.Fact.TimeField()}, recordFields(l.record))
		}
		if err := w.write(recordFiles[l.record.Fact.Kind()], header, l.cells); err != nil {
			return err
		}
	}
	return nil
}

// Commit puts the files on the disk under their names, and lists them.
func (w *Writer) Commit() ([]File, error) {
	if err := w.writeOccasion(); err != nil {
		return nil, err
	}
	return w.commit()
}

func names(header []string, fields []plant.Field) []string {
	for _, f := range fields {
		header = append(header, f.Name)
	}
	return header
}

func cells(row []string, fields []plant.Field) []string {
	row = slices.Grow(row, len(fields)+1)
	for _, f := range fields {
		if number, ok := f.Value.(plant.Number); ok && *number.Ptr != nil {
			row = append(row, table.CSVNumber(**number.Ptr))
		} else if _, ok := f.Value.(plant.Text); ok {
			row = append(row, table.Guard(f.Value.String()))
		} else {
			row = append(row, f.Value.String())
		}
	}
	return row
}

// instant has its offset, so that it is the same in an hour that the clocks repeat.
func instant(at time.Time, p *plant.Plant) string { return at.In(p.Zone()).Format(time.RFC3339Nano) }
