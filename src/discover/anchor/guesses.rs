//! The keys and live tables that a log's rows could be about.

use crate::config::vocabulary;
use crate::discover::{
    hints, keys, lives,
    shelf::{Likeness, Shelf},
};
use crate::model::{Kind, Record, Role, Source, Table, Term, names};
use crate::store::postgres::Listed;
use heck::ToSnakeCase;
use itertools::Itertools;
use std::collections::BTreeSet;
use std::sync::Arc;

/// Each costs a look-up of a few live rows.
const MOST_GUESSES: usize = 24;

pub struct Guess {
    pub key: Vec<Term>,
    /// Either this names each row's table, or all are about `live`.
    pub typed: Option<Term>,
    pub live: Option<Arc<Table>>,
}

/// The columns that could hold a key, those named as an id first.
pub fn key_columns(table: &Table) -> impl Iterator<Item = usize> {
    let may_be_key = |slot: &usize| {
        let column = &table.columns[*slot];
        matches!(column.kind, Kind::Integer | Kind::Uuid | Kind::Text | Kind::Decimal)
            && !(column.array || column.denied || table.is_unique(&column.name))
    };
    let mut slots: Vec<usize> = (0..table.columns.len()).filter(may_be_key).collect();
    slots.sort_by_key(|slot| keys::identified(&table.columns[*slot].name).is_none());
    slots.into_iter()
}

/// `user_id` may have been taken for the actor, and be the key.
fn spare_keys(source: &Source) -> impl Iterator<Item = usize> {
    let is_spare = |slot: &usize| !source.plays(*slot, Role::ALL) || source.plays(*slot, &[Role::Actor, Role::Tenant]);
    key_columns(source.table())
        .filter(is_spare)
        .filter(|slot| source.field_at(*slot).is_none_or(|field| field.side.is_none()))
}

/// What a live table would have of the log's columns.
pub fn likeness(source: &Source, fields: &[String]) -> Vec<Likeness> {
    if source.has(Role::Type) || fields.is_empty() {
        return Vec::new();
    }
    let ids = || spare_keys(source).map(|slot| source.relation.column(slot).name.to_string());
    let spellings = fields.iter().flat_map(|field| [field.clone(), field.to_snake_case()]);
    let columns = spellings.chain(ids()).chain(["id".into()]).collect::<BTreeSet<_>>();
    let key = ids().filter(|name| names::flat(name) != "id").collect();
    vec![Likeness::Columns(Vec::from_iter(columns), (fields.len() / 2).max(2)), Likeness::Key(key)]
}

/// A few tables that the log's name or one of its ids may stand for, as `config` does for `configurations`.
pub fn kin(source: &Source, shelf: &Shelf) -> Vec<u32> {
    const MOST: usize = 10;
    if source.has(Role::Type) {
        return Vec::new();
    }
    let table = source.table();
    let ids = spare_keys(source).filter(|slot| !source.plays(*slot, Role::ALL));
    let ids: Vec<&str> = ids.map(|slot| &*table.columns[slot].name).collect();
    let nouns: Vec<String> = ids.iter().filter_map(|id| keys::identified(id)).collect();
    let called = ids.iter().filter_map(|id| lives::identified(shelf, &table.name, id));
    let topic = hints::topic(&table.name).map(|words| words.concat());
    let stems: Vec<String> =
        nouns.iter().chain(&topic).map(|noun| names::root(noun)).filter(|stem| stem.len() > 3).collect();
    let alike = shelf.listed().filter(|other| {
        other.name.schema == table.name.schema && other.parent.is_none() && {
            let flat = names::flat(&other.name.name);
            stems.iter().any(|stem| flat.contains(stem))
        }
    });
    let others = called.chain(alike).filter(|other| !hints::has_word(&other.name.name, &vocabulary().history_words));
    others.map(|other| other.oid).unique().take(MOST).collect()
}

pub fn table_of<'a>(source: &Source, row: &Record, typed: &Term, shelf: &'a Shelf) -> Option<&'a Listed> {
    lives::named(shelf, source.name(), source.text(row, Role::Namespace).as_deref(), &row.term(typed)?)
}

/// A column of no telling name, such as `origin`, in which every row names one of several tables.
fn names_several(source: &Source, rows: &[Record], column: &Term, shelf: &Shelf) -> bool {
    let is_spare = source.is_lossy() && source.relation.kind(column) == Kind::Text;
    let distinct = rows.iter().filter(|_| is_spare).unique_by(|row| row.term(column));
    let tables: Option<BTreeSet<u32>> = distinct.map(|row| Some(table_of(source, row, column, shelf)?.oid)).collect();
    tables.is_some_and(|tables| tables.len() > 1)
}

