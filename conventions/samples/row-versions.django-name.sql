-- Its name ends in `version`, as that of a table of conversions does. The live column is a JSON list.
SET timezone = 'UTC';
CREATE TABLE wiki_page (id int PRIMARY KEY, title text, content_json jsonb);
CREATE TABLE wiki_pageversion (id serial PRIMARY KEY, page_id int REFERENCES wiki_page, content_json jsonb, created_at timestamptz);
CREATE TABLE wiki_pageconversion (id serial PRIMARY KEY, page_id int REFERENCES wiki_page, title text, created_at timestamptz);
INSERT INTO wiki_page VALUES (1, 'Tides', '[{"text": "b"}]');
INSERT INTO wiki_pageversion VALUES (1, 1, '[{"text": "a"}]', '2026-01-01'), (2, 1, '[{"text": "b"}]', '2026-01-03');
INSERT INTO wiki_pageconversion VALUES (1, 1, 'Tides', '2026-01-01'), (2, 1, 'Tides', '2026-01-03');
--? {"sources": ["public.wiki_pageversion"]}
--? {"timeline": "wiki_page:1", "changes": [{"op": "insert"}, {"op": "update", "fields": ["content_json"]}]}
--? {"state": "wiki_page:1", "as_of": "2026-01-02T12:00:00Z", "is": {"content_json": [{"text": "a"}]}}
