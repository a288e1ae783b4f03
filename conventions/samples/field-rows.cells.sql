-- A deleted row's image beside the old and new value does not make it a log of images.
SET timezone = 'UTC';
CREATE TABLE crate (id int PRIMARY KEY, label text, kilos int);
CREATE TABLE cell_history (id int PRIMARY KEY, table_key text, row_key text, action text, column_name text, old_value text, new_value text, row_data jsonb, created_at timestamptz);
INSERT INTO crate VALUES (1, 'pears', 14);
INSERT INTO cell_history VALUES (1, 'crate', '1', 'edit', 'kilos', '12', '14', NULL, '2026-01-02'),
    (2, 'crate', '2', 'delete', NULL, NULL, NULL, '{"id": 2, "label": "plums", "kilos": 9}', '2026-01-03');
--? {"timeline": "crate:1", "changes": [{"op": "update", "fields": ["kilos"]}]}
