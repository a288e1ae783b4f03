-- A key that is only the first column is said to be a guess. Queries that were run are no versions.
SET timezone = 'UTC';
CREATE TABLE wage_history (id int PRIMARY KEY, grade text, cents int, created_at timestamptz);
CREATE TABLE query_history (id int PRIMARY KEY, user_id int, millis int, created_at timestamptz);
INSERT INTO wage_history VALUES (1, 'A', 1500, '2026-01-01'), (2, 'A', 1600, '2026-01-03');
INSERT INTO query_history VALUES (1, 4, 12, '2026-01-01'), (2, 4, 90, '2026-01-03');
--? {"sources": ["public.wage_history"]}
--? {"state": "wage:A", "as_of": "2026-01-02T00:00:00Z", "is": {"cents": 1500}, "warns": true}
