-- Sentences whose values are not the live ones stay events.
SET timezone = 'UTC';
CREATE TABLE kilns (id int PRIMARY KEY, max_heat int);
CREATE TABLE kiln_activity (id serial PRIMARY KEY, kiln_id int REFERENCES kilns, action text, message text, actor text, created_at timestamptz);
INSERT INTO kilns SELECT n, 900 + n FROM generate_series(1, 5) n;
INSERT INTO kiln_activity (kiln_id, action, message, actor, created_at) SELECT n, 'asked', 'Wants max heat changed from 90' || n || ' to 95' || n, 'ada', '2026-01-01' FROM generate_series(1, 5) n;
--? {"timeline": "kilns:2", "changes": [{"op": "event"}]}
