-- `record_id` leads to the header, which has the entity's key and refers to a list of tables.
CREATE TABLE looms (id integer PRIMARY KEY, shafts integer);
CREATE TABLE audit_tables (table_id integer PRIMARY KEY, table_name text);
CREATE TABLE audit_logs (record_id integer PRIMARY KEY, table_id integer REFERENCES audit_tables, resource_id text, timestamp timestamptz);
CREATE TABLE audit_field_changes (change_id integer PRIMARY KEY, record_id integer REFERENCES audit_logs, field_name text, old_value text, new_value text);
INSERT INTO looms VALUES (5, 8);
INSERT INTO audit_tables VALUES (1, 'looms');
INSERT INTO audit_logs VALUES (1, 1, '5', '2026-01-02Z');
INSERT INTO audit_field_changes VALUES (1, 1, 'shafts', '4', '8');
--? {"timeline": "looms:5", "changes": [{"op": "update", "fields": ["shafts"]}]}
