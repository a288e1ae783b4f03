-- `collection_id` is the record's parent, and names no table.
CREATE TABLE collections (id integer PRIMARY KEY, name text);
CREATE TABLE records (id integer PRIMARY KEY, title text);
CREATE TABLE record_changes (id integer PRIMARY KEY, record_id integer REFERENCES records, collection_id integer REFERENCES collections,
    field_name text, old_value text, new_value text, changed_at timestamptz);
INSERT INTO collections VALUES (1, 'Letters'), (2, 'Maps');
INSERT INTO records VALUES (1, 'c');
INSERT INTO record_changes VALUES (1, 1, 1, 'title', 'a', 'b', '2026-01-01Z'), (2, 1, 2, 'title', 'b', 'c', '2026-01-03Z');
--? {"timeline": "records:1", "changes": [{"fields": ["title"]}, {"fields": ["title"]}]}
