-- In the history of users, the only column that points at one is who was changed, not who changed them.
SET timezone = 'UTC';
CREATE TABLE users (id int PRIMARY KEY, nickname text, town text);
CREATE TABLE user_history (id int PRIMARY KEY, user_id int REFERENCES users, nickname text, town text, reason_for_change text, saved_at timestamptz);
CREATE TABLE profiles (id int PRIMARY KEY, motto text);
CREATE TABLE profile_edits (id int PRIMARY KEY, user_id int REFERENCES profiles, changes jsonb, edited_at timestamptz);
INSERT INTO users VALUES (1, 'wren', 'Hull'), (2, 'wren', 'Bath');
INSERT INTO user_history VALUES (1, 1, 'wren', 'York', NULL, '2026-01-01'), (2, 2, 'wren', 'Bath', NULL, '2026-01-02'), (3, 1, 'wren', 'Hull', 'moved', '2026-01-03');
INSERT INTO profiles VALUES (1, 'onwards');
INSERT INTO profile_edits VALUES (1, 1, '{"motto": {"old": "later", "new": "onwards"}}', '2026-01-02');
--? {"timeline": "users:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["town"], "actor": null, "reason": "moved"}]}
--? {"state": "users:1", "as_of": "2026-01-02T12:00:00Z", "is": {"town": "York"}}
--? {"timeline": "profiles:1", "changes": [{"op": "update", "fields": ["motto"], "actor": null}]}