/// What could be the type, with the keys that would go with it: `order:17`, or `owner_type` beside `owner_id`.
pub fn typed(source: &Source, rows: &[Record], shelf: &Shelf) -> Vec<Guess> {
    let guess = |typed: &Term, key: Term| Guess { key: vec![key], typed: Some(typed.clone()), live: None };
    let words = key_columns(source.table()).filter(|slot| source.relation.column(*slot).kind == Kind::Text);
    let mut guesses = Vec::new();
    for whole in words.map(Term::slot) {
        let is_joined = rows.iter().filter_map(|row| row.get(whole.slot)).any(|text| Term::split(text).is_some());
        let head = whole.inside(Term::HEAD);
        guesses.extend(is_joined.then(|| guess(&head, whole.inside(Term::TAIL))));
        guesses.extend(keys::beside_type(source.table(), whole.slot).map(|id| guess(&whole, Term::slot(id))));
    }
    let may_be_type = |own: &Term| !source.has(Role::Type) && names_several(source, rows, own, shelf);
    let unnamed = key_columns(source.table()).map(Term::slot).filter(may_be_type);
    for typed in source.term(Role::Type).cloned().into_iter().chain(unnamed) {
        guesses
            .extend(spare_keys(source).filter(|slot| *slot != typed.slot).map(|slot| guess(&typed, Term::slot(slot))));
    }
    let names_tables = |typed: &Term| {
        let distinct = rows.iter().map(|row| (row.term(typed), row)).collect::<std::collections::BTreeMap<_, _>>();
        distinct.values().any(|row| table_of(source, row, typed, shelf).is_some())
    };
    guesses.retain(|guess| guess.typed.as_ref().is_some_and(names_tables));
    guesses.into_iter().unique_by(|guess| (guess.key.clone(), guess.typed.clone())).collect()
}

/// The tables that its rows name as their types.
pub fn named_tables(source: &Source, rows: &[Record], typed: &[Guess], shelf: &Shelf) -> BTreeSet<u32> {
    let terms = typed.iter().filter_map(|guess| guess.typed.clone()).dedup();
    let of = |typed: Term| rows.iter().filter_map(move |row| Some(table_of(source, row, &typed, shelf)?.oid));
    terms.flat_map(of).collect()
}

fn keys_for(source: &Source, rows: &[Record], live: &Table) -> Vec<Vec<usize>> {
    let table = source.table();
    let [key] = &keys::of_live(live)[..] else { return Vec::from_iter(keys::mapped(table, live, |_| true, None)) };
    let Some(key) = live.column(key) else { return Vec::new() };
    let fits = |slot: &usize| {
        let column = &table.columns[*slot];
        let mut values = rows.iter().filter_map(|row| row.get(*slot)).peekable();
        (column.name == key.name || live.column(&column.name).is_none() || source.key == [Term::slot(*slot)])
            // A table of further columns shares its key with the one that both refer to.
            && table.reference(&column.name).is_none_or(|other| {
                other.table == live.name || live.reference(&key.name).is_some_and(|own| own.table == other.table)
            })
            && values.peek().is_some()
            && values.all(|text| key.kind.spell(text).is_some())
    };
    spare_keys(source).filter(fits).map(|slot| vec![slot]).collect()
}

/// The `typed` guesses, then those that all rows are about one loaded table.
pub fn all(
    source: &Source,
    rows: &[Record],
    typed: Vec<Guess>,
    fields: &[String],
    kin: &[u32],
    shelf: &Shelf,
) -> Vec<Guess> {
    let kin: Vec<&Table> = kin.iter().filter_map(|oid| shelf.table(*oid)).collect();
    let is_kin = |live: &Table| {
        let has_key = |name: &String| names::flat(name) != "id" && source.table().column(name).is_some();
        kin.iter().any(|other| other.name == live.name)
            || (!live.primary_key.is_empty() && live.primary_key.iter().all(has_key))
            || source.table().foreign_keys.iter().any(|key| key.table == live.name)
    };
    let shared = |live: &Table| {
        let telling = fields.iter().filter(|name| !vocabulary().is_boilerplate(name) && !live.is_in_primary_key(name));
        telling.filter(|name| live.column_like(name).is_some()).count()
    };
    let may_be_live = |live: &&Arc<Table>| {
        !source.has(Role::Type)
            && live.name != *source.name()
            && !hints::has_word(&live.name.name, &vocabulary().version_words)
            && (shared(live) > 0 || is_kin(live))
    };
    let lives = shelf.loaded().filter(may_be_live);
    let lives =
        lives.sorted_by_key(|live| (!names::mentions(&source.name().name, &live.name.name), usize::MAX - shared(live)));
    let of_one = lives.flat_map(|live| {
        let guess = |slots: Vec<usize>| Guess {
            key: slots.into_iter().map(Term::slot).collect(),
            typed: None,
            live: Some(live.clone()),
        };
        let natural = keys::shared(source.table(), live).filter(|_| shared(live) > 0);
        let natural = natural.map(|key| key.iter().filter_map(|name| source.table().position(name)).collect());
        let keys: Vec<Vec<usize>> = keys_for(source, rows, live);
        keys.into_iter().chain(natural).unique().map(guess).collect::<Vec<_>>()
    });
    typed.into_iter().chain(of_one).take(MOST_GUESSES).collect()
}
