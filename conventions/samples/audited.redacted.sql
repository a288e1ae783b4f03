-- A secret that the gem redacts still shows as changed, though masking would give both sides one fingerprint.
SET timezone = 'UTC';
CREATE TABLE pilots (id integer PRIMARY KEY, name text, password text);
CREATE TABLE audits (id integer PRIMARY KEY, auditable_id integer, auditable_type text, user_id integer, username text, action text,
    audited_changes jsonb, version integer, comment text, created_at timestamp);
INSERT INTO pilots VALUES (1, 'Ines', 'hunter2');
INSERT INTO audits VALUES (1, 1, 'Pilot', 7, NULL, 'create', '{"name": "Ines", "password": "[REDACTED]"}', 1, NULL, '2026-01-01'),
    (2, 1, 'Pilot', 7, NULL, 'update', '{"password": ["[REDACTED]", "[REDACTED]"]}', 2, NULL, '2026-01-03');
--? {"timeline": "pilots:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["password"]}]}
--? {"state": "pilots:1", "as_of": "2026-01-04T00:00:00Z", "is": {"name": "Ines"}, "warns": true}
