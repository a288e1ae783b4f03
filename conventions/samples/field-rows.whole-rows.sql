-- An insert is one row with every field, or a field called `created` with a caption; an enum may name the field.
SET timezone = 'UTC';
CREATE TABLE berth (id integer PRIMARY KEY, rent integer, quay text);
CREATE TABLE audit_log (id integer PRIMARY KEY, entity_type text, entity_id integer, action text, field text, old_value jsonb, new_value jsonb, created_at timestamptz);
CREATE TABLE chore (id integer PRIMARY KEY, title text, stage text);
CREATE TABLE chore_events (id integer PRIMARY KEY, chore_id integer REFERENCES chore, field text, old_value text, new_value text, created_at timestamptz);
CREATE TYPE part AS ENUM ('FLAG', 'CREW');
CREATE TABLE ship (id integer PRIMARY KEY, flag text, crew integer);
CREATE TABLE ship_revision (id integer PRIMARY KEY, ship_id integer REFERENCES ship, field_type part, previous_value jsonb, new_value jsonb, created_at timestamptz);
INSERT INTO berth VALUES (1, 30, 'north');
INSERT INTO audit_log VALUES (1, 'berth', 1, 'insert', NULL, NULL, '{"id": 1, "rent": 20, "quay": "north"}', '2026-01-01'),
    (2, 'berth', 1, 'update', 'rent', '20', '30', '2026-01-03');
INSERT INTO chore VALUES (1, 'Paint', 'done');
INSERT INTO chore_events VALUES (1, 1, 'created', NULL, 'Paint', '2026-01-01'), (2, 1, 'stage', 'open', 'done', '2026-01-03');
INSERT INTO ship VALUES (1, 'NL', 5);
INSERT INTO ship_revision VALUES (1, 1, 'FLAG', '"DE"', '"NL"', '2026-01-02'), (2, 1, 'CREW', '4', '5', '2026-01-03');
--? {"state": "berth:1", "as_of": "2026-01-02T00:00:00Z", "is": {"rent": 20, "quay": "north"}}
--? {"timeline": "chore:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["stage"]}]}
--? {"timeline": "ship:1", "changes": [{"op": "update", "fields": ["flag"]}, {"op": "update", "fields": ["crew"]}]}
