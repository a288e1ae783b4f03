-- The notes are about each change, though the live row has notes too. The row is older than its first change.
SET timezone = 'UTC';
CREATE TABLE claims (id int PRIMARY KEY, status text, notes text, total int, payee text, created_at timestamptz);
CREATE TABLE claim_status_history (id serial PRIMARY KEY, claim_id int REFERENCES claims, status text, notes text, created_at timestamptz);
INSERT INTO claims VALUES (1, 'paid', 'Hail damage', 5, 'Kim', '2025-12-01');
INSERT INTO claim_status_history VALUES (1, 1, 'open', 'By phone', '2026-01-01'), (2, 1, 'paid', NULL, '2026-01-03');
--? {"timeline": "claims:1", "changes": [{"op": "update", "fields": ["status"]}, {"op": "update", "fields": ["status"]}]}
--? {"state": "claims:1", "as_of": "2026-01-02T12:00:00Z", "is": {"status": "open", "notes": null}}
