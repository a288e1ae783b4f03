-- A relation stands for its key, unless the key is there too.
SET timezone = 'UTC';
CREATE TABLE mill (id int PRIMARY KEY);
INSERT INTO mill VALUES (8);
CREATE TABLE loom (id int PRIMARY KEY, "millId" int REFERENCES mill, width int, "warpId" int);
CREATE TABLE audit_log (id serial PRIMARY KEY, entity text, "entityId" int, action text, before jsonb, after jsonb, timestamp timestamptz);
INSERT INTO loom VALUES (1, 8, 90);
INSERT INTO audit_log VALUES (1, 'Loom', 1, 'CREATE', NULL, '{"width": 90, "warp": 4, "mill": {"id": 7}}', '2026-01-01'),
  (2, 'Loom', 1, 'UPDATE', '{"width": 90, "mill": {"id": 7, "name": "Weir"}}', '{"width": 90, "millId": 8, "mill": {"id": 7, "name": "Weir"}}', '2026-01-03');
--? {"timeline": "loom:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["millId"]}]}
--? {"state": "loom:1", "as_of": "2026-01-02T12:00:00Z", "is": {"millId": 7, "warp": 4}}
--? {"state": "loom:1", "as_of": "2026-01-04T12:00:00Z", "is": {"millId": 8}}
