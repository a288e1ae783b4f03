-- The notes equal the live ones, so they are copied. Releases and phases are no history.
SET timezone = 'UTC';
CREATE TABLE sites (id int PRIMARY KEY, name text, status text, notes text, score int);
CREATE TABLE site_status_history (id serial PRIMARY KEY, site_id int REFERENCES sites, status text, notes text, changed_at timestamptz);
CREATE TABLE versions (id serial PRIMARY KEY, site_id int, name text, created_on timestamptz);
CREATE TABLE site_timelines (id serial PRIMARY KEY, site_id int REFERENCES sites, name text, phase int, created_at timestamptz);
INSERT INTO sites VALUES (1, 'Quay', 'done', 'Dry now', 4);
INSERT INTO site_status_history VALUES (1, 1, 'open', 'Damp', '2026-01-01'), (2, 1, 'done', 'Dry now', '2026-01-03');
INSERT INTO versions VALUES (1, 1, 'Sprint 1', '2026-01-01'), (2, 1, 'Sprint 2', '2026-01-03');
INSERT INTO site_timelines VALUES (1, 1, 'Design', 1, '2026-01-01'), (2, 1, 'Build', 2, '2026-01-03');
--? {"sources": ["public.site_status_history"]}
--? {"state": "sites:1", "as_of": "2026-01-02T12:00:00Z", "is": {"status": "open", "notes": "Damp"}}
