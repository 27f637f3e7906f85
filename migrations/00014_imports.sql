-- +goose Up

-- An import that stored something.
CREATE TABLE imports (
    id          uuid PRIMARY KEY,
    imported_at timestamptz NOT NULL,
    -- NULL for a command run on the server.
    imported_by uuid REFERENCES users,
    plant_ids   uuid[] NOT NULL,
    files       json NOT NULL,
    reverted_at timestamptz,
    reverted_by uuid REFERENCES users,
    reversal    jsonb,
    CONSTRAINT imports_revert_whole CHECK ((reverted_at IS NULL) = (reversal IS NULL))
);
CREATE INDEX imports_latest ON imports (imported_at DESC, id DESC);

-- An import names itself once for its transaction, so that whatever it writes,
-- through whichever use case, is traced to it.
CREATE FUNCTION current_import() RETURNS uuid LANGUAGE sql STABLE
    RETURN nullif(current_setting('salnik.import', true), '')::uuid;

ALTER TABLE records ADD COLUMN import_id uuid DEFAULT current_import() REFERENCES imports;
ALTER TABLE audit ADD COLUMN import_id uuid DEFAULT current_import() REFERENCES imports;
CREATE INDEX records_of_import ON records (import_id) WHERE import_id IS NOT NULL;
CREATE INDEX audit_of_import ON audit (import_id) WHERE import_id IS NOT NULL;

-- A record voided with its whole import may be imported again; one voided by hand may not.
ALTER TABLE voids ADD COLUMN by_revert boolean NOT NULL DEFAULT false;

-- The valves that an import added, retired or returned to service.
CREATE TABLE import_valves (
    import_id      uuid NOT NULL REFERENCES imports,
    valve_id       uuid NOT NULL REFERENCES valves,
    added          boolean NOT NULL,
    retired_before timestamptz,
    retired_after  timestamptz,
    -- While this is the valve's retired_at, it is retired only because the import was reverted.
    withdrawn_at   timestamptz,
    PRIMARY KEY (import_id, valve_id)
);
CREATE INDEX import_valves_withdrawn ON import_valves (valve_id) WHERE withdrawn_at IS NOT NULL;

-- Files on their way through the import page.
CREATE TABLE uploads (
    id         uuid PRIMARY KEY,
    owner_id   uuid NOT NULL REFERENCES users,
    version    integer NOT NULL,
    state      text NOT NULL CONSTRAINT uploads_state_known CHECK (state IN ('draft', 'running', 'done')),
    -- A running import touches its row every second or so.
    touched_at timestamptz NOT NULL,
    names      text[] NOT NULL,
    bytes      bigint NOT NULL,
    -- These quote the files, and so are not jsonb, which refuses a NUL.
    answers    json NOT NULL,
    status     json NOT NULL
);
CREATE INDEX uploads_of_owner ON uploads (owner_id, touched_at);

-- A file is kept in parts, so that it need not be in memory whole.
CREATE TABLE upload_files (
    upload_id uuid NOT NULL REFERENCES uploads ON DELETE CASCADE,
    -- Its place among the upload's names, from 0; -1 is the workbook of wrong rows.
    place     integer NOT NULL,
    part      integer NOT NULL,
    content   bytea NOT NULL,
    PRIMARY KEY (upload_id, place, part)
);

-- How a user last said that a header is to be read.
CREATE TABLE header_readings (
    user_id   uuid NOT NULL REFERENCES users,
    signature text NOT NULL,
    reading   jsonb NOT NULL,
    PRIMARY KEY (user_id, signature)
);
