-- One type has a key with the names of its parts, and the others do not.
SET timezone = 'UTC';
CREATE TABLE "Orders" ("Id" int PRIMARY KEY, "Total" int);
CREATE TABLE "AuditLogs" ("Id" serial PRIMARY KEY, "EntityName" text, "EntityId" text, "Action" text, "OldValues" jsonb, "NewValues" jsonb, "Timestamp" timestamptz);
INSERT INTO "Orders" VALUES (7, 20);
INSERT INTO "AuditLogs" VALUES (1, 'OrderTag', 'OrderId=7,TagId=2', 'Added', NULL, '{"Rank": 1}', '2026-01-01'), (2, 'Order', '7', 'Modified', '{"Total": 10}', '{"Total": 20}', '2026-01-03');
--? {"timeline": "Orders:7", "changes": [{"op": "update", "fields": ["Total"]}]}
