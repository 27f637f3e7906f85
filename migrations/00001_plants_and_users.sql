-- +goose Up

CREATE EXTENSION IF NOT EXISTS pg_trgm;

-- Sorts ВП-2 before ВП-10.
CREATE COLLATION natural_order (provider = icu, locale = 'ru-u-kn');

-- +goose StatementBegin
CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION '% is not allowed on %', TG_OP, TG_TABLE_NAME USING ERRCODE = 'restrict_violation';
END $$;
-- +goose StatementEnd

CREATE TABLE installation (
    singleton        boolean PRIMARY KEY DEFAULT true CONSTRAINT installation_one_row CHECK (singleton),
    demo             boolean NOT NULL DEFAULT false,
    -- SHA-256 of the one-time token that creates the first administrator.
    setup_token_hash bytea
);
INSERT INTO installation DEFAULT VALUES;

CREATE TABLE users (
    id            uuid PRIMARY KEY,
    version       integer NOT NULL,
    login         text NOT NULL CONSTRAINT users_login_unique UNIQUE CONSTRAINT users_login_given CHECK (login <> ''),
    full_name     text NOT NULL CONSTRAINT users_name_given CHECK (full_name <> ''),
    email         text NOT NULL DEFAULT '',
    -- The role at every plant, or '' for none; grants give one at single plants.
    grants        jsonb,
    role          text NOT NULL CONSTRAINT users_role_known CHECK (role IN ('', 'inspector', 'planner', 'manager', 'admin')),
    disabled      boolean NOT NULL,
    epoch         integer NOT NULL,
    password_hash text NOT NULL
);

CREATE TABLE sessions (
    token  text PRIMARY KEY,
    data   bytea NOT NULL,
    expiry timestamptz NOT NULL
);
CREATE INDEX sessions_expiry ON sessions (expiry);

-- A *_key column holds the name as it is matched: see plant.Key.
CREATE TABLE plants (
    id                    uuid PRIMARY KEY,
    version               integer NOT NULL,
    name                  text COLLATE natural_order NOT NULL,
    name_key              text NOT NULL CONSTRAINT plants_name_unique UNIQUE CONSTRAINT plants_name_given CHECK (name_key <> ''),
    time_zone             text NOT NULL CONSTRAINT plants_zone_given CHECK (time_zone <> ''),
    retightenings_allowed integer NOT NULL CONSTRAINT plants_retightenings_range CHECK (retightenings_allowed BETWEEN 2 AND 4),
    drop_cm3              float8 NOT NULL CONSTRAINT plants_drop_range CHECK (drop_cm3 BETWEEN 0.005 AND 1)
);

CREATE TABLE units (
    id       uuid PRIMARY KEY,
    plant_id uuid NOT NULL REFERENCES plants,
    version  integer NOT NULL,
    name     text COLLATE natural_order NOT NULL,
    name_key text NOT NULL CONSTRAINT units_name_given CHECK (name_key <> ''),
    CONSTRAINT units_name_unique UNIQUE (plant_id, name_key),
    CONSTRAINT units_of_plant UNIQUE (id, plant_id)
);

-- Each version of a plant, unit, valve or user, as the fields that it changed.
CREATE TABLE audit (
    entity_id  uuid NOT NULL,
    version    integer NOT NULL,
    entity     text NOT NULL,
    changed_at timestamptz NOT NULL,
    changed_by uuid REFERENCES users,
    changes    jsonb NOT NULL,
    PRIMARY KEY (entity_id, version)
);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit EXECUTE FUNCTION refuse_change();
