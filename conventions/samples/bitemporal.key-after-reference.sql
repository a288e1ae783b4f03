-- A foreign key comes first, but periods follow on only under another id.
SET timezone = 'UTC';
CREATE TABLE crews (id int PRIMARY KEY);
CREATE TABLE postings (id serial PRIMARY KEY, crew_id int REFERENCES crews, sailor_id int, rank text, valid_from timestamptz, valid_to timestamptz, transaction_from timestamptz, transaction_to timestamptz);
INSERT INTO crews VALUES (1);
INSERT INTO postings (crew_id, sailor_id, rank, valid_from, valid_to, transaction_from) SELECT 1, n, rank, since::date + n * interval '1 min', until::date + n * interval '1 min', since::date
  FROM generate_series(1, 6) n, (VALUES ('hand', '2026-01-01', '2026-01-03'), ('mate', '2026-01-03', NULL)) v (rank, since, until);
--? {"state": "sailor:2", "as_of": "2026-01-02T12:00:00Z", "is": {"rank": "hand", "crew_id": 1}}
