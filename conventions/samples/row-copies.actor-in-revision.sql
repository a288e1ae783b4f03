-- The copy has its own time, and leaves the actor to the revision.
SET timezone = 'UTC';
CREATE TABLE nets (id int PRIMARY KEY, mesh int, twine text);
CREATE TABLE revisions (rev int PRIMARY KEY, ts timestamptz, actor text);
CREATE TABLE nets_hist (id int, mesh int, twine text, rev int REFERENCES revisions, op char, changed_at timestamptz);
INSERT INTO nets VALUES (1, 6, 'nylon');
INSERT INTO revisions VALUES (1, '2026-01-01', 'ada'), (2, '2026-01-03', 'bo');
INSERT INTO nets_hist VALUES (1, 4, 'nylon', 1, 'I', '2026-01-01'), (1, 6, 'nylon', 2, 'U', '2026-01-03');
--? {"timeline": "nets:1", "changes": [{"op": "insert", "actor": "ada"}, {"op": "update", "actor": "bo", "fields": ["mesh"]}]}
