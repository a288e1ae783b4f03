-- A port of the gem writes pairs for an insert too. A column of arrays can hold what looks like one.
SET timezone = 'UTC';
CREATE TABLE notes (id bigint PRIMARY KEY, title text, tags text[]);
CREATE TABLE audits (id bigint PRIMARY KEY, auditable_id bigint, auditable_type text, user_id text, action text, audited_changes json, version int, created_at timestamptz);
INSERT INTO notes VALUES (1, 'Tides', '{NULL,sea}');
INSERT INTO audits VALUES (1, 1, 'Note', '2', 'create', '{"title": [null, "Tides"], "tags": [null, "sea"]}', 1, '2026-01-01');
INSERT INTO notes VALUES (2, 'Winds', '{air}');
INSERT INTO audits VALUES (2, 2, 'Note', '2', 'create', '{"title": [null, "Winds"], "tags": [null, ["air"]]}', 1, '2026-01-01');
--? {"state": "notes:2", "as_of": "2026-01-02T00:00:00Z", "is": {"tags": ["air"]}}
--? {"state": "notes:1", "as_of": "2026-01-02T00:00:00Z", "is": {"title": "Tides", "tags": [null, "sea"]}}
