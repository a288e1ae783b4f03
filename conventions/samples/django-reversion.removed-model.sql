-- A model whose table was dropped had the same fields as another, and is no proxy of it.
CREATE TABLE django_content_type (id integer PRIMARY KEY, app_label text NOT NULL, model text NOT NULL);
CREATE TABLE till_invoice (id integer PRIMARY KEY, amount integer, payer text, currency text, status text);
CREATE TABLE reversion_revision (id integer PRIMARY KEY, date_created timestamptz NOT NULL, comment text, user_id integer);
CREATE TABLE reversion_version (id serial PRIMARY KEY, object_id text, serialized_data text, content_type_id integer, revision_id integer);
INSERT INTO django_content_type VALUES (1, 'till', 'invoice'), (2, 'till', 'quote');
INSERT INTO till_invoice VALUES (1, 100, 'Ada', 'EUR', 'open');
INSERT INTO reversion_revision VALUES (1, '2026-01-01Z', '', NULL), (2, '2026-01-03Z', '', NULL);
INSERT INTO reversion_version (object_id, content_type_id, revision_id, serialized_data) VALUES
    ('1', 1, 1, '[{"pk": 1, "fields": {"amount": 100, "payer": "Ada", "currency": "EUR", "status": "open"}}]'),
    ('1', 2, 2, '[{"pk": 1, "fields": {"amount": 7, "payer": "Bo", "currency": "EUR", "status": "open"}}]');
--? {"timeline": "till_invoice:1", "changes": [{"op": "insert"}]}
