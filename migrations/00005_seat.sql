-- +goose Up

ALTER TABLE records DROP CONSTRAINT records_kind_known, ADD CONSTRAINT records_kind_known CHECK (kind IN
    ('gland_set', 'inspection', 'tightening', 'measurement', 'counter', 'seat_test'));

CREATE TABLE seat_tests (
    record_id         uuid PRIMARY KEY,
    kind              text NOT NULL GENERATED ALWAYS AS ('seat_test') STORED,
    seat_leak_cm3_min float8 NOT NULL CONSTRAINT seat_tests_leak_range CHECK (seat_leak_cm3_min BETWEEN 0 AND 1e6),
    FOREIGN KEY (record_id, kind) REFERENCES records (id, kind)
);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON seat_tests EXECUTE FUNCTION refuse_change();
