-- The names fit well enough, but the triggers show that `title` is the live `name`, and that `dump` is the whole row.
SET timezone = 'UTC';
CREATE TABLE chart (id integer PRIMARY KEY, name text, area text, scale integer, updated_by text);
CREATE TABLE chart_versions (chart_id integer, title text, area text, scale integer, created_at timestamptz DEFAULT now(), created_by text);
CREATE TABLE buoy (id integer PRIMARY KEY, colour text, light text, edition integer);
CREATE TABLE buoy_history (buoy_id integer, edition integer, operation text, dump jsonb, changed_at timestamptz);
INSERT INTO chart VALUES (1, 'Sound', 'west', 50, 'ove');
INSERT INTO chart_versions VALUES (1, 'Strait', 'east', 50, '2026-01-02'), (1, 'Narrows', 'east', 25, '2026-01-04');
INSERT INTO buoy VALUES (1, 'green', 'Fl', 2);
INSERT INTO buoy_history VALUES (1, 1, 'INSERT', '{"id": 1, "colour": "red", "light": "Fl", "edition": 1}', '2026-01-01'),
    (1, 2, 'UPDATE', '{"id": 1, "colour": "green", "light": "Fl", "edition": 2}', '2026-01-03');
CREATE FUNCTION keep_chart() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN INSERT INTO chart_versions VALUES (OLD.id, OLD.name, OLD.area, OLD.scale, now(), NEW.updated_by); RETURN NEW; END $$;
CREATE TRIGGER keep BEFORE UPDATE ON chart FOR EACH ROW EXECUTE FUNCTION keep_chart();
CREATE FUNCTION keep_buoy() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN INSERT INTO buoy_history VALUES (NEW.id, NEW.edition, TG_OP, to_jsonb(NEW), now()); RETURN NEW; END $$;
CREATE TRIGGER keep AFTER INSERT OR UPDATE ON buoy FOR EACH ROW EXECUTE FUNCTION keep_buoy();
-- A trigger's reading that takes the one copied column for the actor is not used.
CREATE TABLE user_table (user_id integer PRIMARY KEY, rank text, username text);
CREATE TABLE username_history (user_id integer, username_new text, changed_at timestamptz);
INSERT INTO user_table VALUES (1, 'mate', 'ines');
INSERT INTO username_history VALUES (1, 'ini', '2026-01-01'), (1, 'ines', '2026-01-03');
CREATE FUNCTION keep_name() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN INSERT INTO username_history VALUES (NEW.user_id, NEW.username, now()); RETURN NEW; END $$;
CREATE TRIGGER keep AFTER INSERT OR UPDATE ON user_table FOR EACH ROW EXECUTE FUNCTION keep_name();
--? {"state": "user_table:1", "as_of": "2026-01-02T00:00:00Z", "is": {"username": "ini"}}
--? {"timeline": "chart:1", "changes": [{"fields": ["name", "scale"]}, {"fields": ["name", "area", "scale"]}]}
--? {"state": "chart:1", "as_of": "2026-01-03T00:00:00Z", "is": {"name": "Narrows", "scale": 25}}
--? {"timeline": "buoy:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["colour", "edition"]}]}
