-- +goose Up

ALTER TABLE tightenings
    ADD handwheel_force_n float8 CONSTRAINT tightenings_handwheel_range CHECK (handwheel_force_n BETWEEN 1 AND 10000);
