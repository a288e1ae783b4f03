-- The payload has all of the row but its key.
CREATE TABLE permits (id integer PRIMARY KEY, fee integer, stage text);
CREATE TABLE permits_history (version_id serial PRIMARY KEY, dossier_id integer, valid_from timestamptz, valid_to timestamptz, data jsonb);
INSERT INTO permits VALUES (1, 6, 'granted'), (2, 3, 'asked');
INSERT INTO permits_history VALUES (1, 1, '2026-01-01Z', '2026-01-03Z', '{"fee": 4, "stage": "asked"}'),
    (2, 1, '2026-01-03Z', NULL, '{"fee": 6, "stage": "granted"}'), (3, 2, '2026-01-02Z', NULL, '{"fee": 3, "stage": "asked"}');
--? {"state": "permits:1", "as_of": "2026-01-02T00:00:00Z", "is": {"fee": 4, "stage": "asked"}}
