-- An update is two rows with one number. The log is named after the live table's schema too.
-- A TRUNCATE is a blank row, and then each row that it removed.
SET timezone = 'UTC';
CREATE SCHEMA yard;
CREATE SCHEMA emaj;
CREATE TABLE yard.crane (code text PRIMARY KEY, site text, reach int);
CREATE TABLE emaj.yard_crane_log (code text, site text, reach int, emaj_verb varchar(3), emaj_tuple varchar(3), emaj_gid bigint, emaj_changed timestamptz, emaj_txid bigint, emaj_user text);
INSERT INTO yard.crane VALUES ('k1', 'quay', 30);
INSERT INTO emaj.yard_crane_log VALUES ('k1', 'quay', 20, 'INS', 'NEW', 1, '2026-01-01', 70, 'ada'),
  ('k1', 'quay', 20, 'UPD', 'OLD', 2, '2026-01-03', 71, 'bo'), ('k1', 'quay', 30, 'UPD', 'NEW', 2, '2026-01-03', 71, 'bo'),
  ('k2', 'dock', 9, 'INS', 'NEW', 3, '2026-01-03', 72, 'bo'), ('k2', 'dock', 9, 'DEL', 'OLD', 4, '2026-01-04', 73, 'bo'),
  ('k3', 'yard', 5, 'INS', 'NEW', -3, '2025-12-01', 60, 'bo'), (NULL, NULL, NULL, 'TRU', '', -2, '2025-12-03', 61, 'bo'),
  ('k3', 'yard', 5, 'TRU', 'OLD', -1, '2025-12-03', 61, 'bo');
--? {"timeline": "crane:k1", "changes": [{"op": "insert", "actor": "ada"}, {"op": "update", "fields": ["reach"]}]}
--? {"state": "crane:k1", "as_of": "2026-01-02T00:00:00Z", "is": {"site": "quay", "reach": 20}}
--? {"state": "crane:k2", "as_of": "2026-01-05T00:00:00Z", "is": null}
--? {"timeline": "crane:k3", "changes": [{"op": "insert"}, {"op": "delete"}]}
