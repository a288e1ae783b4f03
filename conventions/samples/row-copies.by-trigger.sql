-- No name says what these logs are, or whose. Their triggers do, and write no history to the notices or the totals.
SET timezone = 'UTC';
CREATE TABLE barge (plate text PRIMARY KEY, cargo text, fleet_code integer, master text);
CREATE TABLE blackbox (k char(1), stamp timestamptz, kim text, p text, fleet integer);
CREATE TABLE notices (id serial PRIMARY KEY, plate text, master text, body text, created_at timestamptz);
CREATE TABLE latest (plate text PRIMARY KEY, cargo text, fleet_code integer, master text, seen timestamptz);
INSERT INTO barge VALUES ('B-1', 'salt', 4, 'Ines');
INSERT INTO blackbox VALUES ('I', '2026-01-01', 'ove', 'B-1', 3), ('U', '2026-01-03', 'noor', 'B-1', 4),
    ('I', '2026-01-01', 'ove', 'B-2', 5), ('D', '2026-01-04', 'noor', 'B-2', 5);
INSERT INTO notices VALUES (1, 'B-1', 'Ines', 'Laden with salt', '2026-01-03');
INSERT INTO latest VALUES ('B-1', 'salt', 4, 'Ines', '2026-01-03');
CREATE FUNCTION watch() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE r barge := coalesce(NEW, OLD);
BEGIN
    INSERT INTO blackbox VALUES (left(TG_OP, 1), now(), current_user, r.plate, r.fleet_code);
    INSERT INTO notices (plate, master, body, created_at) VALUES (NEW.plate, NEW.master, 'Laden with ' || NEW.cargo, now());
    INSERT INTO latest SELECT NEW.*, now() ON CONFLICT DO NOTHING;
    RETURN NULL;
END $$;
CREATE TRIGGER watch AFTER INSERT OR UPDATE OR DELETE ON barge FOR EACH ROW EXECUTE FUNCTION watch();
--? {"sources": ["public.blackbox"]}
--? {"timeline": "barge:B-1", "changes": [{"op": "insert", "actor": "ove"}, {"op": "update", "fields": ["fleet_code"]}]}
--? {"state": "barge:B-1", "as_of": "2026-01-02T00:00:00Z", "is": {"fleet_code": 3}, "warns": true}
--? {"state": "barge:B-2", "as_of": "2026-01-05T00:00:00Z", "is": null}
