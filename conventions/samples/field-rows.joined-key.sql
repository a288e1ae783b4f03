-- A key of two columns is stored in one, with a bar or a colon between its parts.
SET timezone = 'UTC';
CREATE TABLE berth (quay text, nr integer, rent integer, PRIMARY KEY (quay, nr));
CREATE TABLE bollard (quay text, nr integer, load integer, PRIMARY KEY (quay, nr));
CREATE TABLE audit_log (id integer PRIMARY KEY, table_name text, record_key text, column_name text, old_value text, new_value text, changed_at timestamptz);
INSERT INTO berth VALUES ('north', 1, 30);
INSERT INTO bollard VALUES ('north', 1, 9);
INSERT INTO audit_log VALUES (1, 'berth', 'north|1', 'rent', '20', '30', '2026-01-03'), (2, 'bollard', 'north:1', 'load', '8', '9', '2026-01-03');
--? {"timeline": "berth:north,1", "changes": [{"fields": ["rent"]}]}
--? {"state": "berth:north,1", "as_of": "2026-01-02T00:00:00Z", "is": {"rent": 20}}
--? {"timeline": "bollard:north,1", "changes": [{"fields": ["load"]}]}
