//! How well the live rows bear out each guess at a log's key.

use super::guesses::{Guess, table_of};
use super::holders::{self, Holders};
use crate::config::vocabulary;
use crate::decode;
use crate::discover::trials::newest;
use crate::discover::{keys, shelf::Shelf};
use crate::error::Result;
use crate::model::{Agreement, Key, Op, Record, Role, Source, Table, Track, Value};
use crate::store::postgres::Postgres;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

const MOST_ENTITIES: usize = 30;
const MOST_TYPES: usize = 4;

/// Of the last logged values of entities that have a live row.
#[derive(Clone, Default)]
pub struct Votes {
    same: usize,
    different: usize,
    /// The distinct ones among those that are the same. One that every row has would agree under any key.
    telling: BTreeSet<(Arc<str>, String)>,
    of_types: bool,
    is_natural: bool,
    /// Its reading cannot tell old values from new, so each entity's last update must be the live row.
    is_strict: bool,
    updated: usize,
    lagging: usize,
    has_old_values: bool,
    /// Some entries have an old and a new value of no known field.
    pub has_loose_pairs: bool,
    pub holders: Holders,
}

#[derive(Default)]
pub struct Last {
    pub values: BTreeMap<Arc<str>, Value>,
    is_updated: bool,
    has_old_values: bool,
}

impl Votes {
    /// A log of old rows differs in what each entity's last update changed.
    fn is_enough(&self) -> bool {
        let fields = self.fields().len();
        let is_close = self.telling.len() >= 2 && self.same >= self.different * 4;
        match self.is_strict {
            true => is_close && self.updated > self.lagging * 4,
            false => is_close || (fields > 1 && self.telling.len() >= fields + 4 && self.same >= self.different),
        }
    }

    /// Nothing shows that an update's values are what it changed, and not just labels for the entity.
    pub fn may_be_labels(&self) -> bool {
        self.is_strict && !self.has_old_values
    }

    /// A log that names its types may have just one in the sample.
    pub fn rank(&self) -> (isize, bool) {
        (self.same as isize - self.different as isize, self.of_types)
    }

    pub fn is_thin(&self) -> bool {
        self.telling.len() < 8
    }

    /// The live columns in which it has found values.
    pub fn fields(&self) -> BTreeSet<&Arc<str>> {
        self.telling.iter().map(|(name, _)| name).collect()
    }

    fn add(&mut self, last: &Last, row: &Record, live: &Table, track: &Track) {
        let earlier = self.different;
        for (name, value) in last.values.iter().filter(|(name, _)| !vocabulary().is_boilerplate(name)) {
            let held = self.holders.get(name);
            let name = held.unwrap_or(name);
            let typed = held.and_then(|name| live.column(name)).map(|column| holders::typed(value, column, track));
            let value = typed.as_ref().unwrap_or(value);
            match newest::agreement(name, value, live, row) {
                Agreement::Same if matches!(value, Value::Null | Value::Bool(_)) => {}
                Agreement::Same => {
                    self.same += 1;
                    self.telling.insert((name.clone(), value.identity()));
                }
                Agreement::Different => self.different += 1,
                Agreement::Unknown => {}
            }
        }
        self.has_old_values |= last.has_old_values;
        self.updated += usize::from(last.is_updated);
        self.lagging += usize::from(last.is_updated && self.different > earlier);
    }
}

impl std::fmt::Display for Votes {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "under it, {} of {} sampled values are the live ones", self.same, self.same + self.different)
    }
}

/// The guess that is borne out, and better than any other. A natural key counts only where no primary one is.
pub fn winner(votes: &[Votes]) -> Option<usize> {
    let is_by_primary = votes.iter().any(|votes| votes.is_enough() && !votes.is_natural);
    let enough =
        || votes.iter().enumerate().filter(|(_, votes)| votes.is_enough() && votes.is_natural != is_by_primary);
    let (at, best) = enough().max_by_key(|(_, votes)| votes.rank())?;
    enough().all(|(other, votes)| other == at || votes.rank() < best.rank()).then_some(at)
}

