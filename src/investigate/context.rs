//! From records found by time or id to the changes that they stand for, which may take their entities' other rows.

use super::{Session, load::entries_of};
use crate::decode::Entry;
use crate::error::Result;
use crate::history::{History, notes, unchanged};
use crate::model::{Change, Entity, Key, Op, Record, Role, StoredType, Track};
use crate::store::{Filter, Read, filters};
use std::collections::{HashMap, HashSet};
use std::ops::ControlFlow;

impl Session<'_> {
    /// The changes that these records belong to, each read with as much of its entity's history as it needs.
    pub(super) fn changes_of(&mut self, records: &[(Track, Record)], known: &mut Context) -> Result<Vec<Change>> {
        let mut by_track: Vec<(Track, Vec<Record>)> = Vec::new();
        for (track, record) in records {
            match by_track.iter_mut().find(|(known, _)| known.is(track)) {
                Some((_, own)) => own.push(record.clone()),
                None => by_track.push((track.clone(), vec![record.clone()])),
            }
        }
        let mut changes = Vec::new();
        let (mut wanted, mut needy) = (Vec::new(), Vec::new());
        for (track, records) in by_track {
            let (alone, rest): (Vec<Entry>, Vec<Entry>) =
                entries_of(&track, &records).into_iter().partition(|entry| stands_alone(&track, entry));
            changes.extend(alone.into_iter().flat_map(|entry| self.alone(&track, entry)));
            let truncations: Vec<&Record> = rest
                .iter()
                .filter(|entry| entry.op == Some(Op::Truncate) && entry.key.is_none())
                .map(|entry| &entry.record)
                .collect();
            if !truncations.is_empty() && !track.source.has(Role::Link) {
                changes.extend(self.truncated_by(&track, &truncations)?);
            }
            let keys = self.keys_of(&track, &rest)?;
            let missing: Vec<Key> =
                keys.iter().filter(|key| !known.histories.contains_key(&Context::name(&track, key))).cloned().collect();
            wanted.extend((!missing.is_empty()).then(|| (track.clone(), missing)));
            needy.push((track, keys, rest));
        }
        for history in self.histories(&wanted)?.into_iter().flatten() {
            known.add(history);
        }
        for (track, keys, entries) in needy {
            let rows: HashSet<&Record> = entries.iter().map(|entry| &entry.record).collect();
            let mut found: HashSet<&Record> = HashSet::new();
            for (history, index) in keys.iter().filter_map(|key| known.histories.get(&Context::name(&track, key))) {
                let own = entries
                    .iter()
                    .filter(|entry| entry.key.as_ref().map_or(track.source.has(Role::Link), |key| *key == history.key));
                let places: std::collections::BTreeSet<usize> =
                    own.filter_map(|entry| index.get(&entry.record)).flatten().copied().collect();
                changes.extend(places.into_iter().map(|place| history.changes[place].clone()));
                found.extend(history.strays.iter().map(|stray| &stray.record));
                found.extend(if rows.len() < index.len() {
                    rows.iter().copied().filter(|row| index.contains_key(*row)).collect()
                } else {
                    Vec::from_iter(index.keys())
                });
            }
            changes.extend(
                entries
                    .iter()
                    .filter(|entry| !found.contains(&entry.record))
                    .flat_map(|entry| self.alone(&track, entry.clone())),
            );
        }
        changes.retain(|change| change.is_listed() && (change.key == Key::none() || self.covers(&change.entity())));
        known.trim();
        Ok(changes)
    }

    /// A TRUNCATE names no entity: those that it removed are found by reading the type's whole history.
    fn truncated_by(&mut self, track: &Track, rows: &[&Record]) -> Result<Vec<Change>> {
        const MOST: usize = 1000;
        let mut removed = Vec::new();
        if self.admits(&Read::of(&track.source, filters::of_type(track)), "listing what a TRUNCATE removed") {
            let flow = self.sweep(std::slice::from_ref(track), &Filter::EVERYTHING, &mut |_, histories| {
                removed.extend(
                    histories
                        .into_iter()
                        .flat_map(|history| history.changes)
                        .filter(|change| rows.contains(&&change.record)),
                );
                Ok(if removed.len() > MOST { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
            })?;
            if flow.is_break() {
                removed.truncate(MOST);
                self.warn(format!("a TRUNCATE of {} removed more entities than the {MOST} listed", track.kind));
            }
        }
        Ok(removed)
    }

    fn alone(&mut self, track: &Track, mut entry: Entry) -> Vec<Change> {
        // A row that names no entity still happened. A TRUNCATE, or a row known by its link, is shown with its entities.
        let belongs_to_others = entry.op == Some(Op::Truncate) || track.source.has(Role::Link);
        if (entry.key.is_none() && !belongs_to_others) || track.subject.stored == [StoredType::none()] {
            (entry.key, entry.op) = (Some(Key::none()), Some(Op::Event));
        }
        let Some(key) = entry.key.clone() else { return Vec::new() };
        let mut histories = self.assemble(track, &[key], vec![entry], None);
        notes::link(&mut histories);
        histories
            .into_iter()
            .flat_map(|history| history.changes)
            .filter(|change| change.part != crate::model::Part::End)
            .collect()
    }
}

/// Whether a row says all that there is to say about its change.
fn stands_alone(track: &Track, entry: &Entry) -> bool {
    let source = &track.source;
    let both = entry.before.as_ref().zip(entry.after.as_ref());
    let stated = both
        .is_some_and(|(before, after)| after.iter().all(|(name, _)| before.iter().any(|(old, _)| old == name)))
        && unchanged::suspects(track, entry).is_empty();
    let linked = source.has(Role::SupersededBy)
        || source.has(Role::Supersedes)
        || source.text(&entry.record, Role::Corrects).is_some();
    entry.key.is_some() && !linked && !source.has(Role::Field) && (stated || !source.holds_state())
}

type ChangesByRow = HashMap<Record, Vec<usize>>;

/// Histories read for earlier records of the same question, each with where its rows' changes are.
#[derive(Default)]
pub(super) struct Context {
    histories: HashMap<(String, Entity), (History, ChangesByRow)>,
    changes: usize,
}

impl Context {
    const MOST_CHANGES: usize = 150_000;

    fn name(track: &Track, key: &Key) -> (String, Entity) {
        (track.source.name().to_string(), track.entity(key))
    }

    fn add(&mut self, mut history: History) {
        notes::link(std::slice::from_mut(&mut history));
        history.versions = Vec::new();
        let mut index: ChangesByRow = HashMap::with_capacity(history.changes.len());
        for (place, change) in history.changes.iter().enumerate() {
            // A live row that has no period of its own begins where the row before it ends.
            let ended = place
                .checked_sub(1)
                .filter(|_| change.part == crate::model::Part::Live)
                .map(|before| &history.changes[before].record);
            [&change.record]
                .into_iter()
                .chain(&change.more)
                .chain(ended)
                .for_each(|row| index.entry(row.clone()).or_default().push(place));
        }
        self.changes += history.changes.len();
        self.histories.insert(Self::name(&history.track, &history.key), (history, index));
    }

    fn trim(&mut self) {
        if self.changes > Self::MOST_CHANGES {
            *self = Context::default();
        }
    }
}
