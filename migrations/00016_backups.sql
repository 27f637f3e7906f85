-- +goose Up

-- Each backup, failed daily backup and restore.
CREATE TABLE backups (
    id      uuid PRIMARY KEY,
    kind    text NOT NULL CONSTRAINT backups_kind_known CHECK (kind IN ('daily', 'manual', 'restore')),
    made_at timestamptz NOT NULL,
    -- The machine whose path it is: instances that share a database may not share a disk.
    host    text NOT NULL,
    path    text NOT NULL,
    bytes   bigint NOT NULL,
    -- Why there is no file.
    failure jsonb,
    pruned  boolean NOT NULL
);
CREATE INDEX backups_latest ON backups (made_at);
