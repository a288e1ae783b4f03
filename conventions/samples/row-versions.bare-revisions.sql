-- The text is kept in the revisions alone, whose one id says what they are of.
SET timezone = 'UTC';
CREATE TABLE pages (id int PRIMARY KEY, locked bool);
CREATE TABLE revisions (id serial PRIMARY KEY, title text, body text, user_id int, page_id int, created_at timestamptz);
INSERT INTO pages VALUES (1, false);
INSERT INTO revisions VALUES (1, 'Tides', 'Twice a day', 7, 1, '2026-01-01'), (2, 'Tides', 'About twice a day', 8, 1, '2026-01-03');
--? {"timeline": "pages:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["body"]}]}
--? {"state": "pages:1", "as_of": "2026-01-02T12:00:00Z", "is": {"body": "Twice a day"}}
