//! A few rows of a log beside its header, each with the live tables that it may be about.

use super::headers::{self, Header};
use crate::config::vocabulary;
use crate::discover::shelf::Shelf;
use crate::discover::{keys, lives, matcher, twins};
use crate::model::{Join, Kind, Record, Relation, Slot, Table, Term, names};
use crate::payload::{self, Json};
use crate::store::sql::{self, Statement};
use crate::store::{Filter, Order, Read};
use itertools::Itertools;
use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

const ROWS: usize = 40;
const NEWEST_ROWS: usize = 300;
const UNORDERED_ROWS: usize = 1000;
/// A log may hold whole mails or files, so only this much of each value is read.
const CHARACTERS: usize = 16_384;
/// Less of each is read where all of a sample could come to more than this.
const ALL_CHARACTERS: usize = 16 << 20;

#[derive(Clone)]
pub struct Survey {
    pub relation: Relation,
    pub header: Option<Arc<Table>>,
    pub rows: Vec<Record>,
    /// The slot whose values name tables.
    pub type_slot: Option<usize>,
    /// They are actions such as `order.updated`, and name a table in all but their last word.
    pub has_types_in_actions: bool,
    /// By the type's name.
    typed: HashMap<String, u32>,
    /// The tables that the log's own name and foreign keys point to.
    pub kin: Vec<Arc<Table>>,
}

impl Survey {
    /// Finds the column whose values name tables, and gives those tables.
    pub fn find_types(&mut self, shelf: &Shelf) -> Vec<u32> {
        self.look_for_types(shelf);
        if self.type_slot.is_none() && vocabulary().words["type"].first_in(&self.relation.table).is_none() {
            self.has_types_in_actions = true;
            self.look_for_types(shelf);
            self.has_types_in_actions = self.type_slot.is_some();
        }
        self.typed.values().copied().collect()
    }

    fn look_for_types(&mut self, shelf: &Shelf) {
        let log = &self.relation.table.name;
        let tables_in = |slot: usize| {
            let names: BTreeSet<_> = self.rows.iter().filter_map(|row| self.type_name(row, slot)).collect();
            let found = names.into_iter().filter_map(|name| Some((lives::named(shelf, log, None, &name)?.oid, name)));
            let found: HashMap<String, u32> = found.map(|(oid, name)| (name, oid)).collect();
            let naming =
                self.rows.iter().filter_map(|row| self.type_name(row, slot)).filter(|name| found.contains_key(name));
            (naming.count(), slot, found)
        };
        // The type of the actor names a table too.
        let is_called_type = |slot: usize| vocabulary().calls("type", &self.relation.column(slot).name);
        let best = self
            .slots(&[Kind::Text, Kind::Enum, Kind::Other])
            .map(tables_in)
            .filter(|(naming, ..)| naming * 2 > self.rows.len())
            .filter(|(_, slot, found)| !self.has_types_in_actions || self.are_actions_on_several(*slot, found))
            .rev()
            .max_by_key(|(naming, slot, _)| {
                (is_called_type(*slot), *naming, keys::beside_type(&self.relation.table, *slot).is_some())
            });
        if let Some((_, slot, found)) = best {
            (self.type_slot, self.typed) = (Some(slot), found);
        }
    }

    /// Where a reference says what the log is about, `payment.received` is something that happened to that.
    fn are_actions_on_several(&self, slot: usize, tables: &HashMap<String, u32>) -> bool {
        let table = &self.relation.table;
        vocabulary().is_verb(&self.relation.column(slot).name)
            && !tables.values().all_equal()
            && table
                .foreign_keys
                .iter()
                .all(|key| vocabulary().is_context(&key.columns[0]) || vocabulary().calls("person", &key.columns[0]))
    }

    /// The type as the config spells it.
    pub fn spelt_type(&self) -> Option<String> {
        let step = if self.has_types_in_actions { format!("->{}", Term::NOUN) } else { String::new() };
        Some(self.spell(self.type_slot?) + &step)
    }

    pub fn of(table: &Arc<Table>, shelf: &Shelf) -> Survey {
        Survey::with_header(table, matcher::header(table, shelf, |_| false), shelf)
    }

    /// Where a log has no time, any row with one that it refers to may be its header.
    pub fn timed(table: &Arc<Table>, shelf: &Shelf) -> Survey {
        let header = matcher::header(table, shelf, |_| false).or_else(|| headers::with_time(table, shelf));
        Survey::with_header(table, header, shelf)
    }

