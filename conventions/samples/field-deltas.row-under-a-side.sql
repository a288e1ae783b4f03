-- An insert has its row under `after`, where an update has pairs.
SET timezone = 'UTC';
CREATE TABLE lamps (id int PRIMARY KEY, name text, watts int);
CREATE TABLE audit_logs (id serial PRIMARY KEY, entity_type text, entity_id int, action text, diff jsonb, created_at timestamptz);
INSERT INTO lamps VALUES (1, 'Porch', 9);
INSERT INTO audit_logs VALUES (1, 'Lamp', 1, 'CREATE', '{"after": {"name": "Porch", "watts": 5}}', '2026-01-01'), (2, 'Lamp', 1, 'UPDATE', '{"watts": {"before": 5, "after": 9}}', '2026-01-03');
--? {"timeline": "lamps:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["watts"]}]}
--? {"state": "lamps:1", "as_of": "2026-01-02T12:00:00Z", "is": {"name": "Porch", "watts": 5}}
