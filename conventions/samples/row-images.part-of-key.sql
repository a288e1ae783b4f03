-- The log's `id` holds only one part of the key, which its payloads have whole.
SET timezone = 'UTC';
CREATE TABLE offer (id int, shop int, price int, PRIMARY KEY (id, shop));
CREATE TABLE table_history (id int, table_name text, dml_type text, created_at timestamptz, old_data json, new_data json);
INSERT INTO offer VALUES (1, 5, 12), (1, 6, 30);
INSERT INTO table_history VALUES (1, 'offer', 'INSERT', '2026-01-01', NULL, '{"id": 1, "shop": 5, "price": 10}'), (1, 'offer', 'INSERT', '2026-01-02', NULL, '{"id": 1, "shop": 6, "price": 30}'),
  (1, 'offer', 'UPDATE', '2026-01-03', '{"id": 1, "shop": 5, "price": 10}', '{"id": 1, "shop": 5, "price": 12}');
--? {"timeline": "offer:1,5", "changes": [{"op": "insert"}, {"op": "update", "fields": ["price"]}]}
--? {"state": "offer:1,5", "as_of": "2026-01-02T12:00:00Z", "is": {"price": 10}}
