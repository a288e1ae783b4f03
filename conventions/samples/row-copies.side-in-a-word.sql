-- `PRE_APPROVED` is an occasion, and does not mark the row before an update.
SET timezone = 'UTC';
CREATE TABLE permit (id integer PRIMARY KEY, holder text, stage text, fee integer);
CREATE TABLE permit_history (id integer, holder text, stage text, fee integer, operation text, changed_at timestamptz);
INSERT INTO permit VALUES (1, 'Ines', 'granted', 12);
INSERT INTO permit_history VALUES
    (1, 'Ines', 'asked', 10, 'INSERT', '2026-01-01'), (1, 'Ines', 'likely', 10, 'PRE_APPROVED', '2026-01-03'),
    (1, 'Ines', 'granted', 12, 'UPDATE', '2026-01-05');
--? {"state": "permit:1", "as_of": "2026-01-02T00:00:00Z", "is": {"stage": "asked"}, "warns": true}
--? {"state": "permit:1", "as_of": "2026-01-04T00:00:00Z", "is": {"stage": "likely", "fee": 10}, "warns": true}
