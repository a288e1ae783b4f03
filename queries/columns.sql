-- A grant on the whole table spares the server a look-up for each column.
SELECT attrelid, attnum, attname, atttypid, atttypmod, attnotnull, attgenerated <> '' OR attidentity = 'a',
       has_table_privilege(attrelid, 'SELECT') OR has_column_privilege(attrelid, attnum, 'SELECT'),
       {base_type}
FROM pg_attribute
WHERE attrelid = ANY ($1::oid[]) AND attnum > 0 AND NOT attisdropped
