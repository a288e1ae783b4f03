-- No name says history, but each row has a live column beside the value that it replaced.
SET timezone = 'UTC';
CREATE TABLE berth (id integer PRIMARY KEY, rent numeric, quay text);
CREATE TABLE berth_rent_steps (id integer PRIMARY KEY, berth_id integer REFERENCES berth, rent numeric, previous_rent numeric, created_at timestamptz);
INSERT INTO berth VALUES (1, 30, 'north');
INSERT INTO berth_rent_steps VALUES (1, 1, 20, NULL, '2026-01-01'), (2, 1, 30, 20, '2026-01-03');
--? {"state": "berth:1", "as_of": "2026-01-02T00:00:00Z", "is": {"rent": 20}}
--? {"state": "berth:1", "as_of": "2026-01-04T00:00:00Z", "is": {"rent": 30}}
