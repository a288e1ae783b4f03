-- The copy numbers its own rows, and has only a unique column of the live table to go by.
SET timezone = 'UTC';
CREATE TABLE fees (id int PRIMARY KEY, receipt text UNIQUE, stage text, amount int, modified_at timestamptz);
CREATE TABLE fees_history (id serial PRIMARY KEY, receipt text, stage text, amount int, modified_at timestamptz);
INSERT INTO fees VALUES (1, 'r7', 'paid', 5, '2026-01-05'), (2, 'r8', 'paid', 9, '2026-01-05');
INSERT INTO fees_history VALUES (1, 'r8', 'due', 9, '2026-01-01'), (2, 'r7', 'due', 4, '2026-01-01'), (3, 'r7', 'due', 5, '2026-01-03');
--? {"state": "fees:r7", "as_of": "2026-01-02T12:00:00Z", "is": {"stage": "due", "amount": 4}, "warns": true}
--? {"state": "fees:1", "as_of": "2026-01-06T12:00:00Z", "is": {"receipt": "r7", "stage": "paid"}}
