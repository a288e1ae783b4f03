-- The new row has the plain name, and the id stands beside it.
CREATE TABLE sluice (id integer PRIMARY KEY, label text, gates integer);
CREATE TABLE audit (id integer PRIMARY KEY, date timestamptz, resource text, action text, payload jsonb);
INSERT INTO sluice VALUES (1, 'Upper', 3);
INSERT INTO audit VALUES (1, '2026-01-01Z', 'sluice', 'create', '{"id": 1, "data": {"label": "Upper", "gates": 2}}'),
    (2, '2026-01-03Z', 'sluice', 'update',
     '{"id": 1, "data": {"id": 1, "label": "Upper", "gates": 3}, "previousData": {"id": 1, "label": "Upper", "gates": 2}}');
--? {"timeline": "sluice:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["gates"]}]}
