-- +goose Up

-- The whole answer moves out, so that what lists and sweeps read is narrow. It is
-- only ever read whole, which json does without jsonb's parsing.
CREATE TABLE assessment_bodies (
    valve_id uuid PRIMARY KEY REFERENCES valves,
    body     json NOT NULL
) WITH (fillfactor = 90);
INSERT INTO assessment_bodies SELECT valve_id, body::json FROM assessments;

ALTER TABLE assessments
    DROP body,
    -- The valve's, repeated so that the worklist is one index.
    ADD plant_id uuid,
    ADD unit_id  uuid,
    ADD tag      text COLLATE natural_order,
    ADD retired  boolean,
    -- A hash of each thing that is derived from the valve, which shows what need
    -- not be rewritten. To have every cache rewritten, set this to '{}' and
    -- rules_version to 0.
    ADD digests  bigint[] NOT NULL DEFAULT '{}';
DROP INDEX assessments_worklist, assessments_due, assessments_rules;
UPDATE assessments SET (plant_id, unit_id, tag, retired) = (v.plant_id, v.unit_id, v.tag, v.retired_at IS NOT NULL)
    FROM valves v WHERE v.id = valve_id;
ALTER TABLE assessments ALTER plant_id SET NOT NULL, ALTER tag SET NOT NULL, ALTER retired SET NOT NULL;
CREATE INDEX assessments_worklist ON assessments (priority, tag, valve_id) WHERE priority IS NOT NULL AND NOT retired;

-- How many valves in service are alike, at each plant and at each unit. A writer
-- only adds rows of +1 and -1, so it never waits; the sweep sums them up.
CREATE TABLE tallies (
    place_id uuid NOT NULL,
    plant_id uuid NOT NULL,
    verdict  text NOT NULL,
    urgency  text NOT NULL,
    tasks    text[] NOT NULL,
    gapped   boolean NOT NULL,
    valves   integer NOT NULL
);
CREATE INDEX tallies_of_place ON tallies (place_id);
INSERT INTO tallies
    SELECT place_id, plant_id, verdict, urgency, tasks, gaps > 0, count(*)
    FROM assessments, unnest(ARRAY[plant_id, unit_id]) place_id
    WHERE NOT retired AND place_id IS NOT NULL GROUP BY 1, 2, 3, 4, 5, 6;

-- The tallies count verdicts. A valve's leaks of all time bound those of any
-- period, which spares ranking the valves that cannot be among the worst.
ALTER TABLE valve_figures DROP verdict, ADD leaks integer NOT NULL DEFAULT 0;
UPDATE valve_figures f SET leaks = counted.leaks
    FROM (SELECT valve_id, count(*) AS leaks FROM figure_facts WHERE kind = 'leak' GROUP BY 1) counted
    WHERE counted.valve_id = f.valve_id;
CREATE INDEX valve_figures_leaky ON valve_figures (leaks) WHERE leaks > 1;
CREATE INDEX valve_figures_overdue ON valve_figures (overdue_from) INCLUDE (plant_id, unit_id);

DROP INDEX due_dates_due;
CREATE INDEX due_dates_due ON due_dates (due_from NULLS FIRST);
