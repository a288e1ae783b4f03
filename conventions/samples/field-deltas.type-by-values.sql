-- Only its values show that `origin` names the table. The two tables share their ids.
CREATE TABLE oars (id integer PRIMARY KEY, wood text, span integer);
CREATE TABLE sails (id integer PRIMARY KEY, cloth text, area integer);
CREATE TABLE gear_audit (id serial PRIMARY KEY, origin text, gear_id integer, action text, changes jsonb, admin_id integer, created_at timestamptz);
INSERT INTO oars SELECT n, 'ash', 200 + n FROM generate_series(1, 9) n;
INSERT INTO sails SELECT n, 'flax', 30 + n FROM generate_series(1, 5) n;
INSERT INTO gear_audit (origin, gear_id, action, changes, admin_id, created_at)
SELECT origin, id, 'updated', jsonb_build_array(jsonb_build_object('field', field, 'from', 1, 'to', value)), 40, '2026-01-02Z'
FROM (SELECT 'oars', id, 'span', span FROM oars UNION ALL SELECT 'sails', id, 'area', area FROM sails) r (origin, id, field, value);
--? {"timeline": "oars:1", "changes": [{"op": "update", "fields": ["span"], "actor": "40"}]}
--? {"timeline": "sails:1", "changes": [{"op": "update", "fields": ["area"]}]}
