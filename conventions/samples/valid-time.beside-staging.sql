-- The staging table has the same columns, and is no live table.
SET timezone = 'UTC';
CREATE TABLE stg_tellers (teller_id int PRIMARY KEY, name text, desk int, valid_from date, valid_until date);
CREATE TABLE dim_tellers (teller_id int, name text, desk int, valid_from date, valid_until date);
INSERT INTO dim_tellers VALUES (1, 'Kim', 4, '2026-01-01', '2026-01-02'), (1, 'Kim', 5, '2026-01-03', '9999-12-31');
--? {"timeline": "teller:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["desk"]}]}
--? {"state": "teller:1", "as_of": "2026-01-02T12:00:00Z", "is": {"desk": 4}}
