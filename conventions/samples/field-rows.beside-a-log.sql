-- Only the shared log has inserts and deletes, and they bound what the field rows say.
SET timezone = 'UTC';
CREATE TABLE oars (id int PRIMARY KEY, length int);
CREATE TABLE oar_history (id serial PRIMARY KEY, oar_id int, field_name text, old_value text, new_value text, changed_at timestamptz);
CREATE TABLE audit_log (id serial PRIMARY KEY, entity_type text, entity_id int, action text, old_data jsonb, new_data jsonb, created_at timestamptz);
INSERT INTO oar_history VALUES (1, 1, 'length', '2', '3', '2026-01-04');
INSERT INTO audit_log VALUES (1, 'oar', 1, 'CREATE', NULL, '{"length": 2}', '2026-01-02'), (2, 'oar', 1, 'UPDATE', '{"length": 2}', '{"length": 3}', '2026-01-04'), (3, 'oar', 1, 'DELETE', '{"length": 3}', NULL, '2026-01-06');
--? {"state": "oars:1", "as_of": "2026-01-01T12:00:00Z", "is": null}
--? {"state": "oars:1", "as_of": "2026-01-05T12:00:00Z", "is": {"length": 3}}
--? {"state": "oars:1", "as_of": "2026-01-07T12:00:00Z", "is": null}
