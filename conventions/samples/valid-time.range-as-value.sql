-- Beside a system period, `season` is a value: no entity has two rows at a time.
CREATE TABLE claims (id serial PRIMARY KEY, logical_id integer, fee integer, season daterange, system_from timestamptz, system_to timestamptz);
INSERT INTO claims (logical_id, fee, season, system_from, system_to)
SELECT n, day, '[2020-04-01,2020-10-01)', make_timestamptz(2026, 1, day, 0, 0, 0, 'UTC'),
       CASE WHEN day < 3 THEN make_timestamptz(2026, 1, day + 1, 0, 0, 0, 'UTC') END
FROM generate_series(1, 4) n, generate_series(1, 3) day;
--? {"state": "claims:1", "as_of": "2026-01-02T12:00:00Z", "is": {"fee": 2, "season": "[2020-04-01,2020-10-01)"}}
