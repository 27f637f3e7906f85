-- +goose Up

ALTER TABLE valves
    ADD has_bonnet_seal boolean NOT NULL DEFAULT false,
    ADD has_piston_seal boolean NOT NULL DEFAULT false,
    ADD has_gasket boolean NOT NULL DEFAULT false,
    ADD bonnet_bore_mm float8 CONSTRAINT valves_bonnet_bore_range CHECK (bonnet_bore_mm BETWEEN 10 AND 2000),
    ADD bonnet_cover_mm float8 CONSTRAINT valves_bonnet_cover_range CHECK (bonnet_cover_mm BETWEEN 10 AND 2000),
    ADD piston_liner_mm float8 CONSTRAINT valves_piston_liner_range CHECK (piston_liner_mm BETWEEN 10 AND 2000),
    ADD piston_mm float8 CONSTRAINT valves_piston_range CHECK (piston_mm BETWEEN 10 AND 2000),
    ADD gasket_mean_mm float8 CONSTRAINT valves_gasket_mean_range CHECK (gasket_mean_mm BETWEEN 10 AND 5000),
    ADD gasket_width_mm float8 CONSTRAINT valves_gasket_width_range CHECK (gasket_width_mm BETWEEN 1 AND 200),
    ADD gasket_limiter_mm float8 CONSTRAINT valves_gasket_limiter_range CHECK (gasket_limiter_mm BETWEEN 0.5 AND 200),
    ADD gasket_studs integer CONSTRAINT valves_gasket_studs_range CHECK (gasket_studs BETWEEN 2 AND 200),
    ADD CONSTRAINT valves_seals_fit CHECK (bonnet_cover_mm < bonnet_bore_mm AND piston_mm < piston_liner_mm
        AND gasket_width_mm + coalesce(gasket_limiter_mm, 0) < gasket_mean_mm);

-- The empty seal is the stem gland or, for the other kinds of record, the whole valve.
ALTER TABLE records
    ADD seal text NOT NULL DEFAULT '' CONSTRAINT records_seal_known CHECK (seal IN ('', 'bonnet', 'piston', 'gasket')),
    ADD CONSTRAINT records_seal_of_kind CHECK (seal = '' OR kind IN ('gland_set', 'inspection', 'tightening', 'measurement'));

ALTER TABLE gland_sets
    DROP CONSTRAINT gland_sets_material_known,
    ADD CONSTRAINT gland_sets_material_known CHECK (material IN (
        'trg_rings', 'trg_braided', 'trg_braided_pressed', 'agi', 'aft', 'af1', 'fum', 'ptfe', 'pfs',
        'gasket_sheet', 'gasket_serrated', 'gasket_limiter', 'gasket_steel', 'paronite'));

ALTER TABLE measurements
    ADD bonnet_bore_measured_mm float8 CONSTRAINT measurements_bonnet_bore_measured_range CHECK (bonnet_bore_measured_mm BETWEEN 10 AND 2000),
    ADD bonnet_ovality_mm float8 CONSTRAINT measurements_bonnet_ovality_range CHECK (bonnet_ovality_mm BETWEEN 0 AND 100),
    ADD bonnet_bore_pitting_mm float8 CONSTRAINT measurements_bonnet_bore_pitting_range CHECK (bonnet_bore_pitting_mm BETWEEN 0 AND 100),
    ADD bonnet_cover_measured_mm float8 CONSTRAINT measurements_bonnet_cover_measured_range CHECK (bonnet_cover_measured_mm BETWEEN 10 AND 2000),
    ADD bonnet_collar_mm float8 CONSTRAINT measurements_bonnet_collar_range CHECK (bonnet_collar_mm BETWEEN 10 AND 2000),
    ADD bonnet_cover_pitting_mm float8 CONSTRAINT measurements_bonnet_cover_pitting_range CHECK (bonnet_cover_pitting_mm BETWEEN 0 AND 100),
    ADD bonnet_ring_bore_mm float8 CONSTRAINT measurements_bonnet_ring_bore_range CHECK (bonnet_ring_bore_mm BETWEEN 10 AND 2000),
    ADD bonnet_ring_outside_mm float8 CONSTRAINT measurements_bonnet_ring_outside_range CHECK (bonnet_ring_outside_mm BETWEEN 10 AND 2000),
    ADD piston_liner_measured_mm float8 CONSTRAINT measurements_piston_liner_measured_range CHECK (piston_liner_measured_mm BETWEEN 10 AND 2000),
    ADD piston_measured_mm float8 CONSTRAINT measurements_piston_measured_range CHECK (piston_measured_mm BETWEEN 10 AND 2000),
    ADD piston_head_mm float8 CONSTRAINT measurements_piston_head_range CHECK (piston_head_mm BETWEEN 10 AND 2000),
    ADD piston_ring_bore_mm float8 CONSTRAINT measurements_piston_ring_bore_range CHECK (piston_ring_bore_mm BETWEEN 10 AND 2000),
    ADD piston_ring_outside_mm float8 CONSTRAINT measurements_piston_ring_outside_range CHECK (piston_ring_outside_mm BETWEEN 10 AND 2000),
    DROP CONSTRAINT measurements_parts_known,
    ADD CONSTRAINT measurements_parts_known CHECK (cracked || replaced <@
        '{stem,chamber,follower,spacer,fasteners,body_bore,cover,support_ring,liner,piston,pressure_ring,flange}'),
    DROP CONSTRAINT measurements_not_empty,
    ADD CONSTRAINT measurements_not_empty CHECK (cardinality(cracked || replaced) + num_nonnulls(
        stem_measured_mm, stem_coating_lost_pct, stem_roughness_um, bend_working_mm, bend_total_mm, chamber_measured_mm,
        chamber_roughness_um, follower_bore_mm, follower_outside_mm, spacer_bore_mm, spacer_outside_mm,
        bonnet_bore_measured_mm, bonnet_ovality_mm, bonnet_bore_pitting_mm, bonnet_cover_measured_mm, bonnet_collar_mm,
        bonnet_cover_pitting_mm, bonnet_ring_bore_mm, bonnet_ring_outside_mm, piston_liner_measured_mm, piston_measured_mm,
        piston_head_mm, piston_ring_bore_mm, piston_ring_outside_mm) > 0);
