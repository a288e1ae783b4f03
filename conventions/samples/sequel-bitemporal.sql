-- The master has only an id. An update expires the row, and writes a shortened copy and the new values.
SET timezone = 'UTC';
CREATE TABLE bulbs (id integer PRIMARY KEY);
CREATE TABLE bulb_versions (id integer PRIMARY KEY, master_id integer REFERENCES bulbs, price integer,
    valid_from timestamp, valid_to timestamp, created_at timestamp, expired_at timestamp);
INSERT INTO bulbs VALUES (1);
INSERT INTO bulb_versions VALUES (1, 1, 4, '2026-01-01', '9999-01-01', '2026-01-01', '2026-03-01'),
    (2, 1, 4, '2026-01-01', '2026-02-01', '2026-03-01', NULL), (3, 1, 6, '2026-02-01', '9999-01-01', '2026-03-01', NULL);
--? {"state": "bulbs:1", "as_of": "2026-02-10T00:00:00Z", "is": {"price": 6}, "warns": false}
--? {"state": "bulbs:1", "as_of": "2026-02-10T00:00:00Z", "known_at": "2026-02-15T00:00:00Z", "is": {"price": 4}}
