-- A foreign key of two columns is the key, and the two JSON values are those of one live column.
SET timezone = 'UTC';
CREATE TABLE gauge_values (site_id int, gauge_id int, value jsonb, PRIMARY KEY (site_id, gauge_id));
CREATE TABLE value_history (id serial PRIMARY KEY, site_id int, gauge_id int, old_value jsonb, new_value jsonb, changed_at timestamptz, FOREIGN KEY (site_id, gauge_id) REFERENCES gauge_values);
INSERT INTO gauge_values VALUES (1, 5, '12'), (1, 6, '31');
INSERT INTO value_history VALUES (1, 1, 5, '10', '12', '2026-01-03'), (2, 1, 6, '30', '31', '2026-01-04');
--? {"timeline": "gauge_values:1,5", "changes": [{"op": "update", "fields": ["value"]}]}
--? {"state": "gauge_values:1,5", "as_of": "2026-01-05T12:00:00Z", "is": {"value": 12}}
