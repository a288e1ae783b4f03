-- A foreign key to a list of names tells the table. Values and keys are JSON in text.
CREATE TABLE collection (id integer PRIMARY KEY, name text);
CREATE TABLE awls (id text PRIMARY KEY, tip text);
CREATE TABLE lasts (id text PRIMARY KEY, size integer);
CREATE TABLE field_history (id integer PRIMARY KEY, collection_id integer REFERENCES collection, record_id text, field_name text,
    old_value text, new_value text, changed_at timestamptz);
INSERT INTO collection VALUES (1, 'awls'), (2, 'lasts');
INSERT INTO awls VALUES ('a', 'bent');
INSERT INTO lasts VALUES ('a', 43);
INSERT INTO field_history VALUES (1, 1, '"a"', 'tip', '"straight"', '"bent"', '2026-01-02Z'), (2, 2, '"a"', 'size', '42', '43', '2026-01-03Z');
--? {"timeline": "awls:a", "changes": [{"op": "update", "fields": ["tip"]}]}
--? {"state": "lasts:a", "as_of": "2026-01-02T00:00:00Z", "is": {"size": 42}}
