-- The owner was once cleared, before the column became NOT NULL. That was neither a delete nor no change.
CREATE TABLE docks (id integer PRIMARY KEY, owner text NOT NULL, status text);
CREATE TABLE dock_audit (id integer PRIMARY KEY, dock_id integer REFERENCES docks, old_owner text, new_owner text,
    old_status text, new_status text, changed_at timestamptz);
INSERT INTO docks VALUES (1, 'cy', 'open'), (2, 'cy', NULL);
INSERT INTO dock_audit VALUES (1, 1, 'bo', NULL, 'open', 'open', '2026-01-01Z'), (2, 1, NULL, 'cy', 'open', 'open', '2026-01-03Z'),
    (3, 2, 'bo', NULL, NULL, NULL, '2026-01-01Z'), (4, 2, NULL, 'cy', NULL, NULL, '2026-01-03Z');
--? {"timeline": "docks:1", "changes": [{"op": "update", "fields": ["owner"]}, {"op": "update", "fields": ["owner"]}]}
--? {"timeline": "docks:2", "changes": [{"op": "update"}, {"op": "update"}]}
