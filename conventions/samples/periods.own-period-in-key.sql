-- The primary key has the start of the row's own period, so each row is an entity until the question or the config says otherwise.
SET timezone = 'UTC';
CREATE TABLE berth (id integer, fee integer, valid_from date, valid_to date, system_time_start timestamptz, system_time_end timestamptz,
    PRIMARY KEY (id, valid_from));
CREATE TABLE berth_history (LIKE berth);
INSERT INTO berth VALUES (1, 5, '2026-01-01', '2026-06-01', '2026-03-01', 'infinity'), (1, 6, '2026-06-01', 'infinity', '2026-03-01', 'infinity');
INSERT INTO berth_history VALUES (1, 4, '2026-01-01', 'infinity', '2026-01-01', '2026-03-01');
--? {"state": "berth:1,2026-01-01", "as_of": "2026-02-01T00:00:00Z", "is": {"fee": 4}}
