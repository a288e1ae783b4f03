-- Tables whose whole primary or unique key is among the columns $1.
SELECT indrelid::text
FROM pg_attribute
JOIN pg_index ON indrelid = attrelid AND indisunique AND attnum = ANY (indkey)
WHERE attnum > 0 AND attrelid >= 16384 AND attname = ANY ($1::name[])
GROUP BY indrelid, indexrelid, indisprimary, indnatts
HAVING count(*) = indnatts
ORDER BY count(*) DESC, indisprimary DESC, indrelid
LIMIT 10
