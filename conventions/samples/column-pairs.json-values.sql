-- JSON that names no live column, in a column that the live table has too, is one value and not a row.
SET timezone = 'UTC';
CREATE TABLE probe (id int PRIMARY KEY, value jsonb, status text);
CREATE TABLE probe_history (id int PRIMARY KEY, probe_id int REFERENCES probe, old_value jsonb, new_value jsonb, old_status text, new_status text, changed_at timestamptz);
CREATE TABLE poster (id int PRIMARY KEY, content jsonb, title text, size text, paper text);
CREATE TABLE poster_versions (id int PRIMARY KEY, poster_id int REFERENCES poster, version_number int, content jsonb, created_at timestamptz);
INSERT INTO probe VALUES (1, NULL, 'idle');
INSERT INTO probe_history VALUES (1, 1, '{"ph": 6}', '{"ph": 7}', 'new', 'busy', '2026-01-01'), (2, 1, '{"ph": 7}', NULL, 'busy', 'idle', '2026-01-03');
INSERT INTO poster VALUES (1, '{"layers": 3}', 'Regatta', 'A1', 'matt');
INSERT INTO poster_versions VALUES (1, 1, 1, '{"layers": 2}', '2026-01-01'), (2, 1, 2, '{"layers": 3}', '2026-01-03');
--? {"timeline": "probe:1", "changes": [{"op": "update", "fields": ["value", "status"]}, {"op": "update", "fields": ["value", "status"]}]}
--? {"state": "probe:1", "as_of": "2026-01-04T00:00:00Z", "is": {"value": null, "status": "idle"}}
--? {"state": "poster:1", "as_of": "2026-01-02T00:00:00Z", "is": {"content": {"layers": 2}}}
