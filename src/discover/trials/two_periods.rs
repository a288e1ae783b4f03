//! A system-versioned table whose rows have a period of their own is bitemporal: what is believed now is in the live
//! table, and what was believed before is in its history.

use super::{Sample, periods};
use crate::config::{Config, vocabulary};
use crate::discover::Focus;
use crate::error::Result;
use crate::model::{Current, Kind, Relation, Role, Shape, Source, Table, Term, names};
use crate::store::{Filter, Read, postgres::Postgres, sql};
use itertools::Itertools;
use std::sync::Arc;

fn constraints(live: &Table) -> impl Iterator<Item = &[String]> {
    live.unique_keys().chain(live.exclusions.iter().map(Vec::as_slice))
}

/// Where each row is an entity: the columns that a constraint has beside a period, which would make several rows one.
pub fn wider_key(live: &Table) -> Option<Vec<&String>> {
    let is_period = |name: &&String| {
        live.column(name)
            .is_some_and(|own| own.kind == Kind::Range || (own.kind.is_time() && vocabulary().calls("from", name)))
    };
    let parted = constraints(live).map(|columns| columns.iter().partition::<Vec<_>, _>(is_period));
    parted.filter(|(periods, rest)| periods.len() == 1 && !rest.is_empty()).map(|(_, rest)| rest).next()
}

/// The columns of a period that a constraint has beside the key.
fn own_period(source: &Source, live: &Table, key: &[String]) -> Option<Vec<(Role, usize)>> {
    let constrained: Vec<&String> =
        constraints(live).filter(|columns| key.iter().all(|part| columns.contains(part))).flatten().collect();
    let slots = || source.fields.iter().map(|field| field.slot).filter(|slot| source.relation.join_of(*slot).is_none());
    let column = |slot: usize| source.relation.column(slot);
    let is_constrained = |slot: &usize| constrained.iter().any(|name| **name == *column(*slot).name);
    let is_range = |slot: &usize| column(*slot).kind == Kind::Range;
    let bound = |word| {
        let is_bound = move |slot: &usize| {
            let name = &column(*slot).name;
            column(*slot).kind.is_time() && live.column(name).is_some() && vocabulary().calls(word, name)
        };
        slots().filter(is_bound)
    };
    match slots().filter(is_range).find(is_constrained) {
        Some(range) => Some(vec![(Role::Period, range)]),
        None => {
            let from = bound("from").find(is_constrained)?;
            // Of several ends, `valid_to` goes with `valid_from`.
            let first_word = |slot: usize| names::words(&column(slot).name).into_iter().next();
            let kin = || bound("to").find(|to| first_word(*to) == first_word(from));
            Some(vec![(Role::From, from), (Role::To, bound("to").exactly_one().ok().or_else(kin)?)])
        }
    }
}

/// The history with the live rows added. An index counts only where it serves both.
fn with_current_rows(history: &Table, live: &Table) -> Table {
    let shared = history.columns.iter().filter(|own| {
        live.column(&own.name)
            .is_some_and(|other| !other.denied && (&other.sql_type, other.array) == (&own.sql_type, own.array))
    });
    let mut both = history.clone();
    both.current = Some(Current {
        table: live.name.clone(),
        only: live.only,
        columns: shared.map(|column| column.name.to_string()).collect(),
    });
    both.rows += live.rows;
    both.row_security |= live.row_security;
    both.indexes
        .retain(|index| index.columns.first().is_some_and(|first| !live.is_large() || live.leads_an_index(first)));
    both
}

/// The source under its `wider_key`, where the question names an entity by that: `oven:1` where a row is `oven:1,DAY`,
/// or `oven_by_code:A7`.
fn as_asked(source: &Source, live: &Table, focus: &Focus) -> Option<Source> {
    let wider = wider_key(live)?;
    let is_live = |typed: &str| live.name.is(typed) || names::same_noun(typed, &live.name.name);
    let suffix = format!("_by_{}", wider.iter().join("_"));
    let is_asked = focus.key_parts.iter().any(|(typed, parts)| match typed.strip_suffix(&suffix) {
        Some(table) => is_live(table),
        None => is_live(typed) && *parts == wider.len() && *parts < source.key.len(),
    });
    let key = wider.iter().map(|name| source.table().position(name).map(Term::slot)).collect::<Option<_>>();
    let mut rekeyed = source.keyed_by(key.filter(|_| is_asked)?);
    rekeyed.why[1] = format!("keyed by {}, as the question is", wider.iter().join(", "));
    rekeyed.subjects.iter_mut().for_each(|subject| subject.key_names = wider.iter().copied().cloned().collect());
    unite(&mut rekeyed, live).map(|()| rekeyed)
}

