-- A log calls it a delete, but the row is still there, and its periods say how.
SET timezone = 'UTC';
CREATE TABLE posts (id int PRIMARY KEY, title text, body text, deleted_at timestamptz);
CREATE TABLE posts_history (hid serial PRIMARY KEY, id int, title text, body text, deleted_at timestamptz, valid_from timestamptz, valid_to timestamptz);
CREATE TABLE audits (id serial PRIMARY KEY, auditable_type text, auditable_id int, event text, old_values jsonb, new_values jsonb, created_at timestamptz);
INSERT INTO posts VALUES (1, 'Tides', 'a', '2026-01-05');
INSERT INTO posts_history VALUES (1, 1, 'Tides', 'a', NULL, '2026-01-01', '2026-01-05'), (2, 1, 'Tides', 'a', '2026-01-05', '2026-01-05', NULL);
INSERT INTO audits VALUES (1, 'Post', 1, 'deleted', '{"title": "Tides"}', NULL, '2026-01-05');
--? {"state": "posts:1", "as_of": "2026-01-06T12:00:00Z", "is": {"title": "Tides"}}
