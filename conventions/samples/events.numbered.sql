-- A version in the primary key counts an aggregate's events, and is no part of its key.
SET timezone = 'UTC';
CREATE TABLE loan_events (position serial, aggregate_id text, base_version int, event_type text, occurred_at timestamptz, payload jsonb, PRIMARY KEY (aggregate_id, base_version, event_type));
INSERT INTO loan_events VALUES (1, 'L1', 0, 'Granted', '2026-01-01', '{"cents": 900}'), (2, 'L1', 1, 'Repaid', '2026-01-03', '{}');
--? {"timeline": "loan:L1", "changes": [{"action": "Granted"}, {"action": "Repaid"}]}