fn unite(source: &mut Source, live: &Table) -> Option<()> {
    let is_versioned = source.shape == Shape::Periods && source.reading.current_in_live() && !source.is_bitemporal();
    if !is_versioned || source.is_lossy() {
        return None;
    }
    let key = &source.key_names();
    if live.unique_keys().any(|unique| unique.iter().all(|column| key.contains(column))) {
        let wider = wider_key(live)?;
        source.why.push(format!(
            "its rows have a period of their own; asking for {}_by_{}, or `key = {wider:?}` in the config, reads it as bitemporal",
            live.name.name,
            wider.iter().join("_")
        ));
        return None;
    }
    let period = own_period(source, live, key)?;
    let both = with_current_rows(source.table(), live);
    let placed =
        Role::KNOWN_AS.iter().filter_map(|(role, _)| source.term(*role)).chain(&source.key).map(|term| term.slot);
    let copied = source
        .fields
        .iter()
        .map(|field| field.slot)
        .filter(|slot| live.column(&source.relation.column(*slot).name).is_some());
    let is_shared =
        |slot| both.current.iter().any(|own| own.columns.contains(&source.relation.spell(&Term::slot(slot))));
    if !placed.chain(copied).all(is_shared) {
        return None;
    }
    for (role, as_known) in Role::KNOWN_AS {
        source.roles.remove(&role).map(|terms| source.roles.insert(as_known, terms));
    }
    source.fields.retain(|field| period.iter().all(|(_, slot)| field.slot != *slot));
    source.roles.extend(period.iter().map(|(role, slot)| (*role, vec![Term::slot(*slot)])));
    // A row gets its id only when it leaves the live table.
    source.row_id.clear();
    source.roles.retain(|role, _| ![Role::EventId, Role::Sequence].contains(role));
    (source.reading.current_in_live, source.reading.holes_are_deletes) = (Some(false), false);
    source.subjects.iter_mut().for_each(|subject| subject.mirrors = false);
    source.ignored.extend(period.iter().map(|(_, slot)| both.columns[*slot].name.to_string()));
    source.doubts.retain(|doubt| !doubt.contains(PLAIN_PERIOD));
    let start = &both.columns[period[0].1].name;
    source.why.push(format!("is read with {} as one bitemporal table, valid by {start}", live.name.short()));
    Arc::make_mut(&mut source.relation).table = Arc::new(both);
    Some(())
}

/// `twins` has the live table that each source copies. Those that are united take a round trip, for how their periods end.
pub fn settle(
    server: &mut Postgres,
    sources: &mut [Source],
    twins: &[Option<Arc<Table>>],
    config: &Config,
    focus: &Focus,
) -> Result<()> {
    let united = sources.iter_mut().zip(twins).filter_map(|(source, twin)| {
        let live = twin.as_deref()?;
        match as_asked(source, live, focus) {
            Some(asked) => *source = asked,
            None => unite(source, live)?,
        }
        Some(source)
    });
    let open: Vec<&mut Source> = united.filter(|source| !config.sets_reading(source.name(), "ends")).collect();
    let read = |source: &Source| {
        // The rows that are believed now are those of the live table.
        let mut live = source.table().clone();
        (live.name, live.only) = live.current.take().map_or((live.name.clone(), false), |own| (own.table, own.only));
        let placed = Role::KNOWN_AS.into_iter().flat_map(<[Role; 2]>::from).filter_map(|role| source.term(role));
        let only = Some(placed.chain(&source.key).map(|term| term.slot).collect());
        let relation = Relation::of(Arc::new(live));
        sql::select(&Read {
            only,
            ..Read::table(&Arc::new(relation), Filter::EVERYTHING).limited(super::UNORDERED_ROWS)
        })
    };
    let samples = server.attempt(open.iter().map(|source| read(source)).collect())?;
    for (source, rows) in open.into_iter().zip(samples) {
        source.reading.ends = None;
        periods::settle_ends(source, &Sample { rows: rows.unwrap_or_default(), whole_entities: false });
    }
    Ok(())
}

/// What is said of a second period that no constraint bears out.
pub const PLAIN_PERIOD: &str = "is read as a plain field";
