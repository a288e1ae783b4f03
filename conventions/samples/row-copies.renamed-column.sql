-- Only its newest values tie `load` to the live table's `cargo`, which every answer says.
SET timezone = 'UTC';
CREATE TABLE barge (id integer PRIMARY KEY, cargo text, draught integer, master text, port text, flag text);
CREATE TABLE barge_history (id integer, load text, draught integer, master text, port text, flag text, op text, changed_at timestamptz);
INSERT INTO barge VALUES (1, 'salt', 4, 'Ines', 'Kiel', 'DE'), (2, 'sand', 2, 'Piet', 'Urk', 'NL');
INSERT INTO barge_history VALUES
    (1, 'coal', 4, 'Ines', 'Kiel', 'DE', 'INSERT', '2026-01-01'), (2, 'peat', 2, 'Piet', 'Urk', 'NL', 'INSERT', '2026-01-01'),
    (1, 'salt', 4, 'Ines', 'Kiel', 'DE', 'UPDATE', '2026-01-03'), (2, 'sand', 2, 'Piet', 'Urk', 'NL', 'UPDATE', '2026-01-03');
--? {"timeline": "barge:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["cargo"]}]}
--? {"state": "barge:1", "as_of": "2026-01-02T00:00:00Z", "is": {"cargo": "coal"}, "warns": true}
