-- Only the triggers pair `was` with `raised`, and say that `Cargo type` is the column `load`.
SET timezone = 'UTC';
CREATE TABLE pilot (id integer PRIMARY KEY, pay numeric, name text);
CREATE TABLE rises (id serial PRIMARY KEY, whose integer, was numeric, raised numeric, raised_on timestamptz DEFAULT now());
CREATE TABLE lighter (nr integer PRIMARY KEY, load text, draught integer);
CREATE TABLE lgt_audit (changed_at timestamptz, id integer, field text, old_value text, new_value text);
INSERT INTO pilot VALUES (1, 30, 'Ines');
INSERT INTO rises VALUES (1, 1, 10, 20, '2026-01-02'), (2, 1, 20, 30, '2026-01-04');
INSERT INTO lighter VALUES (5, 'salt', 3);
INSERT INTO lgt_audit VALUES ('2026-01-02', 5, 'Cargo type', 'coal', 'salt'), ('2026-01-03', 5, 'Draught', '2', '3');
CREATE FUNCTION note_rise() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN INSERT INTO rises (whose, was, raised) VALUES (OLD.id, OLD.pay, NEW.pay); RETURN NULL; END $$;
CREATE TRIGGER note_rise AFTER UPDATE ON pilot FOR EACH ROW EXECUTE FUNCTION note_rise();
CREATE FUNCTION note_lighter() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF OLD.load <> NEW.load THEN INSERT INTO lgt_audit SELECT now(), NEW.nr, 'Cargo type', OLD.load, NEW.load; END IF;
    IF OLD.draught <> NEW.draught THEN INSERT INTO lgt_audit SELECT now(), NEW.nr, 'Draught', OLD.draught::text, NEW.draught::text; END IF;
    RETURN NULL;
END $$;
CREATE TRIGGER note_lighter AFTER UPDATE ON lighter FOR EACH ROW EXECUTE FUNCTION note_lighter();
--? {"timeline": "pilot:1", "changes": [{"op": "update", "fields": ["pay"]}, {"op": "update", "fields": ["pay"]}]}
--? {"state": "pilot:1", "as_of": "2026-01-03T00:00:00Z", "is": {"pay": 20}}
--? {"timeline": "lighter:5", "changes": [{"op": "update", "fields": ["load"]}, {"op": "update", "fields": ["draught"]}]}
--? {"state": "lgt:5", "as_of": "2026-01-01T00:00:00Z", "is": {"load": "coal", "draught": 2}}
