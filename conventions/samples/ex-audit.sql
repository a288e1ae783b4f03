-- The patches add a name, a fee and a date; change the name to nil; change the digits of the fee; and remove a name.
SET timezone = 'UTC';
CREATE TABLE hives (id int PRIMARY KEY, name text, fee numeric(6,2), due date);
CREATE TABLE versions (id serial PRIMARY KEY, patch bytea, entity_id int, entity_schema text, action text, recorded_at timestamp, rollback bool, actor_id int);
INSERT INTO hives VALUES (1, NULL, 5, '2026-03-09');
INSERT INTO versions (patch, entity_id, entity_schema, action, recorded_at, actor_id) VALUES
  ('\x83740000000377046e616d656802770561646465646d000000054e6f72746877036665656802770561646465647400000004770a5f5f7374727563745f5f770e456c697869722e446563696d616c7704636f656662000001c2770365787062fffffffe77047369676e610177036475656802770561646465647400000004770a5f5f7374727563745f5f770b456c697869722e4461746577047965617262000007ea77056d6f6e7468610377036461796109', 1, 'Elixir.Apiary.Hive', 'created', '2026-01-01', 7),
  ('\x83740000000177046e616d65680277076368616e676564680377107072696d69746976655f6368616e67656d000000054e6f72746877036e696c', 1, 'Elixir.Apiary.Hive', 'updated', '2026-01-03', 8),
  ('\x8374000000017703666565680277076368616e67656474000000017704636f6566680277076368616e676564680377107072696d69746976655f6368616e676562000001c262000001f4', 1, 'Elixir.Apiary.Hive', 'updated', '2026-01-05', 8),
  ('\x83740000000177046e616d656802770772656d6f7665646d00000005536f757468', 2, 'Elixir.Apiary.Hive', 'deleted', '2026-01-05', 8);
--? {"timeline": "hives:1", "changes": [{"op": "insert", "actor": "7"}, {"op": "update", "fields": ["name"]}, {"op": "update", "fields": ["fee"]}]}
--? {"state": "hives:1", "as_of": "2026-01-02T12:00:00Z", "is": {"name": "North", "fee": 4.5, "due": "2026-03-09"}, "warns": false}
--? {"state": "hives:1", "as_of": "2026-01-06T12:00:00Z", "is": {"name": null, "fee": null}, "warns": true}
--? {"state": "hives:2", "as_of": "2026-01-06T12:00:00Z", "is": null}
