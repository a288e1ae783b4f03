-- The live table's name is unique, but the copy has an id for the row.
SET timezone = 'UTC';
CREATE TABLE app_policy (id int PRIMARY KEY, name text UNIQUE, body text);
CREATE TABLE app_policyhistories (id serial PRIMARY KEY, name text, body text, updated timestamptz, history_of_id int);
INSERT INTO app_policy VALUES (1, 'Kiosk', 'b'), (2, 'Desk', 'c');
INSERT INTO app_policyhistories VALUES (1, 'Desk', 'a', '2026-01-01', 1), (2, 'Kiosk', 'b', '2026-01-03', 1), (3, 'Desk', 'c', '2026-01-05', 2);
--? {"state": "app_policy:1", "as_of": "2026-01-02T12:00:00Z", "is": {"name": "Desk", "body": "a"}}
--? {"state": "app_policy:2", "as_of": "2026-01-02T12:00:00Z", "is": null}
