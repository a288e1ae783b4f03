-- An index on a column and the start shows the key, in any language.
SET timezone = 'UTC';
CREATE TABLE tarif (id int PRIMARY KEY, harga int, jenis text, tanggal_mulai date, tanggal_selesai date);
CREATE INDEX ON tarif (jenis, tanggal_mulai);
INSERT INTO tarif SELECT row_number() OVER (), 100 + n, jenis, date '2026-01-01' + n * 10, CASE WHEN n < 3 THEN date '2026-01-11' + n * 10 END
FROM unnest(ARRAY['bus', 'feri', 'kereta']) jenis, generate_series(0, 3) n;
CREATE TABLE depot_history (depot_id int, bays int, effective date, expiry date);
INSERT INTO depot_history VALUES (1, 4, '2026-01-01', '2026-01-09'), (1, 6, '2026-01-10', '2026-01-19');
--? {"state": "tarif:feri", "as_of": "2026-01-15T00:00:00Z", "is": {"harga": 101}}
--? {"state": "depot:1", "as_of": "2026-01-09T12:00:00Z", "is": {"bays": 4}}
--? {"state": "depot:1", "as_of": "2026-02-01T00:00:00Z", "is": null}
