-- The log has no id of the priced row, but the two columns that are unique there.
SET timezone = 'UTC';
CREATE TABLE plans (id int PRIMARY KEY, name text);
CREATE TABLE plan_price (id int PRIMARY KEY, plan_id int REFERENCES plans, currency text, amount int, UNIQUE (plan_id, currency));
CREATE TABLE price_history (id serial PRIMARY KEY, plan_id int REFERENCES plans, currency text, old_amount int, new_amount int, changed_at timestamptz);
INSERT INTO plans VALUES (1, 'Solo'), (2, 'Team');
INSERT INTO plan_price VALUES (7, 1, 'EUR', 12), (8, 1, 'GBP', 11), (9, 2, 'EUR', 40);
INSERT INTO price_history VALUES (1, 1, 'EUR', 10, 12, '2026-01-03'), (2, 1, 'GBP', 9, 11, '2026-01-05'), (3, 2, 'EUR', 30, 40, '2026-01-05');
--? {"timeline": "plan_price:1,EUR", "changes": [{"op": "update", "fields": ["amount"]}]}
--? {"state": "plan_price:1,GBP", "as_of": "2026-01-04T12:00:00Z", "is": {"amount": 9}, "warns": true}
--? {"state": "plan_price:7", "as_of": "2026-01-06T12:00:00Z", "is": {"currency": "EUR", "amount": 12}}
