//! Listing the entity types that a shared log holds, without reading all of a large one.

use super::Focus;
use super::matcher::Draft;
use super::shelf::Shelf;
use crate::error::Result;
use crate::model::{Kind, Record, Role, Source, StoredType, TableName, quote_identifier};
use crate::store::Filter;
use crate::store::postgres::Postgres;
use crate::store::sql::{Statement, Writer};
use std::collections::{BTreeMap, BTreeSet};

const MOST_TYPES: usize = 5000;

/// A column with more values may not hold types at all, and is not written to the user's disk.
const MOST_REMEMBERED: usize = 500;

/// Rows looked at for a log's types where no index lists them.
const LISTED_ROWS: u64 = 50_000;

/// A log's table, with the column that holds its types.
type Log = (TableName, String);

struct Listing {
    statement: Statement,
    row_limit: u64,
}

/// The listing of each log, with its rows where the server has not changed since they were read.
pub struct Pending(BTreeMap<Log, (Listing, Option<Vec<Record>>)>);

/// Each log's types, and whether that is all of them.
pub type Listings = BTreeMap<Log, (BTreeSet<StoredType>, bool)>;

pub(super) fn log_of(source: &Source) -> Option<Log> {
    Some((source.name().clone(), source.relation.spell(source.term(Role::Type)?)))
}

impl Pending {
    pub fn new<'a>(drafts: impl Iterator<Item = &'a Draft>, server: &Postgres, shelf: &Shelf, focus: &Focus) -> Self {
        let mut pending = BTreeMap::new();
        for (log, source) in drafts.filter_map(|draft| Some((log_of(&draft.source)?, &draft.source))) {
            pending.entry(log).or_insert_with(|| {
                let listing = listing(source, shelf, focus);
                let recalled = server.recall(&listing.statement);
                (listing, recalled)
            });
        }
        Pending(pending)
    }

    pub fn statements(&self) -> impl Iterator<Item = Statement> {
        self.0.values().filter(|(_, recalled)| recalled.is_none()).map(|(listing, _)| listing.statement.clone())
    }

    /// `answers` are those to `statements`. The types of the `adopted` logs are remembered.
    pub fn listed(
        self,
        mut answers: impl Iterator<Item = Result<Vec<Record>>>,
        server: &mut Postgres,
        shelf: &Shelf,
        adopted: &[&Source],
    ) -> Listings {
        let mut listings = Listings::new();
        for (log, (listing, recalled)) in self.0 {
            let is_news = recalled.is_none();
            let answer = recalled.or_else(|| answers.next()?.ok());
            let rows = answer.as_deref().unwrap_or_default();
            let seen: u64 = rows.iter().filter_map(|row| row.get(2)?.parse::<u64>().ok()).sum();
            let is_complete = answer.is_some() && seen < listing.row_limit && rows.len() < MOST_TYPES;
            let is_steady = |source: &&Source| log_of(source).as_ref() == Some(&log) && is_steady(source, shelf);
            if is_news && is_complete && rows.len() <= MOST_REMEMBERED && adopted.iter().any(is_steady) {
                server.remember(&listing.statement, rows);
            }
            let text = |row: &Record, slot| row.get(slot).filter(|text| !text.is_empty()).map(str::to_owned);
            let types = rows.iter().filter_map(|row| Some(StoredType { name: text(row, 0)?, namespace: text(row, 1) }));
            listings.insert(log, (types.collect(), is_complete));
        }
        listings
    }
}

/// Whether a log's types read the same until a transaction ends. A `regclass` is spelt as the search path has it.
fn is_steady(source: &Source, shelf: &Shelf) -> bool {
    let relation = &source.relation;
    let mut kinds =
        [Role::Type, Role::Namespace].into_iter().filter_map(|role| Some(relation.kind(source.term(role)?)));
    let mut tables = relation.joins.iter().map(|join| &join.table).chain([source.name()]);
    relation.filter.is_none()
        && kinds.all(|kind| matches!(kind, Kind::Text | Kind::Enum | Kind::Integer))
        && tables.all(|table| shelf.is_settled(table))
}

/// Its rows are a type, a namespace, and how many rows were read to find them.
fn listing(source: &Source, shelf: &Shelf, focus: &Focus) -> Listing {
    let (relation, table) = (&source.relation, source.table());
    let terms: Vec<_> = [Role::Type, Role::Namespace].into_iter().filter_map(|role| source.term(role)).collect();
    let names: Vec<String> = terms.iter().map(|term| relation.spell(term)).collect();
    let quoted: Vec<String> = terms.iter().map(|term| quote_identifier(&relation.column(term.slot).name)).collect();
    let as_text =
        |columns: &[String]| format!("{}::text, {}::text", columns[0], columns.get(1).map_or("NULL", String::as_str));
    let leading =
        table.indexes.iter().filter(|index| !index.partial).filter_map(|index| index.columns.get(..names.len()));
    let leading = leading
        .into_iter()
        .find(|leading| names.iter().all(|name| leading.contains(name)) && relation.filter.is_none());
    if let Some(leading) = leading.filter(|_| table.rows > 1000) {
        let list = |prefix: &str| {
            leading.iter().map(|name| format!("{prefix}{}", quote_identifier(name))).collect::<Vec<_>>().join(", ")
        };
        let sql = include_str!("../../queries/types_by_index.sql")
            .replace("{most}", &MOST_TYPES.to_string())
            .replace("{as_text}", &as_text(&quoted))
            .replace("{previous}", &list("s."))
            .replace("{columns}", &list(""))
            .replace("{table}", &table.name.quoted());
        return Listing { statement: sql.into(), row_limit: u64::MAX };
    }
    let join = relation.join_of(terms[0].slot).map(|join| &relation.joins[join]);
    if let Some(join) = join.filter(|join| {
        join.each.is_none()
            && table.leads_an_index(&relation.column(join.on).name)
            && shelf.get(&join.table).is_some_and(|t| t.rows < MOST_TYPES as u64)
    }) {
        let (on, to) = (quote_identifier(&relation.column(join.on).name), quote_identifier(&join.to));
        let used = format!("(SELECT true FROM {} t WHERE t.{on} = j.{to} LIMIT 1)", table.name.quoted());
        let sql = format!(
            "SELECT DISTINCT {}, '0' FROM {} j WHERE {used} LIMIT {MOST_TYPES}",
            as_text(&quoted),
            join.table.quoted()
        );
        return Listing { statement: sql.into(), row_limit: u64::MAX };
    }
    let row_limit = if focus.whole_tables { i64::MAX as u64 } else { LISTED_ROWS };
    let mut writer = Writer::binding(relation);
    let columns = as_text(&terms.iter().map(|term| writer.term(term)).collect::<Vec<_>>());
    let rows = format!("SELECT {columns} {} LIMIT {row_limit}", writer.from(&Filter::EVERYTHING));
    Listing {
        statement: writer
            .finish(format!("SELECT a, b, count(*)::text FROM ({rows}) r (a, b) GROUP BY a, b LIMIT {MOST_TYPES}")),
        row_limit,
    }
}
