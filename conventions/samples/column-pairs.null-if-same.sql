-- The old side is always filled, and the new one only where it differs.
CREATE TABLE guides (id integer PRIMARY KEY, given text NOT NULL, family text NOT NULL, nick text);
CREATE TABLE guide_audit (id integer PRIMARY KEY, guide_id integer REFERENCES guides, old_given text, new_given text,
    old_family text, new_family text, old_nick text, new_nick text, created_at timestamptz);
INSERT INTO guides VALUES (1, 'Ada', 'Voss', NULL);
INSERT INTO guide_audit VALUES (1, 1, 'Ada', NULL, 'Lund', 'Voss', 'Ad', NULL, '2026-01-02Z');
--? {"timeline": "guides:1", "changes": [{"op": "update", "fields": ["family", "nick"]}]}
--? {"state": "guides:1", "as_of": "2026-01-03T00:00:00Z", "is": {"given": "Ada", "family": "Voss", "nick": null}}
