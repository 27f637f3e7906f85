-- +goose Up

-- What every record has. What it says is in its kind's table.
CREATE TABLE records (
    id          uuid PRIMARY KEY,
    valve_id    uuid NOT NULL REFERENCES valves,
    kind        text NOT NULL CONSTRAINT records_kind_known CHECK (kind IN
        ('gland_set', 'inspection', 'tightening', 'measurement', 'counter')),
    happened_at timestamptz NOT NULL,
    note        text NOT NULL,
    entered_at  timestamptz NOT NULL,
    -- NULL for a command run on the server.
    entered_by  uuid REFERENCES users,
    replaces    uuid,
    -- Lets each kind's table refer only to records of its kind.
    CONSTRAINT records_of_kind UNIQUE (id, kind),
    CONSTRAINT records_not_future CHECK (happened_at <= entered_at)
);
CREATE INDEX records_history ON records (valve_id, happened_at, id);
CREATE UNIQUE INDEX records_replaced_once ON records (replaces) WHERE replaces IS NOT NULL;

CREATE TABLE voids (
    record_id uuid PRIMARY KEY REFERENCES records,
    reason    text NOT NULL CONSTRAINT voids_reason_given CHECK (reason <> ''),
    voided_at timestamptz NOT NULL,
    voided_by uuid REFERENCES users
);
ALTER TABLE records ADD CONSTRAINT records_replace_a_void FOREIGN KEY (replaces) REFERENCES voids;

CREATE TABLE gland_sets (
    record_id          uuid PRIMARY KEY,
    kind               text NOT NULL GENERATED ALWAYS AS ('gland_set') STORED,
    material           text NOT NULL CONSTRAINT gland_sets_material_known CHECK (material IN
        ('trg_rings', 'trg_braided', 'trg_braided_pressed', 'agi', 'aft', 'af1', 'fum', 'ptfe', 'pfs')),
    grade              text NOT NULL CONSTRAINT gland_sets_grade_known CHECK (grade IN
        ('', 'ptfe_ost', 'ptfe_f4k20', 'ptfe_f4k15m5', 'fum_v', 'fum_o')),
    rings              integer CONSTRAINT gland_sets_rings_range CHECK (rings BETWEEN 1 AND 50),
    closing_rings      integer CONSTRAINT gland_sets_closing_range CHECK (closing_rings BETWEEN 0 AND 50),
    pack_height_mm     float8 CONSTRAINT gland_sets_height_range CHECK (pack_height_mm BETWEEN 1 AND 1000),
    density_g_cm3      float8 CONSTRAINT gland_sets_density_range CHECK (density_g_cm3 BETWEEN 0.1 AND 5),
    partial            boolean NOT NULL,
    torque_nm          float8 CONSTRAINT gland_sets_torque_range CHECK (torque_nm BETWEEN 0.1 AND 20000),
    supplier           text NOT NULL,
    batch              text NOT NULL,
    supplier_torque_nm float8 CONSTRAINT gland_sets_supplier_torque_range CHECK (supplier_torque_nm BETWEEN 0.1 AND 20000),
    life_years         float8 CONSTRAINT gland_sets_years_range CHECK (life_years BETWEEN 0.1 AND 50),
    life_hours         integer CONSTRAINT gland_sets_hours_range CHECK (life_hours BETWEEN 1 AND 1e6),
    life_cycles        integer CONSTRAINT gland_sets_cycles_range CHECK (life_cycles BETWEEN 1 AND 1e8),
    carbon_pct         float8 CONSTRAINT gland_sets_carbon_range CHECK (carbon_pct BETWEEN 0 AND 100),
    sulphur_pct        float8 CONSTRAINT gland_sets_sulphur_range CHECK (sulphur_pct BETWEEN 0 AND 100),
    chloride_ppm       float8 CONSTRAINT gland_sets_chloride_range CHECK (chloride_ppm BETWEEN 0 AND 1e6),
    CONSTRAINT gland_sets_grade_of_material CHECK (grade = '' OR starts_with(grade, material || '_')),
    CONSTRAINT gland_sets_closing_among_rings CHECK (closing_rings <= rings),
    CONSTRAINT gland_sets_of_record FOREIGN KEY (record_id, kind) REFERENCES records (id, kind)
);

CREATE TABLE inspections (
    record_id    uuid PRIMARY KEY,
    kind         text NOT NULL GENERATED ALWAYS AS ('inspection') STORED,
    state        text NOT NULL CONSTRAINT inspections_state_known CHECK (state IN ('dry', 'damp', 'dripping', 'jet', 'steaming')),
    -- The rate as typed, and as judged.
    leak         float8 CONSTRAINT inspections_leak_range CHECK (leak BETWEEN 0 AND 1e6),
    leak_unit    text NOT NULL CONSTRAINT inspections_unit_known CHECK (leak_unit IN ('', 'cm3_min', 'drops_min', 'l_h')),
    leak_cm3_min float8 CONSTRAINT inspections_rate_range CHECK (leak_cm3_min BETWEEN 0 AND 2e7),
    no_travel    boolean NOT NULL,
    CONSTRAINT inspections_rate_whole CHECK (num_nulls(leak, nullif(leak_unit, ''), leak_cm3_min) IN (0, 3)),
    CONSTRAINT inspections_dry_has_no_rate CHECK (state <> 'dry' OR leak IS NULL),
    CONSTRAINT inspections_of_record FOREIGN KEY (record_id, kind) REFERENCES records (id, kind)
);

