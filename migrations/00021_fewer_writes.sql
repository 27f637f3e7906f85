-- +goose Up

-- What is derived from a valve comes down to two rows: a narrow one that lists
-- search, and a wide one that is only read by its key.
ALTER TABLE assessments
    ADD due_cause     text NOT NULL DEFAULT '',
    ADD interval_days integer NOT NULL DEFAULT 0,
    ADD due_on        date,
    -- When that day begins and ends at the plant, so that a list needs no time zone.
    ADD due_from      timestamptz,
    ADD overdue_from  timestamptz,
    -- New rules touch every row of a page at once. If all fit it twice, no index is written.
    SET (fillfactor = 50);
-- Its writer sets stored_at, and leaves it when only rules_version moves.
DROP TRIGGER note_writing ON assessments;
UPDATE assessments a SET (due_cause, interval_days, due_on, due_from, overdue_from) =
    (d.cause, d.interval_days, d.due_on, d.due_from, d.overdue_from) FROM due_dates d WHERE d.valve_id = a.valve_id;
CREATE INDEX assessments_due ON assessments (due_from NULLS FIRST, tag, valve_id)
    INCLUDE (overdue_from, plant_id, unit_id) WHERE NOT retired;

-- How many valves in service are due on each day. Like tallies, it counts a valve
-- for its plant and for its unit, and is appended to and then summed up.
CREATE TABLE due_tallies (
    plant_id     uuid NOT NULL,
    place_id     uuid NOT NULL,
    due_from     timestamptz,
    overdue_from timestamptz,
    valves       integer NOT NULL
);
INSERT INTO due_tallies
    SELECT plant_id, place_id, due_from, overdue_from, count(*)
    FROM assessments, unnest(ARRAY[plant_id, unit_id]) place_id
    WHERE NOT retired AND place_id IS NOT NULL GROUP BY 1, 2, 3, 4;
CREATE INDEX due_tallies_of_place ON due_tallies (place_id, due_from);

CREATE TABLE assessment_details (
    valve_id  uuid PRIMARY KEY REFERENCES valves,
    body      json NOT NULL,
    -- The dashboard's facts of its inspections, which are too many to have a row each.
    inspected timestamp[] NOT NULL,
    days_late integer[] NOT NULL
) WITH (fillfactor = 80);
-- The default method takes longer than the rest of the write.
-- +goose StatementBegin
DO $$ BEGIN
    IF (SELECT 'lz4' = ANY(enumvals) FROM pg_settings WHERE name = 'default_toast_compression') THEN
        ALTER TABLE assessment_details ALTER body SET COMPRESSION lz4,
            ALTER inspected SET COMPRESSION lz4, ALTER days_late SET COMPRESSION lz4;
    END IF;
END $$;
-- +goose StatementEnd
INSERT INTO assessment_details
    SELECT valve_id, body, coalesce(inspected, '{}'), coalesce(days_late, '{}')
    FROM assessment_bodies LEFT JOIN valve_figures USING (valve_id);
DROP TABLE due_dates, assessment_bodies, valve_figures;

-- A leak's place among its valve's, counted from the latest; 0 for other facts.
-- A valve has had n leaks since some time if its nth began since then.
ALTER TABLE figure_facts ADD recency integer NOT NULL DEFAULT 0;
UPDATE figure_facts f SET recency = leak.recency FROM (
    SELECT valve_id, ordinal, row_number() OVER (PARTITION BY valve_id ORDER BY ordinal DESC) AS recency
    FROM figure_facts WHERE kind = 'leak') leak
    WHERE (leak.valve_id, leak.ordinal) = (f.valve_id, f.ordinal);
CREATE INDEX figure_facts_repeated ON figure_facts (recency, began) INCLUDE (valve_id, plant_id, unit_id) WHERE recency > 1;
CREATE INDEX figure_facts_leaks_of_valve ON figure_facts (valve_id, began) INCLUDE (ended, plant_id, unit_id) WHERE kind = 'leak';

-- A writer only appends here, so it never waits; the sweep moves the rows into
-- figure_sums.
CREATE TABLE figure_changes (
    plant_id uuid NOT NULL,
    unit_id  uuid NOT NULL,
    begun    bigint NOT NULL,
    ended    bigint NOT NULL,
    amount   bigint NOT NULL,
    lag      bigint NOT NULL,
    month    integer NOT NULL,
    kind     text NOT NULL,
    class    text NOT NULL
);
WITH lanes AS (DELETE FROM figure_sums RETURNING *)
INSERT INTO figure_sums (place_id, plant_id, month, kind, class, lane, begun, ended, amount, lag)
    SELECT place_id, plant_id, month, kind, class, gen_random_uuid(), sum(begun), sum(ended), sum(amount), sum(lag)
    FROM lanes GROUP BY 1, 2, 3, 4, 5;
ALTER TABLE figure_sums DROP lane, ADD PRIMARY KEY (place_id, month, kind, class);
-- The nil uuid is the place, and the plant, of the sums of all plants together.
INSERT INTO figure_sums (place_id, plant_id, month, kind, class, begun, ended, amount, lag)
    SELECT nowhere, nowhere, month, kind, class, sum(begun), sum(ended), sum(amount), sum(lag)
    FROM figure_sums, CAST('00000000-0000-0000-0000-000000000000' AS uuid) nowhere WHERE place_id = plant_id GROUP BY 1, 3, 4, 5;

-- Whoever changes a unit's spells appends a random number. Combined by XOR, they
-- show whether what a server holds in memory is still true.
CREATE TABLE spell_stamps (
    plant_id uuid NOT NULL,
    unit_id  uuid NOT NULL,
    stamp    bigint NOT NULL
);
INSERT INTO spell_stamps SELECT plant_id, unit_id, bit_xor(digest) FROM spells GROUP BY 1, 2;
ALTER TABLE spells DROP digest, SET (fillfactor = 90);
CREATE INDEX spells_of_place ON spells (plant_id, unit_id);

-- These rows are only ever made from a locked valve's records, and checking that
-- again slows an import.
ALTER TABLE spells DROP CONSTRAINT spells_set_id_fkey, DROP CONSTRAINT spells_valve_id_fkey;
ALTER TABLE figure_facts DROP CONSTRAINT figure_facts_valve_id_fkey;

UPDATE assessments SET digests = '{}', rules_version = 0;
