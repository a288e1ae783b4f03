-- `with_meta` beside the actor, the `r` of versions before 1.0, and a save that changed only untracked columns.
CREATE TABLE huts (id bigint PRIMARY KEY, bunks integer, views integer, log_data jsonb);
INSERT INTO huts VALUES (1, 14, 7, '{"v": 4, "h": [
    {"v": 1, "ts": 1767258000000, "r": "8", "c": {"id": 1, "bunks": 10}},
    {"v": 2, "ts": 1767430800000, "m": {"_r": 4, "request_id": "req-a"}, "c": {"bunks": 12}},
    {"v": 3, "ts": 1767517200000, "c": {}},
    {"v": 4, "ts": 1767603600000, "m": {"_r": 4, "request_id": "req-b"}, "c": {"bunks": 14}}]}'),
    (2, 6, 0, '{"v": 1, "h": [{"v": 1, "ts": 1767430800000, "m": {"request_id": "req-a"}, "c": {"id": 2, "bunks": 6}}]}'),
    (3, 2, 0, '{"v": 1, "h": [{"v": 1, "ts": 1767603600000, "m": {"request_id": "req-b"}, "c": {"id": 3, "bunks": 2}}]}'),
    (4, 9, 0, '{"v": 1, "h": [{"v": 1, "ts": 1767603600000, "m": {"request_id": "req-a2"}, "c": {"id": 4, "bunks": 9}}]}');
--? {"timeline": "huts:1", "changes": [{"op": "insert", "actor": "8"}, {"actor": "4", "trace": "req-a"}, {"op": "update", "fields": []}, {"trace": "req-b"}]}
--? {"trace": "req-a", "entities": ["huts:1", "huts:2"]}
