-- Each payload has what the row was and what it is.
SET timezone = 'UTC';
CREATE TABLE gates (id int PRIMARY KEY, height int);
CREATE TABLE gate_logs (id serial PRIMARY KEY, gate_id int, action text, changes jsonb, created_at timestamptz);
INSERT INTO gates VALUES (1, 3);
INSERT INTO gate_logs VALUES (1, 1, 'create', '{"was": {}, "is": {"height": 2}}', '2026-01-01'), (2, 1, 'update', '{"was": {"height": 2}, "is": {"height": 3}}', '2026-01-03');
--? {"timeline": "gates:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["height"]}]}
--? {"state": "gates:1", "as_of": "2026-01-02T12:00:00Z", "is": {"height": 2}}
