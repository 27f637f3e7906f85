-- +goose Up

-- A user from the company's directory has no password here.
ALTER TABLE users
    ADD directory boolean NOT NULL DEFAULT false,
    ADD CONSTRAINT users_one_password CHECK (NOT directory OR password_hash = '');
