-- Only replaced rows are kept, and the live row has no period. Motion 2 has never changed.
CREATE TABLE motions (id integer PRIMARY KEY, status text, votes integer, created_at timestamptz);
CREATE TABLE motion_history (history_id serial PRIMARY KEY, LIKE motions, valid_during tstzrange);
INSERT INTO motions VALUES (1, 'passed', 9, '2026-01-01Z'), (2, 'open', 0, '2026-01-05Z');
INSERT INTO motion_history VALUES (1, 1, 'open', 0, '2026-01-01Z', '[2026-01-01Z,2026-01-03Z)');
--? {"state": "motions:2", "as_of": "2026-01-06T00:00:00Z", "is": {"status": "open"}, "warns": true}
--? {"state": "motions:2", "as_of": "2026-01-04T00:00:00Z", "is": null}
