-- Payloads of a shared log are rows where they name live fields, and no column names an event.
SET timezone = 'UTC';
CREATE TABLE kiln (id int PRIMARY KEY, site text, heat int);
CREATE TABLE changes (id int PRIMARY KEY, table_name text, record_id text, record_data jsonb, logged_at timestamptz);
INSERT INTO kiln VALUES (1, 'yard', 950);
INSERT INTO changes VALUES (1, 'kiln', '1', '{"id": 1, "site": "yard", "heat": 800}', '2026-01-01'), (2, 'kiln', '1', '{"id": 1, "site": "yard", "heat": 950}', '2026-01-03');
--? {"state": "kiln:1", "as_of": "2026-01-02T00:00:00Z", "is": {"site": "yard", "heat": 800}}
