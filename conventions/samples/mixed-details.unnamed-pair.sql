-- One action has an old and a new value, and does not say of what.
SET timezone = 'UTC';
CREATE TABLE cards (id int PRIMARY KEY, stage text, lane int);
CREATE TABLE card_history (id serial PRIMARY KEY, card_id int REFERENCES cards, action text, metadata jsonb, created_at timestamptz);
INSERT INTO cards SELECT n, 'step ' || n, 2 FROM generate_series(1, 9) n;
INSERT INTO card_history (card_id, action, metadata, created_at) SELECT n, action, format(payload, n)::jsonb, at::date FROM generate_series(1, 9) n, (VALUES
  ('STAGE_CHANGED', '{"from": "new", "to": "step %s"}', '2026-01-03'), ('MOVED', '{"from": 1, "to": 2}', '2026-01-05')) v (action, payload, at);
--? {"timeline": "cards:2", "changes": [{"op": "update", "fields": ["stage"]}, {"op": "event"}]}
--? {"state": "cards:2", "as_of": "2026-01-06T12:00:00Z", "is": {"stage": "step 2"}, "warns": true}
