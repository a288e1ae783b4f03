SET timezone = 'UTC';
CREATE TABLE buoy (id integer PRIMARY KEY, colour text, light text);
CREATE TABLE deleted_record (id serial PRIMARY KEY, data jsonb, deleted_at timestamptz, deleted_by text, table_name text, updated_at timestamptz);
INSERT INTO buoy VALUES (1, 'green', 'Fl');
INSERT INTO deleted_record VALUES (1, '{"id": 2, "colour": "red", "light": "Q"}', '2026-01-03', 'ove', 'buoy', '2026-02-01');
--? {"timeline": "buoy:2", "changes": [{"op": "delete", "actor": "ove"}]}
--? {"state": "buoy:2", "as_of": "2026-01-02T00:00:00Z", "is": {"colour": "red"}}
--? {"state": "buoy:2", "as_of": "2026-01-04T00:00:00Z", "is": null}
