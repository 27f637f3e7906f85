-- +goose Up

-- A seal that has a finding of urgency 'now'. The row lasts as long as the
-- finding does, which is how it is announced once.
CREATE TABLE alarms (
    valve_id  uuid NOT NULL REFERENCES valves,
    seal      text NOT NULL,
    raised_at timestamptz NOT NULL,
    to_mail   boolean NOT NULL,
    PRIMARY KEY (valve_id, seal)
);
CREATE INDEX alarms_to_mail ON alarms (raised_at) WHERE to_mail;

CREATE INDEX orders_of_assignee ON orders (assignee_id) WHERE state IN ('open', 'scheduled');
CREATE INDEX orders_that_failed ON orders (checked_at) WHERE check_failed;

CREATE TABLE inbox_marks (
    user_id uuid PRIMARY KEY REFERENCES users,
    read_at timestamptz NOT NULL
);

-- A user with no row has the defaults of their role.
CREATE TABLE mail_choices (
    user_id       uuid PRIMARY KEY REFERENCES users,
    version       integer NOT NULL,
    mail_urgent   boolean NOT NULL,
    mail_digest   boolean NOT NULL,
    mail_language text NOT NULL CONSTRAINT mail_choices_language_known CHECK (mail_language IN ('ru', 'en'))
);

-- The last day for which each user's digest was drawn up, even if it was empty.
CREATE TABLE digests (
    user_id uuid PRIMARY KEY REFERENCES users,
    day     date NOT NULL
);

-- The SMTP settings belong to a process. This is how the pages of every instance
-- know that some instance has them.
CREATE TABLE postman (
    singleton boolean PRIMARY KEY DEFAULT true CONSTRAINT postman_one_row CHECK (singleton),
    seen_at   timestamptz NOT NULL
);

CREATE TABLE outbox (
    id        uuid PRIMARY KEY,
    user_id   uuid NOT NULL REFERENCES users,
    kind      text NOT NULL CONSTRAINT outbox_kind_known CHECK (kind IN ('urgent', 'digest', 'test')),
    -- The plants that it tells of, which its reader must still see when it goes.
    plant_ids uuid[],
    subject   text NOT NULL,
    body      text NOT NULL,
    state     text NOT NULL CONSTRAINT outbox_state_known CHECK (state IN ('waiting', 'sent', 'failed')),
    queued_at timestamptz NOT NULL,
    next_at   timestamptz NOT NULL,
    tries     integer NOT NULL,
    sent_at   timestamptz,
    failed_at timestamptz,
    failure   jsonb NOT NULL
);
CREATE INDEX outbox_waiting ON outbox (next_at) WHERE state = 'waiting';
CREATE INDEX outbox_by_age ON outbox (queued_at);
