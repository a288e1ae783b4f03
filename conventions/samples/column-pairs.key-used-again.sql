-- With no operation, a delete is the row whose required columns go to NULL.
CREATE TABLE crates (id integer PRIMARY KEY, quantity integer NOT NULL, price integer NOT NULL);
CREATE TABLE crate_log (crate_id integer, old_quantity integer, new_quantity integer, old_price integer, new_price integer, changed_at timestamptz);
INSERT INTO crates VALUES (1, 7, 8);
INSERT INTO crate_log VALUES (1, NULL, 2, NULL, 5, '2026-01-01Z'), (1, 2, NULL, 5, NULL, '2026-01-03Z'), (1, NULL, 7, NULL, 8, '2026-01-05Z');
--? {"timeline": "crates:1", "changes": [{"op": "insert"}, {"op": "delete"}, {"op": "insert"}]}
--? {"state": "crates:1", "as_of": "2026-01-04T00:00:00Z", "is": null}
