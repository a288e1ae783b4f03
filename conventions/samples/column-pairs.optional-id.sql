-- The longer name is an id that is seldom set; and a `version` that never moves is that of a format.
SET timezone = 'UTC';
CREATE TABLE berth (id integer PRIMARY KEY, rent integer);
CREATE TABLE berth_rent_log (id integer PRIMARY KEY, berth_id integer NOT NULL REFERENCES berth, berth_rent_id integer, old_rent integer, new_rent integer, changed_at timestamptz);
CREATE TABLE note (id integer PRIMARY KEY, title text, body text);
CREATE TABLE note_revisions (note_id integer REFERENCES note, title text, body text, version integer, created_at timestamptz);
INSERT INTO berth VALUES (1, 30);
INSERT INTO berth_rent_log VALUES (1, 1, NULL, 20, 30, '2026-01-03');
INSERT INTO note VALUES (1, 'Tides', 'draft 6');
INSERT INTO note_revisions SELECT 1, 'Tides', 'draft ' || n, 2, date '2026-01-01' + n FROM generate_series(1, 6) n;
--? {"state": "berth:1", "as_of": "2026-01-02T00:00:00Z", "is": {"rent": 20}}
--? {"state": "note:1", "as_of": "2026-01-03T12:00:00Z", "is": {"body": "draft 2"}}
