-- Each looks like a plain copy, but its trigger stores an old price beside the new stock, a difference, or half the row.
SET timezone = 'UTC';
CREATE TABLE oil (id integer PRIMARY KEY, price integer, stock integer);
CREATE TABLE oil_history (id integer, operation text, price integer, stock integer, changed_at timestamptz);
CREATE TABLE tar (LIKE oil INCLUDING ALL);
CREATE TABLE tar_history (LIKE oil_history);
CREATE TABLE wax (LIKE oil INCLUDING ALL);
CREATE TABLE wax_history (LIKE oil_history);
INSERT INTO oil VALUES (1, 5, 9);
INSERT INTO oil_history VALUES (1, 'INSERT', 5, 1, '2026-01-01'), (1, 'UPDATE', 5, 9, '2026-01-03');
INSERT INTO tar TABLE oil;
INSERT INTO tar_history TABLE oil_history;
INSERT INTO wax TABLE oil;
INSERT INTO wax_history TABLE oil_history;
CREATE FUNCTION oil() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN INSERT INTO oil_history VALUES (NEW.id, TG_OP, OLD.price, NEW.stock, now()); RETURN NULL; END $$;
CREATE FUNCTION tar() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN INSERT INTO tar_history VALUES (NEW.id, TG_OP, NEW.price, NEW.stock - OLD.stock, now()); RETURN NULL; END $$;
CREATE FUNCTION wax() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF NEW.price <> OLD.price THEN INSERT INTO wax_history VALUES (NEW.id, TG_OP, NEW.price, NULL, now());
    ELSE INSERT INTO wax_history VALUES (NEW.id, TG_OP, NEW.price, NEW.stock, now());
    END IF;
    RETURN NULL;
END $$;
CREATE TRIGGER keep AFTER UPDATE ON oil FOR EACH ROW EXECUTE FUNCTION oil();
CREATE TRIGGER keep AFTER UPDATE ON tar FOR EACH ROW EXECUTE FUNCTION tar();
CREATE TRIGGER keep AFTER UPDATE ON wax FOR EACH ROW EXECUTE FUNCTION wax();
--? {"state": "oil:1", "as_of": "2026-01-02T00:00:00Z", "is": {"price": 5}, "warns": true}
--? {"state": "tar:1", "as_of": "2026-01-02T00:00:00Z", "is": {"price": 5}, "warns": true}
--? {"state": "wax:1", "as_of": "2026-01-02T00:00:00Z", "is": {"price": 5}, "warns": true}
