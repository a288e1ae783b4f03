-- The log refers to the crew, whose pay is in a table with the same key.
SET timezone = 'UTC';
CREATE TABLE crew (id int PRIMARY KEY, name text);
CREATE TABLE crew_private (crew_id int PRIMARY KEY REFERENCES crew, wage int);
CREATE TABLE wage_history (id serial PRIMARY KEY, crew_id int REFERENCES crew, old_wage int, new_wage int, changed_at timestamptz);
INSERT INTO crew VALUES (1, 'Kim'), (2, 'Bo');
INSERT INTO crew_private VALUES (1, 12), (2, 15);
INSERT INTO wage_history VALUES (1, 1, 10, 12, '2026-01-03'), (2, 2, 14, 15, '2026-01-05');
--? {"timeline": "crew_private:1", "changes": [{"op": "update", "fields": ["wage"]}]}
--? {"state": "crews:2", "as_of": "2026-01-04T12:00:00Z", "is": {"wage": 14}}
