-- +goose Up

CREATE INDEX outages_of_unit ON outages (unit_id, starts_on);

-- What planners have dropped from an outage's scope. An accepted line is an order.
CREATE TABLE scope_decisions (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    outage_id  uuid NOT NULL REFERENCES outages,
    valve_id   uuid NOT NULL REFERENCES valves,
    seal       text NOT NULL,
    dropped    boolean NOT NULL,
    action     text NOT NULL,
    urgency    text NOT NULL,
    decided_at timestamptz NOT NULL,
    decided_by uuid REFERENCES users
);
CREATE INDEX scope_decisions_of_outage ON scope_decisions (outage_id, valve_id, seal, id DESC);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON scope_decisions EXECUTE FUNCTION refuse_change();

-- The count repeats the balance of the item's last movement.
CREATE TABLE stock_items (
    id         uuid PRIMARY KEY,
    plant_id   uuid NOT NULL REFERENCES plants,
    kind       text NOT NULL CONSTRAINT stock_items_kind_known CHECK (kind IN ('ring', 'closing', 'set', 'spacer', 'part')),
    name       jsonb NOT NULL,
    version    integer NOT NULL,
    count      bigint NOT NULL,
    doubtful   boolean NOT NULL,
    counted_at timestamptz
);
CREATE INDEX stock_items_of_plant ON stock_items (plant_id);

CREATE TABLE stock_movements (
    id        uuid PRIMARY KEY,
    item_id   uuid NOT NULL REFERENCES stock_items,
    version   integer NOT NULL,
    balance   bigint NOT NULL,
    movement  text NOT NULL CONSTRAINT stock_movements_kind_known CHECK (movement IN ('receipt', 'recount', 'draw', 'return')),
    pieces    integer CONSTRAINT stock_movements_pieces_range CHECK (pieces BETWEEN 0 AND 1000000),
    covered   boolean NOT NULL,
    note      text NOT NULL,
    moved_at  timestamptz NOT NULL,
    moved_by  uuid REFERENCES users,
    record_id uuid REFERENCES records,
    CONSTRAINT stock_movements_in_turn UNIQUE (item_id, version),
    CONSTRAINT stock_movements_work_has_record CHECK ((record_id IS NOT NULL) = (movement IN ('draw', 'return')))
);
CREATE INDEX stock_movements_of_record ON stock_movements (record_id) WHERE record_id IS NOT NULL;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON stock_movements EXECUTE FUNCTION refuse_change();

-- The records of work that the stock now allows for, even those that took nothing.
CREATE TABLE stock_draws (
    record_id uuid PRIMARY KEY REFERENCES records,
    taken_at  timestamptz NOT NULL
);
