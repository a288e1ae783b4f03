-- Two tables share a log whose names say nothing; a third is called otherwise in its log.
SET timezone = 'UTC';
CREATE TABLE lock (id integer PRIMARY KEY, rise integer, keeper text);
CREATE TABLE weir (id integer PRIMARY KEY, width integer, owner text);
CREATE TABLE tape (n serial PRIMARY KEY, a text, b integer, c jsonb, d text, e timestamptz);
CREATE TABLE sluice_gates (id integer PRIMARY KEY, height integer);
CREATE TABLE audit_log (id serial PRIMARY KEY, entity_type text, entity_id integer, action text, old_data jsonb, new_data jsonb, created_at timestamptz);
INSERT INTO lock VALUES (1, 4, 'Ines');
INSERT INTO weir VALUES (1, 20, 'Ove');
INSERT INTO sluice_gates VALUES (2, 9);
INSERT INTO tape VALUES (1, 'lock', 1, '{"id": 1, "rise": 3, "keeper": "Ines"}', 'INSERT', '2026-01-01'),
    (2, 'weir', 1, '{"id": 1, "width": 20, "owner": "Ove"}', 'INSERT', '2026-01-01'),
    (3, 'lock', 1, '{"id": 1, "rise": 4, "keeper": "Ines"}', 'UPDATE', '2026-01-03');
INSERT INTO audit_log VALUES (1, 'paddle', 2, 'UPDATE', '{"id": 2, "height": 8}', '{"id": 2, "height": 9}', '2026-01-03');
CREATE FUNCTION tape() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN INSERT INTO tape (a, b, c, d, e) VALUES (TG_TABLE_NAME, NEW.id, to_jsonb(NEW), TG_OP, now()); RETURN NULL; END $$;
CREATE TRIGGER tape AFTER INSERT OR UPDATE ON lock FOR EACH ROW EXECUTE FUNCTION tape();
CREATE TRIGGER tape AFTER INSERT OR UPDATE ON weir FOR EACH ROW EXECUTE FUNCTION tape();
CREATE FUNCTION audit() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN INSERT INTO audit_log VALUES (DEFAULT, 'paddle', NEW.id, TG_OP, to_jsonb(OLD), to_jsonb(NEW), now()); RETURN NULL; END $$;
CREATE TRIGGER audit AFTER UPDATE ON sluice_gates FOR EACH ROW EXECUTE FUNCTION audit();
--? {"timeline": "lock:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["rise"]}]}
--? {"state": "weir:1", "as_of": "2026-01-02T00:00:00Z", "is": {"width": 20}}
--? {"timeline": "sluice_gates:2", "changes": [{"op": "update", "fields": ["height"]}]}
