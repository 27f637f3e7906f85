package web_test

import (
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	"salnik/internal/backup"
	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/tracker"
	"salnik/internal/webtest"
)

func wantBackupFiles(t *testing.T, dir string, want ...string) {
	t.Helper()
	entries, _ := os.ReadDir(dir)
	var got []string
	for _, entry := range entries {
		got = append(got, entry.Name())
	}
	if !slices.Equal(got, want) {
		t.Errorf("the directory holds %q, want %q", got, want)
	}
}

func TestDailyBackupsAreMadeOncePrunedAndShown(t *testing.T) {
	t.Parallel()
	app := webtest.Sample(t)
	s := backup.Schedule{Dir: filepath.Join(t.TempDir(), "backups"), Keep: 2, Hour: 2, Zone: time.UTC}
	// Three instances look at the same moment.
	look := func(s backup.Schedule) {
		var all sync.WaitGroup
		for range 3 {
			all.Go(func() {
				if _, err := tracker.New(app.DB, app.Now).DailyBackup(t.Context(), s, "test"); err != nil {
					t.Error(err)
				}
			})
		}
		all.Wait()
	}
	admin := app.As(t, plant.Admin)
	admin.Get("/backups").Want("There is no backup yet")
	app.As(t, plant.Planner).Get("/backups").WantStatus(http.StatusForbidden)

	look(s)
	app.Advance(16 * time.Hour)
	look(s)
	wantBackupFiles(t, s.Dir, "salnik-2026-06-01T090000Z.zip")
	if rows := admin.Get("/backups").Want("Last good backup", "12:00 MSK").WantNot("failed", "over a day").Texts("tbody tr"); len(rows) != 1 {
		t.Errorf("the history is %q", rows)
	}

	// Neither a backup by command nor another database's is pruned.
	app.Must(os.WriteFile(filepath.Join(s.Dir, "salnik-2020-01-01T020000Z.zip"), nil, 0o600))
	_, err := app.Tracker.Backup(t.Context(), tracker.Operator, filepath.Join(s.Dir, "mine.zip"), "test")
	app.Must(err)
	for range 2 {
		app.Advance(24 * time.Hour)
		look(s)
	}
	kept := []string{"mine.zip", "salnik-2020-01-01T020000Z.zip", "salnik-2026-06-03T010000Z.zip", "salnik-2026-06-04T010000Z.zip"}
	wantBackupFiles(t, s.Dir, kept...)

	app.Advance(28 * time.Hour)
	admin.Get("/backups").Want("over a day", "Deleted to make way")
	broken := s
	broken.Dir = filepath.Join(s.Dir, "mine.zip", "under a file")
	_, err = app.Tracker.DailyBackup(t.Context(), broken, "test")
	app.Must(err)
	admin.Get("/backups").Want("The daily backup failed", "not a directory", "Last good backup", kept[3])
	wantBackupFiles(t, s.Dir, kept...)

	b := app.Browser(t, i18n.Russian)
	b.SignIn(plant.Admin)
	b.Go("/backups")
	b.Screenshot("backups")
	b.Viewport(360, 740)
	b.WantFits()
	b.Screenshot("backups-phone")

	app.Advance(time.Hour)
	look(s)
	admin.Get("/backups").Want("salnik-2026-06-05T060000Z.zip").WantNot("The daily backup failed", "over a day")
}

func TestAnEmptyDatabaseHasNoDailyBackup(t *testing.T) {
	t.Parallel()
	app, dir := webtest.Empty(t), t.TempDir()
	_, err := app.Tracker.DailyBackup(t.Context(), backup.Schedule{Dir: dir, Keep: 1, Zone: time.UTC}, "test")
	app.Must(err)
	wantBackupFiles(t, dir)
}
