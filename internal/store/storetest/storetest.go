// Package storetest gives tests a store on a database of their own. A package
// that imports it needs pgtest.Main.
package storetest

import (
	"context"
	"testing"

	"salnik/internal/pgtest"
	"salnik/internal/store"
)

// Open returns a store with the whole schema and no data, which lasts until the
// test ends, and its connection string.
func Open(t testing.TB) (db *store.DB, url string) {
	t.Helper()
	url = pgtest.Migrated(t, Migrate)
	db, err := store.Open(t.Context(), url)
	if err != nil {
		t.Fatal("storetest:", err)
	}
	t.Cleanup(db.Close)
	return db, url
}

// Migrate brings the database at url up to date, as any command does first.
func Migrate(ctx context.Context, url string) error {
	db, err := store.Open(ctx, url)
	if err == nil {
		db.Close()
	}
	return err
}
