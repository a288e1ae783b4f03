-- A delete has no `changes`, and the date only repeats the day of `created_at`.
SET timezone = 'UTC';
CREATE TABLE presses (id integer PRIMARY KEY, label text, sheets integer);
CREATE TABLE revisions (id serial PRIMARY KEY, item_type text, item_id integer, event text, data jsonb, action_date date, created_at timestamp);
INSERT INTO presses SELECT n, 'P' || n, n FROM generate_series(1, 4) n;
INSERT INTO revisions (item_type, item_id, event, data, action_date, created_at)
SELECT 'Press', n, 'create', jsonb_build_object('attributes', jsonb_build_object('label', 'P' || n, 'sheets', n),
    'changes', jsonb_build_object('label', jsonb_build_array(NULL, 'P' || n), 'sheets', jsonb_build_array(NULL, n))), date '2026-01-01', timestamp '2026-01-01 09:00'
FROM generate_series(1, 5) n
UNION ALL SELECT 'Press', 5, 'destroy', '{"attributes": {"label": "P5", "sheets": 5}}', '2026-01-03', '2026-01-03 10:00';
--? {"timeline": "presses:5", "changes": [{"op": "insert", "at": "2026-01-01T09:00:00Z", "fields": ["label", "sheets"]}, {"op": "delete"}]}
