-- An update is two rows, and the first has a period of no length. Key and fields are in Pascal case.
CREATE TABLE "Kilns" ("KilnId" integer PRIMARY KEY, "Fuel" text, "Shelves" integer);
CREATE TABLE "KilnLog" ("LogId" bigint PRIMARY KEY, "OperationType" smallint NOT NULL, "ChangingUserId" integer,
    "ValidFrom" timestamp NOT NULL, "ValidUntil" timestamp NOT NULL, "KilnId" integer NOT NULL, "Fuel" text, "Shelves" integer);
INSERT INTO "Kilns" VALUES (1, 'gas', 4);
INSERT INTO "KilnLog" VALUES (1, 2, 7, '2026-01-01', '2026-01-03', 1, 'wood', 4), (2, 2, 7, '2026-01-02', '2026-01-04', 2, 'coal', 2),
    (3, 0, 8, '2026-01-03', '2026-01-03', 1, 'wood', 4), (4, 3, 8, '2026-01-03', '9999-01-01', 1, 'gas', 4),
    (5, 1, 9, '2026-01-04', '2026-01-04', 2, 'coal', 2);
--? {"timeline": "Kilns:1", "changes": [{"op": "insert", "actor": "7"}, {"op": "update", "fields": ["Fuel"], "actor": "8"}]}
--? {"timeline": "Kilns:2", "changes": [{"op": "insert"}, {"op": "delete", "actor": "9"}]}
--? {"state": "Kilns:1", "as_of": "2026-01-02T00:00:00Z", "is": {"Fuel": "wood", "ValidUntil": null}}
