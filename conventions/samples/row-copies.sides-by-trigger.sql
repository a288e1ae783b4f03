-- The newest old row equals the live one, as the last update was of another column, so only the trigger tells the side.
-- Other triggers fill a ledger and a list of refunds, which are no history, and log a child under its parent's id.
SET timezone = 'UTC';
CREATE TABLE berth (id integer PRIMARY KEY, rent integer, depth integer, quay text, stock integer);
CREATE TABLE berth_rent_history (berth_id integer, operation text, rent integer, changed_at timestamptz DEFAULT now());
CREATE TABLE bunker (id integer PRIMARY KEY, price integer, stock integer, fuel text);
CREATE TABLE ledger (bunker_id integer, action text, amount integer, created_at timestamptz DEFAULT now());
CREATE TABLE refunds (bunker_id integer, amount integer, created_at timestamptz DEFAULT now());
CREATE TABLE memo (id integer PRIMARY KEY, bunker_id integer, body text);
CREATE TABLE audit_log (entity_type text, entity_id integer, action text, old_data jsonb, new_data jsonb, created_at timestamptz DEFAULT now());
INSERT INTO berth VALUES (1, 30, 4, 'north', 0);
INSERT INTO berth_rent_history VALUES (1, 'INSERT', 10, '2026-01-01'), (1, 'UPDATE', 10, '2026-01-02'), (1, 'UPDATE', 20, '2026-01-04'),
    (1, 'UPDATE', 30, '2026-01-06');
INSERT INTO bunker VALUES (1, 5, 9, 'diesel');
INSERT INTO ledger VALUES (1, 'add', 5, '2026-01-02'), (1, 'remove', 5, '2026-01-03');
INSERT INTO refunds VALUES (1, 3, '2026-01-02'), (1, 5, '2026-01-03');
INSERT INTO audit_log VALUES ('tank', 1, 'UPDATE', '{"body": "dry"}', '{"body": "full"}', '2026-01-03');
CREATE FUNCTION keep_rent() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP = 'INSERT' THEN INSERT INTO berth_rent_history VALUES (NEW.id, TG_OP, NEW.rent);
    ELSE INSERT INTO berth_rent_history VALUES (OLD.id, TG_OP, OLD.rent);
    END IF;
    RETURN NULL;
END $$;
CREATE TRIGGER keep AFTER INSERT OR UPDATE ON berth FOR EACH ROW EXECUTE FUNCTION keep_rent();
CREATE FUNCTION book() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO ledger VALUES (NEW.id, CASE WHEN NEW.stock > OLD.stock THEN 'add' ELSE 'remove' END, NEW.price);
    INSERT INTO refunds VALUES (OLD.id, OLD.price);
    RETURN NULL;
END $$;
CREATE TRIGGER book AFTER UPDATE ON bunker FOR EACH ROW EXECUTE FUNCTION book();
CREATE FUNCTION tell() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN INSERT INTO audit_log VALUES ('tank', NEW.bunker_id, TG_OP, to_jsonb(OLD), to_jsonb(NEW)); RETURN NULL; END $$;
CREATE TRIGGER tell AFTER UPDATE ON memo FOR EACH ROW EXECUTE FUNCTION tell();
--? {"sources": ["public.audit_log", "public.berth_rent_history"]}
--? {"state": "berth:1", "as_of": "2026-01-03T00:00:00Z", "is": {"rent": 20}}
--? {"state": "berth:1", "as_of": "2026-01-05T00:00:00Z", "is": {"rent": 30}}
--? {"timeline": "tank:1", "changes": [{"op": "update", "entity": "tank:1"}]}
