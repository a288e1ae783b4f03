-- After a dump and restore the OID is of no table, and only the list of audited tables says which it was.
CREATE SCHEMA pgmemento;
CREATE TABLE tree (id integer PRIMARY KEY, species text, girth numeric(4, 2), audit_id bigint NOT NULL UNIQUE);
CREATE TABLE pgmemento.transaction_log (id integer PRIMARY KEY, txid bigint NOT NULL, stmt_date timestamptz NOT NULL, user_name text, application_name text);
CREATE TABLE pgmemento.table_event_log (
    id integer PRIMARY KEY, transaction_id integer NOT NULL REFERENCES pgmemento.transaction_log, op_id smallint NOT NULL, table_operation text, table_relid oid NOT NULL);
CREATE TABLE pgmemento.row_log (id bigint PRIMARY KEY, event_id integer NOT NULL REFERENCES pgmemento.table_event_log, audit_id bigint NOT NULL, changes jsonb);
CREATE TABLE pgmemento.audit_table_log (id integer PRIMARY KEY, relid oid, schema_name text NOT NULL, table_name text NOT NULL);
INSERT INTO pgmemento.audit_table_log VALUES (1, 4000000001, 'public', 'sapling'), (2, 4000000001, 'public', 'tree');
INSERT INTO tree VALUES (1, 'Rowan', 0.35, 12);
INSERT INTO pgmemento.transaction_log VALUES (1, 9001, '2026-01-01Z', 'noor', NULL), (2, 9002, '2026-01-03Z', 'piet', NULL);
INSERT INTO pgmemento.table_event_log VALUES (1, 1, 3, 'INSERT', 4000000001), (2, 2, 4, 'UPDATE', 4000000001);
INSERT INTO pgmemento.row_log VALUES (1, 1, 12, NULL), (2, 2, 12, '{"girth": 0.30}');
--? {"sources": ["pgmemento.row_log"]}
--? {"timeline": "tree:1", "changes": [{"op": "insert", "actor": "noor"}, {"fields": ["girth"], "trace": "9002"}]}
--? {"state": "tree:1", "as_of": "2026-01-02T00:00:00Z", "is": {"species": "Rowan", "girth": 0.30}}
