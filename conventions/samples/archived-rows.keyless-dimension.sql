-- The dimension has no primary key, and its id is named without `dim`.
SET timezone = 'UTC';
CREATE TABLE dim_pilot (pilot_id int, name text, port text);
CREATE TABLE dim_pilot_history (pilot_id int, name text, port text, archived_at timestamptz);
INSERT INTO dim_pilot VALUES (1, 'Kim', 'Leith');
INSERT INTO dim_pilot_history VALUES (1, 'Kim', 'Oban', '2026-01-03');
--? {"state": "dim_pilot:1", "as_of": "2026-01-02T12:00:00Z", "is": {"port": "Oban"}}
--? {"state": "dim_pilot:1", "as_of": "2026-01-04T12:00:00Z", "is": {"port": "Leith"}}
