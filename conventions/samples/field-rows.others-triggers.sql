-- A child's trigger writes to its parent's log, and another to a log of events that the application shares.
-- Neither makes the log that table's own.
SET timezone = 'UTC';
CREATE TABLE voyage (id integer PRIMARY KEY, port text, cargo text);
CREATE TABLE parcel (id integer PRIMARY KEY, voyage_id integer REFERENCES voyage, kind text, stage text, weight integer, sender text);
CREATE TABLE voyage_changes (id serial PRIMARY KEY, voyage_id integer, field text, old_value text, new_value text, changed_at timestamptz);
CREATE TABLE parcel_events (id serial PRIMARY KEY, parcel_id integer, event_type text, reached text, actor text, created_at timestamptz);
INSERT INTO voyage VALUES (1, 'Kiel', 'salt');
INSERT INTO parcel VALUES (1, 1, 'salt', 'laden');
INSERT INTO voyage_changes VALUES (1, 1, 'cargo', 'coal', 'salt', '2026-01-03');
INSERT INTO parcel_events VALUES (1, 1, 'moved', 'laden', 'ove', '2026-01-02'), (2, 1, 'remarked', NULL, 'ove', '2026-01-03');
CREATE FUNCTION tell() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO voyage_changes VALUES (DEFAULT, NEW.voyage_id, 'cargo', OLD.kind, NEW.kind, now());
    INSERT INTO parcel_events VALUES (DEFAULT, NEW.id, 'moved', NEW.stage, current_user, now());
    RETURN NULL;
END $$;
CREATE TRIGGER tell AFTER UPDATE ON parcel FOR EACH ROW EXECUTE FUNCTION tell();
--? {"timeline": "voyage:1", "changes": [{"op": "update", "fields": ["cargo"]}]}
--? {"timeline": "parcel:1", "changes": [{"op": "event"}, {"op": "event"}]}
