-- Each function that row triggers run and that may insert: its body, and each trigger's table and type.
-- A partition's copy of a trigger is listed too.
SELECT left(prosrc, 50000), triggers
FROM (SELECT tgfoid, string_agg(concat(tgrelid, ':', tgtype), ',') AS triggers
      FROM pg_trigger WHERE NOT tgisinternal AND tgtype & 1 <> 0 GROUP BY tgfoid) t
JOIN pg_proc p ON p.oid = tgfoid
WHERE strpos(lower(prosrc), 'insert') > 0
ORDER BY tgfoid
