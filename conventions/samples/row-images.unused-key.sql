-- The likeliest key is never filled. An absent row is a JSON null, and the type is a label that names no table.
SET timezone = 'UTC';
CREATE TABLE roles (id int PRIMARY KEY, title text, grade int);
CREATE TABLE activity_log (id serial PRIMARY KEY, entity_type text, entity_uuid uuid, object_id int, action text, old_values jsonb, new_values jsonb, created_at timestamptz);
INSERT INTO roles VALUES (1, 'Clerk', 3);
INSERT INTO activity_log VALUES (1, 'Postes', NULL, 1, 'creating', 'null', '{"title": "Clerk", "grade": 2}', '2026-01-01'), (2, 'Postes', NULL, 1, 'updating', 'null', '{"title": "Clerk", "grade": 3}', '2026-01-03');
--? {"timeline": "roles:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["grade"]}]}
--? {"state": "roles:1", "as_of": "2026-01-02T12:00:00Z", "is": {"grade": 2}, "warns": true}
