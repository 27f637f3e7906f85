-- +goose Up

-- Each set's time in a stem gland. Like assessments, this is a cache of the
-- records, rewritten in the transaction that changes them.
CREATE TABLE spells (
    set_id             uuid PRIMARY KEY REFERENCES records,
    valve_id           uuid NOT NULL REFERENCES valves,
    -- The valve's, repeated so that digests are read from one index. The unit
    -- is all zeros if the valve is in none.
    plant_id           uuid NOT NULL,
    unit_id            uuid NOT NULL,
    -- A hash of the other columns. It shows which rows to rewrite and, combined
    -- over a unit, whether what is held in memory is still true.
    digest             bigint NOT NULL,
    installed_at       timestamptz NOT NULL,
    ended_at           timestamptz,
    outcome            text NOT NULL CONSTRAINT spells_outcome_known CHECK (outcome IN ('running', 'failure', 'removed', 'retired')),
    removal            text NOT NULL,
    last_acceptable_at timestamptz,
    leak_found_at      timestamptz,
    life_ends_at       timestamptz,
    material           text NOT NULL,
    supplier           text NOT NULL,
    batch              text NOT NULL,
    ring_outer_mm      double precision NOT NULL,
    ring_inner_mm      double precision NOT NULL,
    series             text NOT NULL,
    medium             text NOT NULL,
    pressure_band      text NOT NULL,
    CONSTRAINT spells_end_given CHECK ((outcome = 'running') = (ended_at IS NULL))
);
CREATE INDEX spells_of_valve ON spells (valve_id);
CREATE INDEX spells_of_place ON spells (plant_id, unit_id) INCLUDE (digest);

-- The next sweep fills the table.
UPDATE assessments SET rules_version = 0;
