-- Django runs the words of the model's name together.
SET timezone = 'UTC';
CREATE TABLE shop_parcel (id int PRIMARY KEY, status text);
CREATE TABLE shop_parcelstatushistory (id serial PRIMARY KEY, parcel_id int REFERENCES shop_parcel, from_status text, to_status text, created_at timestamptz);
INSERT INTO shop_parcel VALUES (1, 'sent');
INSERT INTO shop_parcelstatushistory VALUES (1, 1, 'new', 'packed', '2026-01-01'), (2, 1, 'packed', 'sent', '2026-01-03');
--? {"timeline": "shop_parcel:1", "changes": [{"op": "update", "fields": ["status"]}, {"op": "update", "fields": ["status"]}]}
--? {"state": "shop_parcel:1", "as_of": "2026-01-02T12:00:00Z", "is": {"status": "packed"}}
