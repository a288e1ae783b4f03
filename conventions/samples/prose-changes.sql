-- Sentences name the fields, and the last of them agree with the live rows.
SET timezone = 'UTC';
CREATE TABLE kilns (id int PRIMARY KEY, label text, max_heat int);
CREATE TABLE kiln_history (id serial PRIMARY KEY, kiln_id int REFERENCES kilns, action text, changes text, changed_at timestamptz);
INSERT INTO kilns SELECT n, 'Bay ' || n || ', east', 900 + n FROM generate_series(1, 5) n;
INSERT INTO kiln_history (kiln_id, action, changes, changed_at) SELECT n, action, format(words, n), at::date FROM generate_series(1, 5) n, (VALUES
  ('create', 'Added to the list.', '2026-01-01'),
  ('update', 'Max heat changed from 700 to 800', '2026-01-03'),
  ('update', 'Label changed from ''Door to yard'' to ''Bay %1$s, east'', max heat changed from 800 to 90%1$s', '2026-01-05')) v (action, words, at);
--? {"timeline": "kilns:2", "changes": [{"op": "insert"}, {"op": "update", "fields": ["max_heat"]}, {"op": "update", "fields": ["label", "max_heat"]}]}
--? {"state": "kilns:2", "as_of": "2026-01-04T12:00:00Z", "is": {"label": "Door to yard", "max_heat": 800}, "warns": true}
