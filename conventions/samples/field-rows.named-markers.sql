-- An insert and a delete are noted as fields that have the name of the type in them.
SET timezone = 'UTC';
CREATE TABLE stalls (id int PRIMARY KEY, rent int);
CREATE TABLE stall_field_history (id serial PRIMARY KEY, stall_id int, field_name text, old_value text, new_value text, changed_at timestamptz);
INSERT INTO stall_field_history VALUES (1, 1, 'stall_created', NULL, '{"rent": 4}', '2026-01-01'), (2, 1, 'rent', '4', '5', '2026-01-03'), (4, 2, 'rent', '6', '7', '2026-01-03'), (5, 2, 'rent', '7', '8', '2026-01-04'),
  (3, 1, 'stall_deleted', '{"rent": 5}', NULL, '2026-01-05');
--? {"timeline": "stalls:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["rent"]}, {"op": "delete"}]}
--? {"state": "stalls:1", "as_of": "2026-01-02T12:00:00Z", "is": {"rent": 4}}
