-- A dbt snapshot whose four columns have names of the team's own. A hole is a delete.
SET timezone = 'UTC';
CREATE TABLE rakes (id integer PRIMARY KEY, tines integer, shaft text);
CREATE TABLE rakes_scd (LIKE rakes, version_key text, source_time timestamp, start_date timestamp, end_date timestamp);
INSERT INTO rakes VALUES (1, 14, 'ash');
INSERT INTO rakes_scd SELECT 1, tines, 'ash', md5(since), since::date, since::date, until::date FROM
    (VALUES (10, '2026-01-01', '2026-01-03'), (12, '2026-01-03', '2026-01-05'), (14, '2026-01-09', NULL)) v (tines, since, until);
--? {"state": "rakes:1", "as_of": "2026-01-04T00:00:00Z", "is": {"tines": 12, "version_key": null, "source_time": null}}
--? {"timeline": "rakes:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["tines"]}, {"op": "delete"}, {"op": "insert"}]}
