//! A library's own list of the tables that it logs by number, for numbers that a dump and restore has made stale.

use super::shelf::Shelf;
use crate::config::Config;
use crate::error::Result;
use crate::model::{Relation, Source, StoredType, TableName};
use crate::store::{Filter, Read, postgres::Postgres, sql};
use std::collections::BTreeSet;
use std::sync::Arc;

const MOST_ROWS: usize = 5000;

/// The list's table, and its slots for the number, the schema and the name.
fn read(shelf: &Shelf, config: &Config, source: &Source) -> Option<(Read, [usize; 3])> {
    let spec = config.conventions().find(|own| own.name == source.convention)?.dictionary.as_ref()?;
    let table = shelf.get(&TableName { schema: source.name().schema.clone(), name: spec.table.clone() })?;
    let slots = [table.position(&spec.id)?, table.position(&spec.schema)?, table.position(&spec.name)?];
    let read = Read::table(&Arc::new(Relation::of(table)), Filter::EVERYTHING).limited(MOST_ROWS);
    Some((Read { only: Some(slots.into()), ..read }, slots))
}

/// Takes a round trip, only where one of the `listed` types is the number of no table.
pub fn name_tables(
    server: &mut Postgres,
    shelf: &Shelf,
    config: &Config,
    source: &mut Source,
    listed: &BTreeSet<StoredType>,
) -> Result<()> {
    let is_stale = |id: &str| id.parse().is_ok_and(|oid| shelf.entry(oid).is_none());
    let asked = listed.iter().any(|stored| is_stale(&stored.name)).then(|| read(shelf, config, source));
    let Some((read, slots)) = asked.flatten() else { return Ok(()) };
    let rows = server.attempt(vec![sql::select(&read)])?.pop().and_then(Result::ok).unwrap_or_default();
    for row in &rows {
        // A table that was renamed is listed under its earlier names too.
        if let [Some(id), Some(schema), Some(name)] = slots.map(|slot| row.get(slot))
            && is_stale(id)
            && shelf.called(name).iter().any(|own| own.name.schema == schema && own.name.name == name)
        {
            source.reading.tables.entry(id.into()).or_insert(format!("{schema}.{name}"));
        }
    }
    Ok(())
}
