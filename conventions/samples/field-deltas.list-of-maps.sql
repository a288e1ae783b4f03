-- Each item of the list is a map of one field to its pair.
SET timezone = 'UTC';
CREATE TABLE orders (id int PRIMARY KEY, city text, name text);
CREATE TABLE order_timeline (id serial PRIMARY KEY, order_id int REFERENCES orders, properties json, created_at timestamptz);
INSERT INTO orders SELECT n, 'town ' || n, 'Kim' FROM generate_series(1, 4) n;
INSERT INTO order_timeline (order_id, properties, created_at) SELECT n, format('[{"city": {"old": "Oban", "new": "town %s"}}, {"name": {"old": "Bo", "new": "Kim"}}]', n)::json, '2026-01-03' FROM generate_series(1, 4) n;
--? {"timeline": "orders:2", "changes": [{"op": "update", "fields": ["city", "name"]}]}
--? {"state": "orders:2", "as_of": "2026-01-02T12:00:00Z", "is": {"city": "Oban"}}