CREATE TABLE tightenings (
    record_id uuid PRIMARY KEY,
    kind      text NOT NULL GENERATED ALWAYS AS ('tightening') STORED,
    purpose   text NOT NULL CONSTRAINT tightenings_purpose_known CHECK (purpose IN ('retightening', 'settling', 'check')),
    torque_nm float8 CONSTRAINT tightenings_torque_range CHECK (torque_nm BETWEEN 0.1 AND 20000),
    no_travel boolean NOT NULL,
    CONSTRAINT tightenings_of_record FOREIGN KEY (record_id, kind) REFERENCES records (id, kind)
);

CREATE TABLE measurements (
    record_id             uuid PRIMARY KEY,
    kind                  text NOT NULL GENERATED ALWAYS AS ('measurement') STORED,
    stem_measured_mm      float8 CONSTRAINT measurements_stem_range CHECK (stem_measured_mm BETWEEN 1 AND 600),
    stem_coating_lost_pct float8 CONSTRAINT measurements_coating_range CHECK (stem_coating_lost_pct BETWEEN 0 AND 100),
    stem_roughness_um     float8 CONSTRAINT measurements_stem_roughness_range CHECK (stem_roughness_um BETWEEN 0 AND 1000),
    bend_working_mm       float8 CONSTRAINT measurements_bend_working_range CHECK (bend_working_mm BETWEEN 0 AND 100),
    bend_total_mm         float8 CONSTRAINT measurements_bend_total_range CHECK (bend_total_mm BETWEEN 0 AND 100),
    chamber_measured_mm   float8 CONSTRAINT measurements_chamber_range CHECK (chamber_measured_mm BETWEEN 1 AND 600),
    chamber_roughness_um  float8 CONSTRAINT measurements_chamber_roughness_range CHECK (chamber_roughness_um BETWEEN 0 AND 1000),
    follower_bore_mm      float8 CONSTRAINT measurements_follower_bore_range CHECK (follower_bore_mm BETWEEN 1 AND 600),
    follower_outside_mm   float8 CONSTRAINT measurements_follower_outside_range CHECK (follower_outside_mm BETWEEN 1 AND 600),
    spacer_bore_mm        float8 CONSTRAINT measurements_spacer_bore_range CHECK (spacer_bore_mm BETWEEN 1 AND 600),
    spacer_outside_mm     float8 CONSTRAINT measurements_spacer_outside_range CHECK (spacer_outside_mm BETWEEN 1 AND 600),
    cracked               text[] NOT NULL,
    replaced              text[] NOT NULL,
    as_built              boolean NOT NULL,
    CONSTRAINT measurements_parts_known CHECK (cracked || replaced <@ '{stem,chamber,follower,spacer,fasteners}'),
    CONSTRAINT measurements_stem_fits_chamber CHECK (stem_measured_mm < chamber_measured_mm),
    CONSTRAINT measurements_bores_inside CHECK (follower_bore_mm < follower_outside_mm AND spacer_bore_mm < spacer_outside_mm),
    CONSTRAINT measurements_not_empty CHECK (cardinality(cracked || replaced) + num_nonnulls(
        stem_measured_mm, stem_coating_lost_pct, stem_roughness_um, bend_working_mm, bend_total_mm, chamber_measured_mm,
        chamber_roughness_um, follower_bore_mm, follower_outside_mm, spacer_bore_mm, spacer_outside_mm) > 0),
    CONSTRAINT measurements_of_record FOREIGN KEY (record_id, kind) REFERENCES records (id, kind)
);

CREATE TABLE counter_readings (
    record_id uuid PRIMARY KEY,
    kind      text NOT NULL GENERATED ALWAYS AS ('counter') STORED,
    hours     float8 CONSTRAINT counter_readings_hours_range CHECK (hours BETWEEN 0 AND 1e6),
    cycles    integer CONSTRAINT counter_readings_cycles_range CHECK (cycles BETWEEN 0 AND 1e9),
    CONSTRAINT counter_readings_not_empty CHECK (num_nonnulls(hours, cycles) > 0),
    CONSTRAINT counter_readings_of_record FOREIGN KEY (record_id, kind) REFERENCES records (id, kind)
);

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON records EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON voids EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON gland_sets EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON inspections EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON tightenings EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON measurements EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON counter_readings EXECUTE FUNCTION refuse_change();
