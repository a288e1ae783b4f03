-- Each function that row triggers run and that may insert: its body, their tables, and those where it runs on an insert
-- and on an update. A partition's copy of a trigger is listed too.
SELECT left(prosrc, 50000), tables::text, inserted::text, updated::text
FROM (SELECT tgfoid, array_agg(tgrelid) AS tables,
             array_agg(tgrelid) FILTER (WHERE tgtype & 4 <> 0) AS inserted,
             array_agg(tgrelid) FILTER (WHERE tgtype & 16 <> 0) AS updated
      FROM pg_trigger WHERE NOT tgisinternal AND tgtype & 1 <> 0 GROUP BY tgfoid) t
JOIN pg_proc p ON p.oid = tgfoid
WHERE strpos(lower(prosrc), 'insert') > 0
ORDER BY tgfoid
