-- A proxy model has a content type and no table. `db_column` gives some columns other names than their fields have.
CREATE TABLE django_content_type (id integer PRIMARY KEY, app_label text NOT NULL, model text NOT NULL);
CREATE TABLE zoo_keeper (id integer PRIMARY KEY, name text, ward text, hiredon_col date, kp_shift text);
CREATE TABLE reversion_revision (id integer PRIMARY KEY, date_created timestamptz NOT NULL, comment text, user_id integer);
CREATE TABLE reversion_version (id serial PRIMARY KEY, object_id text, serialized_data text, content_type_id integer, revision_id integer);
INSERT INTO django_content_type VALUES (1, 'zoo', 'keeper'), (2, 'zoo', 'nightkeeper');
INSERT INTO zoo_keeper VALUES (1, 'Ada', 'owls', '2025-05-06', NULL);
INSERT INTO reversion_revision VALUES (1, '2026-01-01Z', '', NULL), (2, '2026-01-03Z', '', NULL);
INSERT INTO reversion_version (object_id, content_type_id, revision_id, serialized_data) VALUES
    ('1', 1, 1, '[{"pk": 1, "fields": {"name": "Ada", "ward": "apes", "hired_on": "2025-05-06", "shift": "day"}}]'),
    ('1', 2, 2, '[{"pk": 1, "fields": {"name": "Ada", "ward": "owls", "hired_on": "2025-05-06", "shift": null}}]');
--? {"timeline": "zoo_keeper:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["ward", "kp_shift"]}]}
--? {"state": "nightkeeper:1", "as_of": "2026-01-02T00:00:00Z", "is": {"ward": "apes", "hiredon_col": "2025-05-06"}}
