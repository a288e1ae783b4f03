-- A label lists the fields whose values are in two maps. Whole rows have columns of their own.
SET timezone = 'UTC';
CREATE TABLE sails (id int PRIMARY KEY, cloth text, area int);
CREATE TABLE sail_histories (id serial PRIMARY KEY, sail_id int, field_changed text, old_value text, new_value text, old_data json, new_data json, created_at timestamptz);
INSERT INTO sails VALUES (1, 'flax', 14);
INSERT INTO sail_histories VALUES (1, 1, 'created', NULL, NULL, NULL, '{"cloth": "hemp", "area": 9}', '2026-01-01'),
  (2, 1, 'cloth,area', '{"cloth": "hemp", "area": 9}', '{"cloth": "silk", "area": 12}', NULL, NULL, '2026-01-03'),
  (3, 1, 'cloth', '{"cloth": "silk"}', '{"cloth": "flax"}', NULL, NULL, '2026-01-05'), (4, 1, 'area', '12', '14', NULL, NULL, '2026-01-07');
--? {"timeline": "sails:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["cloth", "area"]}, {"op": "update", "fields": ["cloth"]}, {"op": "update", "fields": ["area"]}]}
--? {"state": "sails:1", "as_of": "2026-01-06T12:00:00Z", "is": {"cloth": "flax", "area": 12}}
