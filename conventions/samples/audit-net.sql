-- One row for each save, with an entry for each entity. A save that failed changes nothing, and other events share the table.
SET timezone = 'UTC';
CREATE TABLE "Ferries" ("Id" int PRIMARY KEY, "Name" text, "Seats" int);
CREATE TABLE "Crossings" ("FerryId" int, "Leg" int, "Port" text, PRIMARY KEY ("FerryId", "Leg"));
CREATE TABLE event (id bigserial PRIMARY KEY, inserted_date timestamp NOT NULL, updated_date timestamp, data jsonb NOT NULL);
INSERT INTO "Ferries" VALUES (1, 'Tern', 60);
INSERT INTO "Crossings" VALUES (1, 2, 'Oban');
INSERT INTO event (inserted_date, data) VALUES
  ('2026-01-01', '{"Environment": {"UserName": "ada"}, "EntityFrameworkEvent": {"Success": true, "Entries": [
    {"Table": "Ferries", "Action": "Insert", "PrimaryKey": {"Id": 1}, "ColumnValues": {"Id": 1, "Name": "Tern", "Seats": 40}},
    {"Table": "Ferries", "Action": "Insert", "PrimaryKey": {"Id": 2}, "ColumnValues": {"Id": 2, "Name": "Skua", "Seats": 9}},
    {"Table": "Crossings", "Action": "Insert", "PrimaryKey": {"Leg": 2, "FerryId": 1}, "ColumnValues": {"FerryId": 1, "Leg": 2, "Port": "Oban"}}]}}'),
  ('2026-01-02', '{"Environment": {"UserName": "bo"}, "Action": {"ActionName": "Index"}}'),
  ('2026-01-02', '"no object"'),
  ('2026-01-03', '{"Environment": {"UserName": "bo"}, "EntityFrameworkEvent": {"Success": false, "Entries": [
    {"Table": "Ferries", "Action": "Delete", "PrimaryKey": {"Id": 1}, "ColumnValues": {"Id": 1, "Name": "Tern", "Seats": 40}}]}}'),
  ('2026-01-05', '{"Environment": {"UserName": "bo"}, "EntityFrameworkEvent": {"Success": true, "Entries": [
    {"Table": "Ferries", "Action": "Update", "PrimaryKey": {"Id": 1}, "ColumnValues": {"Id": 1, "Name": "Tern", "Seats": 60},
     "Changes": [{"ColumnName": "Seats", "OriginalValue": 40, "NewValue": 60}, {"ColumnName": "Name", "OriginalValue": "Tern", "NewValue": "Tern"}]},
    {"Table": "Ferries", "Action": "Delete", "PrimaryKey": {"Id": 2}, "ColumnValues": {"Id": 2, "Name": "Skua", "Seats": 9}}]}}');
--? {"timeline": "Ferries:1", "changes": [{"op": "insert", "actor": "ada"}, {"op": "event"}, {"op": "update", "fields": ["Seats"]}]}
--? {"state": "Ferries:1", "as_of": "2026-01-04T12:00:00Z", "is": {"Name": "Tern", "Seats": 40}}
--? {"state": "Ferries:2", "as_of": "2026-01-06T12:00:00Z", "is": null}
--? {"state": "Crossings:1,2", "as_of": "2026-01-02T12:00:00Z", "is": {"Port": "Oban"}}
--? {"trace": "5", "entities": ["Ferries:1", "Ferries:2"]}
