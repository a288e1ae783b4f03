-- An update stores `[old, new]`, and the others just the row.
CREATE TABLE barges (id integer PRIMARY KEY, name text, tons integer);
CREATE TABLE audit_events (nspname text, relname text, usename text, trans_ts timestamptz, operation text, rowdata json);
INSERT INTO barges VALUES (1, 'Heron', 60);
INSERT INTO audit_events VALUES ('public', 'barges', 'ada', '2026-01-01Z', 'INSERT', '{"id": 1, "name": "Heron", "tons": 50}'),
    ('public', 'barges', 'bo', '2026-01-03Z', 'UPDATE', '[{"id": 1, "name": "Heron", "tons": 50}, {"id": 1, "name": "Heron", "tons": 60}]');
--? {"timeline": "barges:1", "changes": [{"op": "insert", "actor": "ada"}, {"op": "update", "fields": ["tons"]}]}
