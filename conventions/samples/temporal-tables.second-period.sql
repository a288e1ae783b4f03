-- The live table has a period of its own and no key, so an id may have several rows at once.
SET timezone = 'UTC';
CREATE TABLE toll (id integer, lock text, fee integer, valid_time tstzrange, sys_period tstzrange);
CREATE TABLE toll_history (LIKE toll);
INSERT INTO toll VALUES (1, 'upper', 6, '[2026-01-01,)', '[2026-01-03,)');
INSERT INTO toll_history VALUES (1, 'upper', 5, '[2026-01-01,)', '[2026-01-01,2026-01-03)');
--? {"state": "toll:1", "as_of": "2026-01-02T00:00:00Z", "is": {"fee": 5}, "warns": true}
