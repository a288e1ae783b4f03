-- The first old value is empty text, at the time of creation. Two columns refer to the table that the log is named after.
SET timezone = 'UTC';
CREATE TABLE cabins (id int PRIMARY KEY, deck int);
CREATE TABLE stays (id int PRIMARY KEY, status text, cabin_id int REFERENCES cabins, created_at timestamptz);
CREATE TABLE cabin_change_logs (id serial PRIMARY KEY, stay_id int REFERENCES stays, from_cabin_id int REFERENCES cabins, to_cabin_id int REFERENCES cabins, old_status text, new_status text, changed_at timestamptz);
INSERT INTO cabins VALUES (5, 1), (6, 1);
INSERT INTO stays VALUES (1, 'moved', 6, '2026-01-02');
INSERT INTO cabin_change_logs VALUES (1, 1, NULL, 5, '', 'booked', '2026-01-02'), (2, 1, 5, 6, 'booked', 'moved', '2026-01-04');
--? {"timeline": "stays:1", "changes": [{"op": "insert"}, {"op": "update"}]}
--? {"state": "stays:1", "as_of": "2026-01-01T12:00:00Z", "is": null}
--? {"state": "stays:1", "as_of": "2026-01-03T12:00:00Z", "is": {"status": "booked"}}
