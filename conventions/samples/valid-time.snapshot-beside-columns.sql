-- The periods share two columns with the live table, and have the rest in a payload.
SET timezone = 'UTC';
CREATE TABLE huts (id int PRIMARY KEY, region_id int, name text, bunks int, warden text, stove bool, version int);
CREATE TABLE huts_history (id serial PRIMARY KEY, hut_id int REFERENCES huts, version int, region_id int, snapshot jsonb, valid_from timestamptz, valid_to timestamptz);
INSERT INTO huts VALUES (1, 3, 'Col', 12, NULL, true, 2);
INSERT INTO huts_history VALUES (1, 1, 1, 3, '{"name": "Col", "bunks": 8}', '2026-01-01', '2026-01-03'), (2, 1, 2, 3, '{"name": "Col", "bunks": 12}', '2026-01-03', NULL);
--? {"state": "huts:1", "as_of": "2026-01-02T12:00:00Z", "is": {"name": "Col", "bunks": 8}}
