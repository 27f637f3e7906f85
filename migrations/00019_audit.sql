-- +goose Up

-- A transaction names its request as it begins, so no use case can forget to.
CREATE FUNCTION current_request() RETURNS text LANGUAGE sql STABLE
    RETURN nullif(current_setting('salnik.request', true), '');

-- The audit log is these append-only tables, read as one in order of time.
ALTER TABLE audit             ADD request_id text DEFAULT current_request();
ALTER TABLE records           ADD request_id text DEFAULT current_request();
ALTER TABLE voids             ADD request_id text DEFAULT current_request();
ALTER TABLE photos            ADD request_id text DEFAULT current_request();
ALTER TABLE photo_withdrawals ADD request_id text DEFAULT current_request();
ALTER TABLE scope_decisions   ADD request_id text DEFAULT current_request();
ALTER TABLE stock_movements   ADD request_id text DEFAULT current_request();
ALTER TABLE round_entries     ADD request_id text DEFAULT current_request();

CREATE INDEX audit_by_time ON audit (changed_at, entity_id);
CREATE INDEX records_by_entry ON records (entered_at, id);
CREATE INDEX voids_by_time ON voids (voided_at, record_id);
CREATE INDEX photos_by_time ON photos (added_at, id);
CREATE INDEX stock_movements_by_time ON stock_movements (moved_at, id);
CREATE INDEX round_entries_skips ON round_entries (entered_at, id) WHERE skip <> '';
