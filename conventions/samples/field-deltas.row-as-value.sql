-- The whole row is in `value`, beside the new values of what changed.
SET timezone = 'UTC';
CREATE TABLE buoy (id int PRIMARY KEY, colour text, depth int);
CREATE TABLE history (id serial PRIMARY KEY, "tableName" text, "tableId" int, type text, value json, changes json, "createdAt" timestamptz);
INSERT INTO buoy VALUES (1, 'red', 9);
INSERT INTO history VALUES (1, 'buoy', 1, 'CREATE', '{"id": 1, "colour": "red", "depth": 4}', NULL, '2026-01-01'), (2, 'buoy', 1, 'UPDATE', '{"id": 1, "colour": "red", "depth": 9}', '{"depth": 9}', '2026-01-03');
--? {"timeline": "buoy:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["depth"]}]}
--? {"state": "buoy:1", "as_of": "2026-01-02T12:00:00Z", "is": {"colour": "red", "depth": 4}}
