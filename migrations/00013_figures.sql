-- +goose Up

-- These tables are a cache of package overview, rewritten in the transaction
-- that reassesses a valve. Their timestamps are on the plant's own clock. They
-- repeat each valve's place so that no count needs the wide table of valves; the
-- unit of a valve that has none is the nil uuid.

CREATE TABLE valve_figures (
    valve_id     uuid PRIMARY KEY REFERENCES valves,
    plant_id     uuid NOT NULL,
    unit_id      uuid NOT NULL,
    -- For a retired valve these two are NULL and ''.
    overdue_from timestamptz,
    verdict      text NOT NULL,
    -- The facts of its inspections, which are too many to have a row each.
    inspected    timestamp[] NOT NULL,
    days_late    integer[] NOT NULL,
    CONSTRAINT valve_figures_inspections_whole CHECK (cardinality(inspected) = cardinality(days_late))
) WITH (fillfactor = 90);
CREATE INDEX valve_figures_by_plant ON valve_figures (plant_id);
CREATE INDEX valve_figures_by_unit ON valve_figures (unit_id);

CREATE TABLE figure_facts (
    valve_id uuid NOT NULL REFERENCES valves,
    plant_id uuid NOT NULL,
    unit_id  uuid NOT NULL,
    began    timestamp NOT NULL,
    ended    timestamp NOT NULL,
    amount   bigint NOT NULL,
    ordinal  integer NOT NULL,
    kind     text NOT NULL,
    class    text NOT NULL,
    seal     text NOT NULL,
    ending   text NOT NULL,
    PRIMARY KEY (valve_id, ordinal),
    CONSTRAINT figure_facts_in_order CHECK (began <= ended)
);
CREATE INDEX figure_facts_by_end ON figure_facts (kind, ended, began);
CREATE INDEX figure_facts_leaks ON figure_facts (began) INCLUDE (ended, valve_id, plant_id, unit_id) WHERE kind = 'leak';

-- Running sums for each unit and each plant. A sum is the total of its lanes: a
-- writer takes one that nobody holds, or else adds one, and so never waits.
CREATE TABLE figure_sums (
    place_id uuid NOT NULL,
    plant_id uuid NOT NULL,
    lane     uuid NOT NULL,
    begun    bigint NOT NULL,
    ended    bigint NOT NULL,
    amount   bigint NOT NULL,
    lag      bigint NOT NULL,
    month    integer NOT NULL,
    kind     text NOT NULL,
    class    text NOT NULL,
    PRIMARY KEY (place_id, month, kind, class, lane)
) WITH (fillfactor = 80);

-- The next sweep then fills them.
UPDATE assessments SET rules_version = 0;
