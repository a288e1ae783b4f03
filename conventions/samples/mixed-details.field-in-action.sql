-- The action names the field of a bare pair. Other sides come after the name.
SET timezone = 'UTC';
CREATE TABLE accounts (id int PRIMARY KEY, status text, credit int);
CREATE TABLE audit_logs (id serial PRIMARY KEY, entity_type text, entity_id int, action text, payload jsonb, created_at timestamptz);
INSERT INTO accounts SELECT n, 'held', 10 * n FROM generate_series(1, 4) n;
INSERT INTO audit_logs (entity_type, entity_id, action, payload, created_at) SELECT 'ACCOUNT', n, action, format(payload, n)::jsonb, at::date FROM generate_series(1, 4) n, (VALUES
  ('ACCOUNT_STATUS_CHANGED', '{"from": "open", "to": "held"}', '2026-01-03'), ('LIMIT_RAISED', '{"credit_old": 5, "credit_new": %s0}', '2026-01-05')) v (action, payload, at);
--? {"timeline": "accounts:2", "changes": [{"op": "update", "fields": ["status"]}, {"op": "update", "fields": ["credit"]}]}
--? {"state": "accounts:2", "as_of": "2026-01-04T12:00:00Z", "is": {"status": "held", "credit": 5}}
