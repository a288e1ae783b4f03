-- The history is named after the live table's schema too, and has an id of its own. `warranty` is a value.
CREATE SCHEMA hut;
CREATE SCHEMA history;
CREATE TABLE hut.stoves (id integer PRIMARY KEY, make text, watts integer, warranty daterange, system_period tstzrange);
CREATE TABLE history.hut_stoves (history_id serial PRIMARY KEY, LIKE hut.stoves);
INSERT INTO hut.stoves VALUES (1, 'Jotul', 9, '[2020-01-01,2022-01-01)', '[2026-01-03Z,)'), (2, 'Morso', 5, '[2021-01-01,)', '[2026-01-02Z,)');
INSERT INTO history.hut_stoves VALUES (1, 1, 'Jotul', 7, '[2020-01-01,2022-01-01)', '[2026-01-01Z,2026-01-03Z)');
--? {"sources": ["history.hut_stoves"]}
--? {"timeline": "hut.stoves:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["watts"]}]}
