-- +goose Up

-- A photo stays on the record that it was added to. The records that correct
-- that one reach it through records.replaces.
CREATE TABLE photos (
    id          uuid PRIMARY KEY,
    record_id   uuid NOT NULL REFERENCES records,
    sent_sha256 bytea NOT NULL CONSTRAINT photos_digest_whole CHECK (length(sent_sha256) = 32),
    picture     bytea NOT NULL CONSTRAINT photos_picture_given CHECK (length(picture) > 0),
    thumbnail   bytea NOT NULL CONSTRAINT photos_thumbnail_given CHECK (length(thumbnail) > 0),
    added_at    timestamptz NOT NULL,
    added_by    uuid REFERENCES users
);
CREATE INDEX photos_of_record ON photos (record_id);
-- JPEG does not compress again.
ALTER TABLE photos ALTER picture SET STORAGE EXTERNAL, ALTER thumbnail SET STORAGE EXTERNAL;

CREATE TABLE photo_withdrawals (
    photo_id     uuid PRIMARY KEY REFERENCES photos,
    reason       text NOT NULL CONSTRAINT photo_withdrawals_reason_given CHECK (reason <> ''),
    withdrawn_at timestamptz NOT NULL,
    withdrawn_by uuid REFERENCES users
);

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON photos EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON photo_withdrawals EXECUTE FUNCTION refuse_change();
