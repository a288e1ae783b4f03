-- The time is in the header's own header, and the key is a JSON object.
SET timezone = 'UTC';
CREATE TABLE "Docks" ("Id" int PRIMARY KEY, "Berths" int);
CREATE TABLE "ChangeLogs" ("Id" int PRIMARY KEY, "Time" timestamp);
CREATE TABLE "ChangeLogEntity" ("Id" int PRIMARY KEY, "ChangeLogId" int REFERENCES "ChangeLogs", "EntityType" text, "EntityKey" text, "Action" text);
CREATE TABLE "ChangeLogProperty" ("Id" int PRIMARY KEY, "ChangeLogEntityId" int REFERENCES "ChangeLogEntity", "Name" text, "OriginalValue" text, "CurrentValue" text);
INSERT INTO "ChangeLogs" VALUES (1, '2026-01-01'), (2, '2026-01-03'), (3, '2026-01-05');
INSERT INTO "ChangeLogEntity" VALUES (1, 1, 'Dock', '{"Id":4}', 'Added'), (2, 2, 'Dock', '{"Id":4}', 'Modified'), (3, 3, 'Dock', '{"Id":4}', 'Deleted');
INSERT INTO "ChangeLogProperty" VALUES (1, 2, 'Berths', '3', '5');
--? {"timeline": "Docks:4", "changes": [{"op": "insert"}, {"op": "update", "fields": ["Berths"]}, {"op": "delete"}]}
--? {"state": "Docks:4", "as_of": "2026-01-04T12:00:00Z", "is": {"Berths": 5}}
