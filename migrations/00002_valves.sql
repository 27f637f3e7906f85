-- +goose Up

-- NULL in a number, and '' in a text or a code, mean that it is not known.
CREATE TABLE valves (
    id                 uuid PRIMARY KEY,
    plant_id           uuid NOT NULL REFERENCES plants,
    unit_id            uuid,
    version            integer NOT NULL,
    retired_at         timestamptz,
    tag                text COLLATE natural_order NOT NULL,
    tag_key            text NOT NULL CONSTRAINT valves_tag_given CHECK (tag_key <> ''),
    -- The keys of the tag, KKS code, name and series.
    search             text NOT NULL,
    kks                text NOT NULL,
    name               text COLLATE natural_order NOT NULL,
    system             text NOT NULL,
    kind               text NOT NULL CONSTRAINT valves_kind_known CHECK (kind IN
        ('', 'gate', 'globe', 'control', 'throttle', 'safety', 'check', 'ball', 'butterfly', 'other')),
    series             text COLLATE natural_order NOT NULL,
    dn_mm              float8 CONSTRAINT valves_dn_range CHECK (dn_mm BETWEEN 1 AND 4000),
    pn_mpa             float8 CONSTRAINT valves_pn_range CHECK (pn_mpa BETWEEN 0.01 AND 100),
    pressure_mpa       float8 CONSTRAINT valves_pressure_range CHECK (pressure_mpa BETWEEN 0 AND 100),
    temperature_c      float8 CONSTRAINT valves_temperature_range CHECK (temperature_c BETWEEN -200 AND 900),
    medium             text NOT NULL CONSTRAINT valves_medium_known CHECK (medium IN
        ('', 'water', 'steam', 'air', 'oil', 'fuel_oil', 'fuel_gas', 'hydrogen', 'acid', 'other_liquid', 'other_gas')),
    hazardous          boolean NOT NULL,
    leak_off           boolean NOT NULL,
    viscosity_upa_s    float8 CONSTRAINT valves_viscosity_range CHECK (viscosity_upa_s BETWEEN 1 AND 1e9),
    leak_limit_cm3_min float8 CONSTRAINT valves_leak_limit_range CHECK (leak_limit_cm3_min BETWEEN 0 AND 1e4),
    stem_mm            float8 CONSTRAINT valves_stem_range CHECK (stem_mm BETWEEN 1 AND 500),
    chamber_mm         float8 CONSTRAINT valves_chamber_range CHECK (chamber_mm BETWEEN 1 AND 600),
    chamber_depth_mm   float8 CONSTRAINT valves_depth_range CHECK (chamber_depth_mm BETWEEN 1 AND 1000),
    bolt_mm            float8 CONSTRAINT valves_bolt_range CHECK (bolt_mm BETWEEN 3 AND 100),
    bolt_count         integer CONSTRAINT valves_bolt_count_range CHECK (bolt_count BETWEEN 1 AND 24),
    CONSTRAINT valves_tag_unique UNIQUE (plant_id, tag_key),
    CONSTRAINT valves_unit_of_plant FOREIGN KEY (unit_id, plant_id) REFERENCES units (id, plant_id),
    CONSTRAINT valves_stem_fits_chamber CHECK (stem_mm < chamber_mm)
);
CREATE INDEX valves_by_tag ON valves (tag, id);
CREATE INDEX valves_by_unit ON valves (unit_id, tag);
CREATE INDEX valves_search ON valves USING gin (search gin_trgm_ops);
CREATE TRIGGER retire_only BEFORE DELETE OR TRUNCATE ON valves EXECUTE FUNCTION refuse_change();

-- A cache of assess.Assess. The body is the whole answer; the other columns
-- repeat the parts of it that lists filter and sort by.
CREATE TABLE assessments (
    valve_id          uuid PRIMARY KEY REFERENCES valves,
    rules_version     integer NOT NULL,
    next_change_at    timestamptz,
    verdict           text NOT NULL,
    -- The verdict's place in assess.Verdicts: the worst is 0.
    verdict_order     smallint NOT NULL,
    -- The place on the worklist, most urgent first; NULL if there is no work.
    priority          smallint,
    -- Each piece of work as its action and as 'action/urgency'.
    tasks             text[] NOT NULL,
    -- The urgency of the most urgent piece of work, or ''.
    urgency           text NOT NULL,
    gaps              integer NOT NULL,
    last_inspected_at timestamptz,
    body              jsonb NOT NULL
);
CREATE INDEX assessments_worklist ON assessments (priority) WHERE priority IS NOT NULL;
CREATE INDEX assessments_due ON assessments (next_change_at) WHERE next_change_at IS NOT NULL;
CREATE INDEX assessments_rules ON assessments (rules_version);
