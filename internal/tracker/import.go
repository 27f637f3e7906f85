package tracker

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"github.com/google/uuid"

	"salnik/internal/plant"
	"salnik/internal/sheet"
	"salnik/internal/store"
)

// ImportOptions say what the files do not.
type ImportOptions struct {
	// Plant is the plant of the rows that name none.
	Plant string
	// TimeZone is the zone of the plants that the import creates.
	TimeZone string
	// DryRun gives the report and stores nothing.
	DryRun bool
	// Partial takes the good rows, where otherwise one bad row refuses them all.
	Partial bool
	// Consume lets the import empty the files once their rows are stored.
	Consume bool
	// Progress, if set, is told how far the import has got.
	Progress func(ImportProgress)
}

// ImportStage is a part of an import's work.
type ImportStage string

// The stages, in order.
const (
	StageWaiting   ImportStage = "waiting"
	StageReading   ImportStage = "reading"
	StageChecking  ImportStage = "checking"
	StageStoring   ImportStage = "storing"
	StageAssessing ImportStage = "assessing"
)

// ImportProgress is how much of a stage is done. Total is 0 if it is not known.
type ImportProgress struct {
	Stage ImportStage `json:"stage"`
	Done  int         `json:"done"`
	Total int         `json:"total"`
}

// ImportReport is what an import did or, in a dry run, would do. If it has
// Problems and was not Partial, nothing was stored and the counts are zero.
type ImportReport struct {
	// ID is that of the stored import, and nil if there was nothing to store.
	ID *uuid.UUID
	// Files are in the order in which they were taken: registers first.
	Files     []ImportedFile
	NewPlants []plant.Plant
	// Problems are every reason for refusing a row or a file, by file and line.
	Problems []sheet.Problem
	// Warnings are about rows that were accepted but deserve a second look.
	Warnings []sheet.Problem
}

// ImportedFile counts what became of one file's rows.
type ImportedFile = plant.ImportedFile

// errRollBack ends the transaction of an import that is to store nothing.
var errRollBack = errors.New("tracker: the import is rolled back")

// Import stores the valves and records of the files, all or none unless the
// options say Partial. Bad rows are not an error: they are the report's Problems.
// What is stored already is skipped, so importing the same files again changes nothing.
func (t *Tracker) Import(ctx context.Context, actor Actor, files []*sheet.File, options ImportOptions) (ImportReport, error) {
	var report ImportReport
	err := t.edit(ctx, actor, Maintain, func(tx store.Tx) (err error) {
		// A dry run writes too, so that it meets whatever the real one would.
		if report, err = t.runImport(ctx, tx, t.newImporter(actor, files, options)); err == nil && options.DryRun {
			report.ID = nil
			return errRollBack
		}
		return err
	})
	if err != nil && !errors.Is(err, errRollBack) {
		return ImportReport{}, err
	}
	return report, nil
}

// runImport needs the register to be locked.
func (t *Tracker) runImport(ctx context.Context, tx store.Tx, im *importer) (ImportReport, error) {
	if err := im.plan(ctx, tx); err != nil {
		return ImportReport{}, err
	}
	if report := im.refusal(); len(report.Problems) > 0 && !im.options.Partial {
		return report, nil
	}
	return t.storePlan(ctx, tx, im)
}

// storePlan stores the good rows of an import that has been planned.
func (t *Tracker) storePlan(ctx context.Context, tx store.Tx, im *importer) (ImportReport, error) {
	report := im.result()
	if len(im.written) == 0 {
		return report, nil
	}
	stored := &plant.Import{ID: plant.NewID(), Stamp: im.stamp, PlantIDs: slices.Collect(maps.Keys(im.written)), Files: report.Files}
	report.ID = &stored.ID
	return report, t.storeImport(ctx, tx, im, stored)
}

// importer works out what one import is to store, and writes nothing itself.
type importer struct {
	actor   Actor
	options ImportOptions
	now     time.Time
	stamp   plant.Stamp
	sources []*source
	// preview is set when nothing will be stored, so nothing need be locked.
	preview bool

	// anyValve stands in for one that is not known.
	anyValve plant.Valve

	plants importPlants
	valves importValves
	// logged are the valves that rows of records name.
	logged     []*importValve
	newRecords int
	// lastKey is the Key of lastTag.
	lastTag, lastKey string
	// written holds the plants at which there is something to store.
	written map[uuid.UUID]bool
}

func (t *Tracker) newImporter(actor Actor, files []*sheet.File, options ImportOptions) *importer {
	now := t.Now()
	return &importer{
		actor: actor, options: options, now: now, stamp: actor.stamp(now), sources: orderFiles(files),
		anyValve: plant.Valve{Seals: plant.EverySeal}, written: map[uuid.UUID]bool{},
	}
}

func (im *importer) progress(stage ImportStage, done, total int) {
	if im.options.Progress != nil {
		im.options.Progress(ImportProgress{stage, done, total})
	}
}

func (im *importer) plan(ctx context.Context, tx store.Tx) error {
	im.progress(StageChecking, 0, 0)
	if err := im.findPlants(ctx, tx); err != nil {
		return err
	}
	if err := im.loadValves(ctx, tx); err != nil {
		return err
	}
	if err := im.planValves(ctx, tx); err != nil {
		return err
	}
	if err := im.planRecords(ctx, tx); err != nil {
		return err
	}
	return im.refuseUnknownValves(ctx, tx)
}

// refusal is the report of an import that stores nothing because of bad rows.
func (im *importer) refusal() ImportReport {
	var report ImportReport
	for _, s := range im.sources {
		report.Files = append(report.Files, ImportedFile{Name: s.Name, Kind: s.Kind, Ignored: s.Ignored})
		report.Problems = append(report.Problems, s.problems()...)
	}
	return report
}

// result is the report of an import that stores its good rows.
func (im *importer) result() ImportReport {
	report := ImportReport{NewPlants: im.plants.created}
	for _, s := range im.sources {
		report.Files = append(report.Files, s.count())
		report.Problems = append(report.Problems, s.problems()...)
		report.Warnings = append(report.Warnings, byLine(s.warnings)...)
	}
	return report
}

func byLine(lists ...[]sheet.Problem) []sheet.Problem {
	all := slices.Concat(lists...)
	slices.SortStableFunc(all, func(a, b sheet.Problem) int { return cmp.Compare(a.Line, b.Line) })
	return all
}
