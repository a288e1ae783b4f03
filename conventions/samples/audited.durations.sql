-- In JSON, Rails writes a duration as a count of seconds.
CREATE TABLE doughs (id bigint PRIMARY KEY, rest interval);
CREATE TABLE audits (id bigint PRIMARY KEY, auditable_id integer, auditable_type varchar, action varchar, audited_changes jsonb, created_at timestamp);
INSERT INTO doughs VALUES (1, '1 day 02:00:00');
INSERT INTO audits VALUES (1, 1, 'Dough', 'create', '{"rest": 5400}', '2026-01-01'), (2, 1, 'Dough', 'update', '{"rest": [5400, 93600]}', '2026-01-03');
--? {"state": "doughs:1", "as_of": "2026-01-02T00:00:00Z", "is": {"rest": "01:30:00"}, "warns": false}
--? {"state": "doughs:1", "as_of": "2026-01-04T00:00:00Z", "is": {"rest": "1 day 02:00:00"}}
