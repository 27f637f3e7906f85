-- +goose Up

ALTER TABLE plants
    ADD due_now_days  integer NOT NULL DEFAULT 0 CONSTRAINT plants_due_now_range CHECK (due_now_days BETWEEN 0 AND 3),
    ADD due_soon_days integer NOT NULL DEFAULT 5 CONSTRAINT plants_due_soon_range CHECK (due_soon_days BETWEEN 1 AND 90),
    ADD CONSTRAINT plants_now_before_soon CHECK (due_now_days <= due_soon_days);

ALTER TABLE valves ADD out_of_service boolean NOT NULL DEFAULT false;

ALTER TABLE gland_sets ADD removal_reason text NOT NULL DEFAULT '' CONSTRAINT gland_sets_removal_known CHECK (removal_reason IN
    ('', 'leak', 'damage', 'life', 'unsuitable', 'overhaul', 'other'));

CREATE TABLE outages (
    id        uuid PRIMARY KEY,
    plant_id  uuid NOT NULL,
    unit_id   uuid NOT NULL,
    version   integer NOT NULL,
    name      text NOT NULL CONSTRAINT outages_name_given CHECK (name <> ''),
    starts_on date NOT NULL,
    ends_on   date NOT NULL,
    cancelled boolean NOT NULL,
    CONSTRAINT outages_unit_of_plant FOREIGN KEY (unit_id, plant_id) REFERENCES units (id, plant_id),
    CONSTRAINT outages_end_after_start CHECK (ends_on >= starts_on)
);

-- Apart from plants, so that taking a number does not wait for a change of settings.
CREATE TABLE order_numbers (
    plant_id uuid PRIMARY KEY REFERENCES plants,
    last     integer NOT NULL
);

CREATE TABLE orders (
    id               uuid PRIMARY KEY,
    plant_id         uuid NOT NULL REFERENCES plants,
    valve_id         uuid NOT NULL REFERENCES valves,
    seal             text NOT NULL,
    number           integer NOT NULL,
    version          integer NOT NULL,
    state            text NOT NULL CONSTRAINT orders_state_known CHECK (state IN ('open', 'scheduled', 'done', 'verified', 'cancelled')),
    raised_at        timestamptz NOT NULL,
    -- NULL for an order that followed by itself from another.
    raised_by        uuid REFERENCES users,
    follows_id       uuid REFERENCES orders,
    changed_at       timestamptz NOT NULL,
    tasks            jsonb,
    preventive       jsonb,
    lapse            text NOT NULL CONSTRAINT orders_lapse_known CHECK (lapse IN ('', 'voided', 'cleared')),
    -- These three repeat the tasks, for lists to filter and sort by.
    action           text NOT NULL,
    urgency          text NOT NULL,
    priority         smallint NOT NULL,
    raised_action    text NOT NULL,
    raised_urgency   text NOT NULL,
    urgent_since     timestamptz NOT NULL,
    voids_seen       timestamptz NOT NULL,
    assignee_id      uuid REFERENCES users,
    crew             text NOT NULL,
    planned_on       date,
    agreed_due_on    date,
    note             text NOT NULL,
    due_on           date,
    overdue_at       timestamptz,
    outage_id        uuid REFERENCES outages,
    deferral_reason  text NOT NULL,
    approved_by      text NOT NULL,
    deferral_urgency text NOT NULL,
    report_id        uuid,
    done_at          timestamptz,
    permit           text NOT NULL,
    isolated         boolean NOT NULL,
    record_ids       uuid[],
    check_id         uuid REFERENCES records,
    checked_at       timestamptz,
    check_failed     boolean NOT NULL,
    cancel_reason    text NOT NULL,
    CONSTRAINT orders_number_unique UNIQUE (plant_id, number),
    CONSTRAINT orders_deferral_whole CHECK (deferral_reason = '' OR approved_by <> '' AND outage_id IS NOT NULL),
    CONSTRAINT orders_done_safely CHECK (state NOT IN ('done', 'verified') OR done_at IS NOT NULL AND isolated AND permit <> ''),
    CONSTRAINT orders_verified_by_record CHECK (state <> 'verified' OR check_id IS NOT NULL AND NOT check_failed)
);
CREATE UNIQUE INDEX orders_one_pending ON orders (valve_id, seal) WHERE state IN ('open', 'scheduled');
CREATE INDEX orders_of_valve ON orders (valve_id, number);
CREATE INDEX orders_of_outage ON orders (outage_id) WHERE outage_id IS NOT NULL;
CREATE INDEX orders_by_state ON orders (state, plant_id);
CREATE TRIGGER cancel_only BEFORE DELETE OR TRUNCATE ON orders EXECUTE FUNCTION refuse_change();

CREATE TABLE order_events (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    order_id    uuid NOT NULL REFERENCES orders,
    happened_at timestamptz NOT NULL,
    user_id     uuid REFERENCES users,
    automatic   boolean NOT NULL,
    message     jsonb NOT NULL
);
CREATE INDEX order_events_log ON order_events (order_id, id);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON order_events EXECUTE FUNCTION refuse_change();