    fn with_header(table: &Arc<Table>, header: Option<Header>, shelf: &Shelf) -> Survey {
        let mut relation = Relation::of(table.clone());
        let header = header.filter(|(_, far, _)| far.columns.iter().all(|c| !c.denied));
        let header = header.map(|(on, far, to)| {
            relation.joins.push(Join::new(matcher::HEADER, on, &far, to));
            relation.joined.extend(far.columns.iter().map(|column| Slot { join: 0, column: column.clone() }));
            far
        });
        let called = |word| table.foreign_keys.iter().filter(move |key| vocabulary().calls(word, &key.columns[0]));
        let mut keys = called("type_reference").chain(called("table_reference"));
        let types = keys.find_map(|key| {
            let far = shelf.get(&key.table).filter(|far| far.columns.iter().all(|column| !column.denied))?;
            let join = Join::new("type", table.position(&key.columns[0])?, &far, key.to.first()?.clone());
            let name = &far.columns[vocabulary().words["type_name"].first_in(&far)?];
            Some((join, Vec::from_iter(far.column("app_label").into_iter().chain([name]).cloned())))
        });
        if let Some((join, columns)) = types {
            relation.joined.extend(columns.into_iter().map(|column| Slot { join: relation.joins.len(), column }));
            relation.joins.push(join);
        }
        let parents = table.foreign_keys.iter().filter_map(|key| shelf.get(&key.table));
        let words = names::words(&table.name.name);
        let leading = (1..words.len()).rev().flat_map(|length| shelf.called(&words[..length].concat()));
        let leading = leading.filter_map(|other| shelf.get(&other.name));
        let kin = twins::namesakes(table, shelf).into_iter().chain(parents).chain(leading);
        let kin = kin.filter(|other| Some(other) != header.as_ref() && other != table).collect();
        Survey {
            relation,
            header,
            rows: Vec::new(),
            type_slot: None,
            has_types_in_actions: false,
            typed: HashMap::new(),
            kin,
        }
    }

    /// Any few rows.
    pub fn statement(&self) -> Statement {
        self.select(None, ROWS)
    }

    /// The newest rows where an index finds them, or else some entities' rows, or else more rows of any age.
    pub fn newest(&self) -> Statement {
        let table = &self.relation.table;
        let indexed = table.columns.iter().enumerate().filter(|(_, column)| table.can_order_by(&column.name));
        let ranked = indexed.filter_map(|(slot, column)| match column.kind {
            Kind::Integer if table.primary_key == [&*column.name] => Some((0, slot)),
            Kind::Timestamp | Kind::Timestamptz => Some((1, slot)),
            _ => table.reference(&column.name).map(|_| (2, slot)),
        });
        let order = ranked.min().map(|(_, slot)| slot);
        self.select(order, if order.is_some() { NEWEST_ROWS } else { UNORDERED_ROWS })
    }

    fn select(&self, descending: Option<usize>, limit: usize) -> Statement {
        let unbounded = self.slots(&[Kind::Text, Kind::Json, Kind::Hstore, Kind::Bytes, Kind::Other]).count();
        let order = Vec::from_iter(descending.map(|slot| Order::by(&Term::slot(slot), true)));
        let read = Read { order, ..Read::table(&Arc::new(self.relation.clone()), Filter::EVERYTHING) }.limited(limit);
        sql::select_starts(&read, (ALL_CHARACTERS / (limit * unbounded.max(1))).clamp(64, CHARACTERS))
    }

    pub fn slots<'a>(&'a self, kinds: &'a [Kind]) -> impl DoubleEndedIterator<Item = usize> + 'a {
        (0..self.relation.width()).filter(|slot| kinds.contains(&self.relation.kind(&Term::slot(*slot))))
    }

    /// Each row that has a value in the slot, with that value.
    pub fn values(&self, slot: usize) -> impl Iterator<Item = (&Record, &str)> {
        self.rows.iter().filter_map(move |row| Some((row, row.get(slot).filter(|text| !text.is_empty())?)))
    }

    /// The same for payloads that are not empty.
    pub fn trees(&self, slot: usize) -> impl Iterator<Item = (&Record, Json)> {
        let trees = self.values(slot).filter(|(_, text)| payload::is_announced(text));
        let trees = trees.filter_map(|(row, text)| Some((row, payload::parse(text).ok()?)));
        trees.filter(|(_, tree)| tree.as_object().map(|map| map.len()).or(tree.as_array().map(Vec::len)) > Some(0))
    }

    /// The table that a row names as its type.
    pub fn type_of(&self, row: &Record) -> Option<u32> {
        self.typed.get(&self.type_name(row, self.type_slot?)?).copied()
    }

    /// A Django model comes with its application, in the slot before it.
    fn type_name(&self, row: &Record, slot: usize) -> Option<String> {
        let name = row.get(slot).filter(|name| (1..200).contains(&name.len()))?;
        let name = if self.has_types_in_actions { Term::noun(name)? } else { name };
        let application =
            slot.checked_sub(1).filter(|own| self.spell(*own) == "type.app_label").and_then(|own| row.get(own));
        Some(application.map_or(name.to_owned(), |application| format!("{application}.{name}")))
    }

    pub fn spell(&self, slot: usize) -> String {
        self.relation.spell(&Term::slot(slot))
    }
}
