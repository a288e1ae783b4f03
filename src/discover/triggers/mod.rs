//! Where names and samples leave a log unread or unlinked, the row triggers that write it may say what it holds.

mod body;
mod branches;
mod roles;
mod tokens;

use super::findings::{self, standing};
use super::lives;
use super::matcher::Draft;
use super::recognise::Prospect;
use super::shelf::{self, Shelf};
use crate::config::Config;
use crate::error::Result;
use crate::model::{Record, Role, Shape, Source, Table, TableName};
use crate::store::postgres::{Listed, Postgres};
use crate::store::sql::Statement;
use body::{Insert, Origin};
use branches::Ops;
use std::collections::BTreeMap;

/// The live tables of a shared log that are held against its inserts.
const MOST_LIVES: usize = 10;

/// What the triggers of one table write to one log.
#[derive(Default)]
struct Writer {
    inserts: Vec<Insert>,
    /// Those on which some insert may run.
    ops: Ops,
    words: BTreeMap<String, Ops>,
}

/// By the oid of the log, then of the live table.
#[derive(Default)]
pub struct Triggers(BTreeMap<u32, BTreeMap<u32, Writer>>);

pub fn statement() -> Statement {
    include_str!("../../../queries/triggers.sql").into()
}

/// By table, the operations on which a function's triggers fire.
fn firings(triggers: &str) -> BTreeMap<u32, Ops> {
    let mut tables = BTreeMap::new();
    let parse = |(table, kind): (&str, &str)| Some((table.parse().ok()?, kind.parse::<Ops>().ok()?));
    for (table, ops) in triggers.split(',').filter_map(|trigger| parse(trigger.split_once(':')?)) {
        *tables.entry(table).or_default() |= ops;
    }
    tables
}

fn target<'a>(shelf: &'a Shelf, insert: &Insert, live: &Listed) -> Option<&'a Listed> {
    let mut called = shelf.called(&insert.table);
    called.retain(|log| log.name.name == insert.table && insert.schema.iter().all(|own| *own == log.name.schema));
    lives::nearest(called, &live.name).filter(|log| !shelf.is_partition(log))
}

impl Triggers {
    /// From the answer to `statement`.
    pub fn of(functions: &[Record], shelf: &Shelf) -> Triggers {
        let mut logs: BTreeMap<u32, BTreeMap<u32, Writer>> = BTreeMap::new();
        for function in functions {
            let body = body::read(function.get(0).unwrap_or_default());
            for (table, fired) in firings(function.get(1).unwrap_or_default()) {
                let Some(live) = shelf.entry(table).filter(|live| !shelf.is_partition(live)) else { continue };
                for insert in body.inserts.iter().filter(|insert| insert.ops & fired != 0) {
                    let Some(log) = target(shelf, insert, live) else { continue };
                    let writer = logs.entry(log.oid).or_default().entry(live.oid).or_default();
                    writer.inserts.push(insert.clone());
                    writer.ops |= insert.ops & fired;
                    body.words
                        .iter()
                        .for_each(|(word, ops)| *writer.words.entry(word.clone()).or_default() |= ops & fired);
                }
            }
        }
        let rewrites = |writer: &Writer| writer.inserts.iter().any(|insert| insert.rewrites);
        logs.retain(|_, writers| {
            writers.values().any(|writer| writer.ops & branches::UPDATE != 0) && !writers.values().any(rewrites)
        });
        Triggers(logs)
    }

    /// The only table whose triggers write this word to a log.
    pub fn writer_of<'a>(&self, shelf: &'a Shelf, log: &TableName, word: &str) -> Option<&'a Listed> {
        let (_, writers) = self.0.iter().find(|(oid, _)| shelf.entry(**oid).is_some_and(|own| own.name == *log))?;
        let word = Origin::Text(word.into());
        let writes = |insert: &Insert| insert.values.iter().any(|origins| origins.contains(&word));
        let mut found = writers.iter().filter(|(_, writer)| writer.inserts.iter().any(writes));
        shelf.entry(*found.next().filter(|_| found.next().is_none())?.0)
    }
}

/// Periods and events are more than a trigger's plain insert shows.
fn is_beyond_triggers(source: &Source) -> bool {
    source.shape == Shape::Periods
        || [Role::ToState, Role::Hash, Role::Inputs, Role::Link].iter().any(|role| source.has(*role))
}

/// It holds the values of rows, and says that they are those of `live`.
fn is_read(draft: &Draft, live: &TableName) -> bool {
    let source = &draft.source;
    let referred = source.key.first().and_then(|key| source.table().reference(&source.relation.spell(key)));
    let linked = draft.live.as_ref().map(|own| &own.name).or(referred.map(|key| &key.table));
    let has_sides = source.is_lossy() || source.fields.iter().any(|field| field.side.is_some());
    standing(Some(draft))[0]
        && (source.shape != Shape::Deltas || has_sides)
        && (source.has(Role::Type) || linked == Some(live))
}

/// New readings of the logs that need them. Only these cost a round trip.
pub fn read_logs(
    server: &mut Postgres,
    shelf: &mut Shelf,
    config: &Config,
    prospects: &[Prospect],
) -> Result<Vec<Prospect>> {
    let draft_of = |log: &TableName| prospects.iter().find(|prospect| prospect.table.name == *log)?.drafts.first();
    let mut open: Vec<(u32, Vec<u32>, bool)> = Vec::new();
    for (log, writers) in shelf.triggers.0.iter().filter_map(|(log, writers)| Some((shelf.entry(*log)?, writers))) {
        let draft = draft_of(&log.name);
        let is_shut = shelf::is_ignored(config, &log.name) || shelf::is_traffic(&log.name);
        if !is_shut && !draft.is_some_and(|draft| is_beyond_triggers(&draft.source)) {
            let mut lives = writers.keys().filter_map(|live| shelf.entry(*live));
            let is_unread = draft.is_none_or(|draft| !lives.any(|live| is_read(draft, &live.name)));
            open.push((log.oid, writers.keys().copied().take(MOST_LIVES).collect(), is_unread));
        }
    }
    let unread = open.iter().filter(|(.., is_unread)| *is_unread);
    shelf.load(server, unread.flat_map(|(log, lives, _)| lives.iter().chain([log])).copied().collect())?;
    let reading = |(log, lives, is_unread): &(u32, Vec<u32>, bool)| {
        let table = shelf.get(&shelf.entry(*log)?.name)?;
        let writers = lives.iter().map(|live| Some((shelf.table(*live)?, &shelf.triggers.0[log][live])));
        let writers: Vec<(&Table, &Writer)> = writers.collect::<Option<_>>()?;
        let fills = roles::Fills::of(&table, &writers)?;
        let own = draft_of(&table.name).map(|draft| &draft.source);
        let found = fills.findings(own).filter(|_| *is_unread || own.is_some_and(|own| fills.corrects(own)))?;
        let mut draft = findings::draft(&table, shelf, config, &found)?;
        fills.finish(&mut draft)?;
        Some(Prospect::of(&table, vec![draft]))
    };
    Ok(open.iter().filter_map(reading).collect())
}
