-- +goose Up

ALTER TABLE records DROP CONSTRAINT records_kind_known, ADD CONSTRAINT records_kind_known CHECK (kind IN
    ('gland_set', 'inspection', 'tightening', 'measurement', 'counter', 'seat_test'));

CREATE TABLE seat_tests (
    record_id         uuid PRIMARY KEY,
    kind              text NOT NULL GENERATED ALWAYS AS ('seat_test') STORED,
    seat_leak_cm3_min float8 NOT NULL CONSTRAINT seat_tests_leak_range CHECK (seat_leak_cm3_min BETWEEN 0 AND 1e6),
    seat_cycles       integer CONSTRAINT seat_tests_cycles_range CHECK (seat_cycles BETWEEN 0 AND 1e9),
    seat_restored     boolean NOT NULL,
    CONSTRAINT seat_tests_restored_from_zero CHECK (NOT seat_restored OR coalesce(seat_cycles, 0) = 0),
    CONSTRAINT seat_tests_of_record FOREIGN KEY (record_id, kind) REFERENCES records (id, kind)
);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON seat_tests EXECUTE FUNCTION refuse_change();

ALTER TABLE valves
    ADD seat_limit_cm3_min    float8 CONSTRAINT valves_seat_limit_range CHECK (seat_limit_cm3_min BETWEEN 0 AND 1e6),
    ADD seat_accepted_cm3_min float8 CONSTRAINT valves_seat_accepted_range CHECK (seat_accepted_cm3_min BETWEEN 0 AND 1e6),
    ADD seat_type             text NOT NULL DEFAULT '' CONSTRAINT valves_seat_type_known CHECK (seat_type IN ('', 'I', 'II', 'III', 'IV', 'V')),
    ADD seat_exponent         float8 CONSTRAINT valves_seat_exponent_range CHECK (seat_exponent BETWEEN 0.1 AND 10),
    ADD seat_abrasive_cm3_min float8 CONSTRAINT valves_seat_abrasive_range CHECK (seat_abrasive_cm3_min BETWEEN 0 AND 1e6);
