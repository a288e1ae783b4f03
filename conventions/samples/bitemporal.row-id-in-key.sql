-- The primary key has the row's own id, beside the time by which the table could be partitioned.
SET timezone = 'UTC';
CREATE TABLE fact_gauge (reading_id serial, station_key text, level integer, valid_from date, valid_to date,
    ingested_at timestamptz, sys_to timestamptz, PRIMARY KEY (reading_id, ingested_at));
INSERT INTO fact_gauge (station_key, level, valid_from, valid_to, ingested_at, sys_to)
SELECT 's' || n, level, since::date, until::date, learnt::date, dropped::date FROM generate_series(1, 4) n, (VALUES
    (4, '2026-01-01', NULL, '2026-01-01', '2026-03-01'), (4, '2026-01-01', '2026-02-01', '2026-03-01', NULL),
    (6, '2026-02-01', NULL, '2026-03-01', NULL)) v (level, since, until, learnt, dropped);
--? {"state": "fact_gauge:s1", "as_of": "2026-02-10T00:00:00Z", "is": {"level": 6}}
--? {"state": "fact_gauge:s1", "as_of": "2026-02-10T00:00:00Z", "known_at": "2026-02-15T00:00:00Z", "is": {"level": 4}}
