-- Inclusão, antes, depois, exclusão: `D` is the row after an update.
CREATE TABLE tear (id integer PRIMARY KEY, titulo text, fios integer);
CREATE TABLE tear_log (LIKE tear, log_operacao char(1), log_data timestamptz, log_seq serial PRIMARY KEY);
INSERT INTO tear SELECT n, 'T' || n, 20 FROM generate_series(2, 4) n;
INSERT INTO tear_log (id, titulo, fios, log_operacao, log_data)
SELECT n, 'T' || n, fios, op, at::timestamptz FROM generate_series(1, 4) n,
    (VALUES (1, 10, 'I', '2026-01-01Z'), (2, 10, 'A', '2026-01-02Z'), (3, 20, 'D', '2026-01-02Z'), (4, 20, 'E', '2026-01-03Z')) v (step, fios, op, at)
WHERE op <> 'E' OR n = 1 ORDER BY step, n;
--? {"timeline": "tear:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["fios"]}, {"op": "delete"}]}
