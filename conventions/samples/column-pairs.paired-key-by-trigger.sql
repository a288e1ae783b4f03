-- Only the trigger says whose log it is. It stores both keys, of which an insert has no old one.
CREATE TABLE scroll (scroll_id integer PRIMARY KEY, title text, price integer);
CREATE TABLE log (log_id serial PRIMARY KEY, event_type text, old_scroll_id integer, old_title text, old_price integer,
    new_scroll_id integer, new_title text, new_price integer, log_time timestamptz);
CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    INSERT INTO log (event_type, old_scroll_id, old_title, old_price, new_scroll_id, new_title, new_price, log_time)
    VALUES (TG_OP, OLD.scroll_id, OLD.title, OLD.price, NEW.scroll_id, NEW.title, NEW.price, clock_timestamp());
    RETURN NULL;
END $$;
CREATE TRIGGER note AFTER INSERT OR UPDATE OR DELETE ON scroll FOR EACH ROW EXECUTE FUNCTION note();
INSERT INTO scroll VALUES (1, 'Tides', 4), (2, 'Winds', 5);
UPDATE scroll SET price = 6 WHERE scroll_id = 1;
DELETE FROM scroll WHERE scroll_id = 1;
--? {"timeline": "scroll:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["price"]}, {"op": "delete"}]}
