-- +goose Up

ALTER TABLE valves
    ADD location    text NOT NULL DEFAULT '',
    ADD criticality text NOT NULL DEFAULT '' CONSTRAINT valves_criticality_known CHECK (criticality IN ('', 'high', 'normal', 'low'));
CREATE INDEX valves_by_system ON valves (system, plant_id);

ALTER TABLE plants
    ADD inspect_high_days   integer NOT NULL DEFAULT 14 CONSTRAINT plants_inspect_high_range CHECK (inspect_high_days BETWEEN 1 AND 730),
    ADD inspect_normal_days integer NOT NULL DEFAULT 31 CONSTRAINT plants_inspect_normal_range CHECK (inspect_normal_days BETWEEN 1 AND 730),
    ADD inspect_low_days    integer NOT NULL DEFAULT 92 CONSTRAINT plants_inspect_low_range CHECK (inspect_low_days BETWEEN 1 AND 730),
    ADD inspect_leak_days   integer NOT NULL DEFAULT 7 CONSTRAINT plants_inspect_leak_range CHECK (inspect_leak_days BETWEEN 1 AND 730);

-- A cache of round.NextInspection. The dates are NULL if there never was one.
CREATE TABLE due_dates (
    valve_id      uuid PRIMARY KEY REFERENCES valves,
    cause         text NOT NULL,
    interval_days integer NOT NULL,
    due_on        date,
    -- When that day begins and ends at the plant, so that a list needs no time zone.
    due_from      timestamptz,
    overdue_from  timestamptz
);
CREATE INDEX due_dates_due ON due_dates (due_from);
CREATE INDEX due_dates_overdue ON due_dates (overdue_from);
-- The next sweep then gives every valve its date.
UPDATE assessments SET rules_version = 0;

CREATE TABLE routes (
    id            uuid PRIMARY KEY,
    plant_id      uuid NOT NULL REFERENCES plants,
    version       integer NOT NULL,
    name          text COLLATE natural_order NOT NULL CONSTRAINT routes_name_given CHECK (name <> ''),
    interval_days integer NOT NULL CONSTRAINT routes_interval_range CHECK (interval_days BETWEEN 1 AND 730),
    inspector_id  uuid REFERENCES users,
    archived      boolean NOT NULL,
    -- Valves in the order of walking. A valve is never deleted.
    stops         uuid[] NOT NULL CONSTRAINT routes_stops_range CHECK (cardinality(stops) <= 500)
);
CREATE INDEX routes_by_plant ON routes (plant_id, name);
CREATE INDEX routes_by_stop ON routes USING gin (stops);

CREATE TABLE rounds (
    id          uuid PRIMARY KEY,
    route_id    uuid NOT NULL REFERENCES routes,
    plant_id    uuid NOT NULL REFERENCES plants,
    -- The route's name and stops as they were at the start.
    name        text NOT NULL,
    stops       uuid[] NOT NULL CONSTRAINT rounds_stops_range CHECK (cardinality(stops) BETWEEN 1 AND 500),
    started_at  timestamptz NOT NULL,
    started_by  uuid REFERENCES users,
    finished_at timestamptz,
    finished_by uuid REFERENCES users
);
CREATE UNIQUE INDEX rounds_one_open ON rounds (route_id) WHERE finished_at IS NULL;
CREATE INDEX rounds_of_route ON rounds (route_id, started_at);
CREATE INDEX rounds_latest ON rounds (started_at);

-- A visit to a stop: a skip, or else the inspection that has the entry's id.
CREATE TABLE round_entries (
    id          uuid PRIMARY KEY,
    round_id    uuid NOT NULL REFERENCES rounds,
    valve_id    uuid NOT NULL REFERENCES valves,
    observed_at timestamptz NOT NULL,
    skip        text NOT NULL CONSTRAINT round_entries_skip_known CHECK (skip IN ('', 'no_access', 'unsafe', 'unit_stopped')),
    record_id   uuid GENERATED ALWAYS AS (CASE WHEN skip = '' THEN id END) STORED REFERENCES records,
    note        text NOT NULL,
    entered_at  timestamptz NOT NULL,
    entered_by  uuid REFERENCES users,
    CONSTRAINT round_entries_not_future CHECK (observed_at <= entered_at)
);
CREATE INDEX round_entries_of_round ON round_entries (round_id, observed_at);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON round_entries EXECUTE FUNCTION refuse_change();