fn last_values(track: &Track, rows: &[Record]) -> BTreeMap<Key, Last> {
    let mut entries = newest::decoded(track, rows);
    entries.sort_by_key(|entry| (entry.at, entry.order));
    let mut last: BTreeMap<Key, Last> = BTreeMap::new();
    for entry in entries {
        let Some(key) = entry.key else { continue };
        let has_old_values = entry.before.as_ref().is_some_and(|old| !old.is_empty());
        match (entry.op, entry.after.or(entry.before)) {
            (Some(Op::Delete), _) => drop(last.remove(&key)),
            (Some(Op::Event), _) | (_, None) => {}
            (op, Some(values)) => {
                let own = last.entry(key).or_default();
                own.values.extend(values);
                own.has_old_values |= has_old_values;
                own.is_updated = op != Some(Op::Insert);
            }
        }
    }
    last.into_iter().take(MOST_ENTITIES).collect()
}

/// The rows whose payload has the live table's key, and another one than the guess gives.
fn contradictions(source: &Source, guessed: &Track, rows: &[Record]) -> usize {
    if !source.key.is_empty() {
        return 0;
    }
    let own = newest::track(source, guessed.subject.live.clone());
    let key = |track, row| newest::decoded(track, std::slice::from_ref(row)).pop()?.key;
    let is_comparable = own.subject.key_names == guessed.subject.key_names;
    rows.iter().filter(|row| is_comparable && key(&own, row).is_some_and(|own| Some(own) != key(guessed, row))).count()
}

fn has_loose_pairs(track: &Track, rows: &[Record]) -> bool {
    let unread =
        newest::decoded(track, rows).into_iter().filter(|entry| entry.before.is_none() && entry.after.is_none());
    let mut payloads = unread.filter_map(|entry| decode::tree(&track.source.text(&entry.record, Role::Changes)?).ok());
    payloads.any(|json| decode::is_bare_pair(&json))
}

/// The guess's live tables, each with its rows.
fn rows_by_table(source: &Source, rows: &[Record], guess: &Guess, shelf: &Shelf) -> Vec<(Arc<Table>, Vec<Record>)> {
    let Some(typed) = &guess.typed else {
        return guess.live.iter().map(|live| (live.clone(), rows.to_vec())).collect();
    };
    let mut tables = BTreeMap::<_, Vec<Record>>::new();
    for row in rows {
        table_of(source, row, typed, shelf)
            .iter()
            .for_each(|live| tables.entry(&live.name).or_default().push(row.clone()));
    }
    tables.into_iter().filter_map(|(name, rows)| Some((shelf.get(name)?, rows))).take(MOST_TYPES).collect()
}

/// For each log, the votes of each of its guesses, in one round trip.
pub fn count<'a>(
    server: &mut Postgres,
    shelf: &Shelf,
    logs: impl Iterator<Item = (&'a Source, &'a [Record], &'a [Guess])>,
) -> Result<Vec<Vec<Votes>>> {
    let (mut votes, mut asked) = (Vec::new(), Vec::new());
    for (log, (source, rows, guesses)) in logs.enumerate() {
        votes.push(Vec::from_iter(guesses.iter().map(|own| Votes {
            of_types: own.typed.is_some(),
            is_strict: source.reading.mixed,
            ..Votes::default()
        })));
        for (at, guess) in guesses.iter().enumerate() {
            let rekeyed = source.keyed_by(guess.key.clone());
            for (live, mut rows) in rows_by_table(source, rows, guess, shelf) {
                // Any other row would be keyed by its payload, and so agree under every guess.
                rows.retain(|row| guess.key.iter().all(|term| row.term(term).is_some()));
                let track = newest::track(&rekeyed, Some(live));
                let last = last_values(&track, &rows);
                votes[log][at].different += contradictions(source, &track, &rows);
                votes[log][at].has_loose_pairs |= source.reading.mixed && has_loose_pairs(&track, &rows);
                asked.push((track, last.keys().cloned().collect(), (log, at, last)));
            }
        }
    }
    for (track, (log, at, last), rows) in newest::live_rows(server, asked)? {
        let Some(live) = track.live_table() else { continue };
        let pairs = rows.iter().filter_map(|row| Some((last.get(&track.key_of_live(row)?)?, row)));
        let (pairs, votes) = (Vec::from_iter(pairs), &mut votes[log][at]);
        votes.is_natural = track.subject.key_names != keys::of_live(live);
        // A payload names its own fields, and a shared log's names would have to fit every type.
        if !votes.of_types && Role::IMAGES.iter().all(|role| !track.source.has(*role)) {
            votes.holders = holders::find(&track, &pairs);
        }
        pairs.into_iter().for_each(|(logged, row)| votes.add(logged, row, live, &track));
    }
    Ok(votes)
}
