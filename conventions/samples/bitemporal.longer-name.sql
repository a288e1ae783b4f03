-- Its name says more than the live table's, and of its two ranges the first is a value.
CREATE TABLE plot (ticker text PRIMARY KEY, bay_no integer, crop text, soil text, season daterange);
CREATE TABLE plot_member_history (history_id serial PRIMARY KEY, LIKE plot, valid_period tstzrange, transaction_period tstzrange);
INSERT INTO plot VALUES ('A', 1, 'rye', 'clay', '[2020-04-01,2020-10-01)');
INSERT INTO plot_member_history VALUES (1, 'A', 1, 'oats', 'clay', '[2020-04-01,2020-10-01)', '[2026-01-01Z,)', '[2026-01-01Z,2026-02-01Z)'),
    (2, 'A', 1, 'rye', 'clay', '[2020-04-01,2020-10-01)', '[2026-01-01Z,)', '[2026-02-01Z,)');
--? {"state": "plot:A", "as_of": "2026-01-10T00:00:00Z", "known_at": "2026-01-15T00:00:00Z", "is": {"crop": "oats"}}
--? {"state": "plot:A", "as_of": "2026-01-10T00:00:00Z", "is": {"crop": "rye"}}
