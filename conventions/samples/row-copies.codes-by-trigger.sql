-- `C` is a change here, and 7, 8 and 9 could be anything. The branches that write them tell.
SET timezone = 'UTC';
CREATE TABLE buoy (id integer PRIMARY KEY, colour text, light text);
CREATE TABLE buoy_history (operation char(1), stamp timestamptz, id integer, colour text, light text);
CREATE TABLE beacon (id integer PRIMARY KEY, height integer, light text);
CREATE TABLE beacon_history (operation char(1), stamp timestamptz, id integer, height integer, light text);
INSERT INTO buoy VALUES (1, 'green', 'Fl');
INSERT INTO buoy_history VALUES ('C', '2026-01-02', 1, 'white', 'Fl'), ('C', '2026-01-04', 1, 'red', 'Fl'), ('D', '2026-01-04', 2, 'red', 'Q');
INSERT INTO beacon_history VALUES ('9', '2026-01-02', 1, 4, 'Q'), ('7', '2026-01-04', 1, 4, 'Q');
CREATE FUNCTION keep_buoy() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF (TG_OP = 'DELETE') THEN INSERT INTO buoy_history SELECT 'D', now(), OLD.*;
    ELSE INSERT INTO buoy_history SELECT 'C', now(), OLD.*;
    END IF;
    RETURN NULL;
END $$;
CREATE TRIGGER keep AFTER UPDATE OR DELETE ON buoy FOR EACH ROW EXECUTE FUNCTION keep_buoy();
CREATE FUNCTION keep_beacon() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE code char(1); r beacon;
BEGIN
    CASE TG_OP WHEN 'INSERT' THEN code := '9'; r := NEW; WHEN 'UPDATE' THEN code := '8'; r := NEW; ELSE code := '7'; r := OLD; END CASE;
    INSERT INTO beacon_history SELECT code, now(), r.*;
    RETURN NULL;
END $$;
CREATE TRIGGER keep AFTER INSERT OR UPDATE OR DELETE ON beacon FOR EACH ROW EXECUTE FUNCTION keep_beacon();
--? {"timeline": "buoy:1", "changes": [{"op": "update"}, {"op": "update"}]}
--? {"state": "buoy:1", "as_of": "2026-01-03T00:00:00Z", "is": {"colour": "red"}}
--? {"timeline": "beacon:1", "changes": [{"op": "insert"}, {"op": "delete"}]}
