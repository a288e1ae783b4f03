-- Dates as a midnight with an offset, as days since 1970, and month first. The key comes with its name.
SET timezone = 'UTC';
CREATE TABLE "Permits" ("Id" int PRIMARY KEY, "Issued" date, "Ends" date, "Seen" timestamp);
CREATE TABLE "AuditLogs" ("Id" serial PRIMARY KEY, "TableName" text, "RecordId" text, "Action" text, "OldValues" text, "NewValues" text, "Timestamp" timestamptz);
INSERT INTO "Permits" VALUES (1, '2026-03-28', '2026-03-28', '2026-03-04 13:00'), (11, NULL, NULL, NULL);
INSERT INTO "AuditLogs" VALUES
  (1, 'Permits', 'Id:1;', 'Added', NULL, '{"Issued": "2026-03-28T00:00:00.000+09:00", "Ends": 20540, "Seen": "1/28/2026 9:30:00 AM"}', '2026-01-01'),
  (2, 'Permits', 'Id:11;', 'Added', NULL, '{"Issued": null}', '2026-01-02'),
  (3, 'Permits', 'Id:1;', 'Modified', '{"Seen": "1/28/2026 9:30:00 AM"}', '{"Seen": "3/4/2026 1:00:00 PM"}', '2026-01-03');
--? {"timeline": "Permits:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["Seen"]}]}
--? {"state": "Permits:1", "as_of": "2026-01-04T12:00:00Z", "is": {"Issued": "2026-03-28", "Ends": "2026-03-28", "Seen": "2026-03-04T13:00:00"}, "warns": true}
