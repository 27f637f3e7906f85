-- +goose Up

CREATE TABLE api_tokens (
    id           uuid PRIMARY KEY,
    user_id      uuid NOT NULL REFERENCES users,
    -- The user's when the token was made. The token ends when theirs grows.
    epoch        integer NOT NULL,
    name         text NOT NULL CONSTRAINT api_tokens_name_given CHECK (name <> ''),
    role         text NOT NULL CONSTRAINT api_tokens_role_known CHECK (role IN ('inspector', 'planner', 'manager', 'admin')),
    -- NULL for all of the user's plants.
    plant_ids    uuid[],
    -- SHA-256 of the secret.
    secret_hash  bytea NOT NULL CONSTRAINT api_tokens_secret_unique UNIQUE,
    created_at   timestamptz NOT NULL,
    last_used_at timestamptz,
    revoked_at   timestamptz
);
CREATE INDEX api_tokens_of_user ON api_tokens (user_id);

-- The answer to each write that came with an Idempotency-Key, stored by the write's own transaction.
CREATE TABLE api_answers (
    token_id     uuid NOT NULL REFERENCES api_tokens,
    key          text NOT NULL,
    request_hash bytea NOT NULL,
    asked_at     timestamptz NOT NULL,
    status       integer NOT NULL DEFAULT 0,
    location     text NOT NULL DEFAULT '',
    body         bytea NOT NULL DEFAULT '',
    PRIMARY KEY (token_id, key)
);
CREATE INDEX api_answers_age ON api_answers (asked_at);

-- A stored_at column is when the row was last written, by the database's clock.
-- The transaction takes its id before it reads that clock, so that it shows as a
-- writer in pg_stat_activity from then until it commits: see store.Tx.Settled.
CREATE FUNCTION time_of_writing() RETURNS timestamptz LANGUAGE sql VOLATILE
    RETURN CASE WHEN pg_current_xact_id() IS NOT NULL THEN clock_timestamp() END;

-- +goose StatementBegin
CREATE FUNCTION note_writing() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.stored_at := time_of_writing();
    RETURN NEW;
END $$;
-- +goose StatementEnd

-- The first default fills the present rows without rewriting the table.
ALTER TABLE valves      ADD stored_at timestamptz NOT NULL DEFAULT now();
ALTER TABLE assessments ADD stored_at timestamptz NOT NULL DEFAULT now();
ALTER TABLE records     ADD stored_at timestamptz NOT NULL DEFAULT now();
ALTER TABLE voids       ADD stored_at timestamptz NOT NULL DEFAULT now();
ALTER TABLE orders      ADD stored_at timestamptz NOT NULL DEFAULT now();
ALTER TABLE valves      ALTER stored_at SET DEFAULT time_of_writing();
ALTER TABLE assessments ALTER stored_at SET DEFAULT time_of_writing();
ALTER TABLE records     ALTER stored_at SET DEFAULT time_of_writing();
ALTER TABLE voids       ALTER stored_at SET DEFAULT time_of_writing();
ALTER TABLE orders      ALTER stored_at SET DEFAULT time_of_writing();

CREATE INDEX valves_changes      ON valves (stored_at, id);
CREATE INDEX assessments_changes ON assessments (stored_at, valve_id);
CREATE INDEX records_changes     ON records (stored_at, id);
CREATE INDEX voids_changes       ON voids (stored_at, record_id);
CREATE INDEX orders_changes      ON orders (stored_at, id);

CREATE TRIGGER note_writing BEFORE UPDATE ON valves      FOR EACH ROW EXECUTE FUNCTION note_writing();
CREATE TRIGGER note_writing BEFORE UPDATE ON assessments FOR EACH ROW EXECUTE FUNCTION note_writing();
CREATE TRIGGER note_writing BEFORE UPDATE ON orders      FOR EACH ROW EXECUTE FUNCTION note_writing();

-- A unit's name is a field of each of its valves. They are locked by id, as everywhere.
-- +goose StatementBegin
CREATE FUNCTION note_unit_renamed() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM FROM valves WHERE unit_id = NEW.id ORDER BY id FOR NO KEY UPDATE;
    UPDATE valves SET stored_at = DEFAULT WHERE unit_id = NEW.id;
    UPDATE assessments SET stored_at = DEFAULT WHERE valve_id IN (SELECT id FROM valves WHERE unit_id = NEW.id);
    RETURN NULL;
END $$;
-- +goose StatementEnd
CREATE TRIGGER note_renamed AFTER UPDATE ON units FOR EACH ROW WHEN (OLD.name <> NEW.name) EXECUTE FUNCTION note_unit_renamed();
