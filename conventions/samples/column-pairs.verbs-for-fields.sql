-- What seems to name the field holds only verbs, so the live rows say which field it is.
SET timezone = 'UTC';
CREATE TABLE spares (id int PRIMARY KEY, name text, stock int);
CREATE TABLE spare_histories (id serial PRIMARY KEY, spare_id int REFERENCES spares, field_changed text, old_value text, new_value text, created_at timestamptz);
INSERT INTO spares SELECT n, 'part ' || n, 20 + n FROM generate_series(1, 5) n;
INSERT INTO spare_histories (spare_id, field_changed, old_value, new_value, created_at) SELECT n, 'Updated', 10 * step + n, 10 * step + 10 + n, date '2026-01-01' + 2 * step FROM generate_series(1, 5) n, generate_series(0, 1) step;
--? {"state": "spares:2", "as_of": "2026-01-02T12:00:00Z", "is": {"stock": 12}, "warns": true}
