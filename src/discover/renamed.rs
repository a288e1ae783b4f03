//! Finding the live table of a log, or of a type in it, that no name leads to: by the fields in its payloads, then by their values.

use super::subjects::Plan;
use super::{shelf::Shelf, trials::newest, twins};
use crate::decode::Entry;
use crate::error::Result;
use crate::model::{Agreement, Key, Record, Role, Source, StoredType, Table, Track, Value, names};
use crate::store::{Filter, Read, postgres::Postgres, sql};
use heck::ToSnakeCase;
use itertools::Itertools;
use std::{collections::BTreeSet, sync::Arc};

const MOST_TYPES: usize = 20;
const SAMPLED_ROWS: usize = 100;

pub fn find_lives(server: &mut Postgres, shelf: &mut Shelf, source: &mut Source, plans: &mut [Plan]) -> Result<()> {
    if !source.subjects_complete || !(source.has(Role::Type) || source.is_lossy()) {
        return Ok(());
    }
    let application = |stored: &Option<StoredType>| stored.as_ref().and_then(|own| own.namespace.clone());
    let taken: Vec<_> = plans.iter().filter_map(|(stored, live)| Some((live.clone()?, application(stored)))).collect();
    let unmatched: Vec<_> = plans.iter_mut().filter(|(_, live)| live.is_none()).take(MOST_TYPES).collect();
    let read = |stored: &Option<StoredType>| {
        let typed = source.term(Role::Type).zip(stored.as_ref());
        let own =
            typed.map_or(Filter::EVERYTHING, |(term, stored)| Filter::among(&source.relation, term, [&stored.name]));
        Read::table(&source.relation, own).limited(SAMPLED_ROWS)
    };
    let samples = server.attempt(unmatched.iter().map(|(stored, _)| sql::select(&read(stored))).collect())?;
    let samples: Vec<Vec<Record>> = samples.into_iter().map(Result::unwrap_or_default).collect();

    let lists: Vec<Vec<String>> = samples.iter().map(|rows| newest::field_names(source, None, rows)).collect();
    let named = unmatched.iter().filter_map(|(stored, _)| stored.as_ref());
    let mut oids = shelf.most_alike(server, &lists)?;
    oids.extend(named.flat_map(|stored| shelf.prefixed(&stored.name.to_snake_case())));
    shelf.load(server, oids)?;

    let mut guesses = Vec::new();
    for ((plan, rows), fields) in unmatched.into_iter().zip(&samples).zip(&lists) {
        let fitting = shelf.loaded().filter(|table| fits(table, fields));
        let (shared, free): (Vec<_>, Vec<_>) =
            fitting.partition(|table| taken.iter().any(|(live, _)| *live == table.name));
        // A Django proxy model is logged under its own name, and has the table of another model.
        let own = application(&plan.0);
        let is_proxied = |table: &&Arc<Table>| own.is_some() && taken.contains(&(table.name.clone(), own.clone()));
        let is_proxy = free.is_empty();
        let fitting = if is_proxy { shared.into_iter().filter(is_proxied).collect() } else { free };
        let [only] = fitting[..] else { continue };
        let track = newest::track(source, Some(only.clone()));
        let entries = newest::decoded(&track, rows);
        let keys: Vec<Key> = entries.iter().filter_map(|entry| entry.key.clone()).collect();
        if !track.subject.key_names.is_empty() {
            guesses.push((track, keys, (plan, only.name.clone(), entries, is_proxy)));
        }
    }
    for (track, ((stored, live), table, entries, is_proxy), rows) in newest::live_rows(server, guesses)? {
        let shares: Vec<(usize, usize)> = rows.iter().map(|row| kept_values(&track, &entries, row)).collect();
        let agreeing = shares.iter().filter(|(kept, all)| *kept > 0 && kept * 2 >= *all).count();
        // A model that was removed may have had the same fields, and some of the same values.
        if agreeing * 2 > rows.len() && (!is_proxy || shares.iter().any(|(kept, all)| *kept > 1 && kept == all)) {
            source.doubts.extend(stored.iter().filter(|_| is_proxy).map(|stored| {
                format!(
                    "{} has no table, and is taken for a proxy of {}; `tables` in the config settles it",
                    stored.name,
                    table.short()
                )
            }));
            let evidence =
                format!("it has its fields, and {agreeing} of {} sampled rows hold a logged value", rows.len());
            let of = stored.as_ref().map(|stored| format!(" of {}", stored.name)).unwrap_or_default();
            source.why.push(format!("{} is the live table{of} ({evidence})", table.short()));
            *live = Some(table);
        }
    }
    Ok(())
}

fn fits(table: &Table, fields: &[String]) -> bool {
    let column = |field: &String| {
        let extended = || table.columns.iter().filter(|own| names::extends(&own.name, field)).exactly_one().ok();
        table.column_like(field).or(table.column_like(&format!("{field}_id"))).or_else(extended)
    };
    let logged: Vec<&str> = fields.iter().filter_map(|field| Some(&*column(field)?.name)).collect();
    // A few of its names may be the log's own, or those of dropped columns.
    logged.len() * 5 >= fields.len() * 4 && twins::likeness(table, |name| logged.contains(&name)).0 >= 2
}

/// In how many fields a live row still has a telling value that was logged under its key, and how many had one.
fn kept_values(track: &Track, entries: &[Entry], row: &Record) -> (usize, usize) {
    let Some(live) = track.live_table() else { return (0, 0) };
    let own = entries.iter().filter(|entry| entry.key == track.key_of_live(row));
    let logged = own.flat_map(|entry| entry.before.iter().chain(&entry.after).flatten());
    let (mut telling, mut kept) = (BTreeSet::new(), BTreeSet::new());
    for (name, value) in logged.filter(|(_, value)| !matches!(value, Value::Bool(_)) && !value.plain().is_empty()) {
        let Some(slot) = live.position(name) else { continue };
        telling.insert(slot);
        kept.extend((newest::agreement(name, value, live, row) == Agreement::Same).then_some(slot));
    }
    (kept.len(), telling.len())
}
