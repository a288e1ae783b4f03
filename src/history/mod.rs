//! From entries to history: order, replay, state at an instant, blame, diff and chains. Pure functions.

mod aliases;
pub mod chain;
mod clocks;
pub mod coverage;
pub mod diff;
mod doubts;
pub mod drift;
mod dropped;
pub mod lanes;
mod log;
pub mod notes;
mod ops;
mod order;
mod periods;
mod presence;
mod restatements;
mod stamps;
mod state;
pub mod stays;
mod story;
mod ties;
pub mod unchanged;

pub use state::{Known, State, Status};
pub use story::{Place, Story};

use crate::decode::{Entry, Fields};
use crate::model::{Change, FieldChange, Instant, Key, Note, Op, Part, Period, Record, Shape, Track, Value};
use indexmap::IndexSet;
use serde::Serialize;
use std::sync::Arc;

/// What one source says about one entity.
#[derive(Clone, Debug)]
pub struct History {
    pub track: Track,
    pub key: Key,
    pub live: Live,
    /// The fields that versions have cells for.
    pub names: IndexSet<Arc<str>>,
    /// For each field of a log, the last change that stated its value.
    stated: Vec<usize>,
    pub changes: Vec<Change>,
    pub versions: Vec<Version>,
    pub breaks: Vec<Break>,
    /// Names in the log, and the live columns that they were taken for.
    pub aliases: Vec<(Arc<str>, Arc<str>)>,
    /// Rows that have no place in time.
    pub strays: Vec<Change>,
    /// The same rows replayed in the order of their writing, where backdating makes that another order.
    pub as_written: Option<Box<History>>,
}

#[derive(Clone, Debug)]
pub enum Live {
    Unread,
    Absent,
    Row(Record),
}

#[derive(Clone, Debug)]
pub struct Version {
    pub period: Period,
    /// The change that began it; none for what held before the first record.
    pub change: Option<usize>,
    pub deleted: bool,
    pub cells: Cells,
}

/// By position in `History::names`; none where the value is unknown.
pub type Cells = Vec<Option<Cell>>;

#[derive(Clone, Debug)]
pub struct Cell {
    pub value: Value,
    pub set_by: Option<u32>,
    pub basis: Basis,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Basis {
    Recorded,
    LaterRecord,
    LiveRow,
}

/// A change that does not follow from the one before it.
#[derive(Clone, Debug)]
pub struct Break {
    pub change: usize,
    /// The last change at which all was still as known.
    pub since: usize,
    /// Each field, with its last known value and the old value stated. Empty where it is the row's existence that jumps.
    pub fields: Vec<(Arc<str>, Value, Value)>,
}

/// Entries in order, with their fields as the live table has them today.
fn adjust_to_live(history: &mut History, entries: &mut [Entry]) {
    aliases::adopt(history, entries);
    dropped::forget(history, entries);
    unchanged::restore(history, entries);
}

impl History {
    pub fn build(track: &Track, key: &Key, entries: Vec<Entry>, live: Live) -> Self {
        let empty = History {
            track: track.clone(),
            key: key.clone(),
            live,
            names: IndexSet::new(),
            stated: Vec::new(),
            changes: Vec::with_capacity(entries.len()),
            versions: Vec::new(),
            breaks: Vec::new(),
            aliases: Vec::new(),
            strays: Vec::new(),
            as_written: None,
        };
        match track.source.shape {
            Shape::Periods => periods::replay(empty, entries),
            _ => order::replay(empty, entries),
        }
    }

    fn slot(&mut self, name: &Arc<str>, cells: &mut Cells) -> usize {
        let slot = self.names.get_index_of(name).unwrap_or_else(|| self.names.insert_full(name.clone()).0);
        if cells.len() <= slot {
            cells.resize(slot + 1, None);
        }
        slot
    }

    /// Notes that the change being added states a field, and returns the last that did.
    fn restate(&mut self, slot: usize) -> usize {
        self.stated.resize(self.names.len(), 0);
        std::mem::replace(&mut self.stated[slot], self.changes.len())
    }

    /// The last change that vouches for a field's value.
    pub fn last_stated(&self, name: &str) -> usize {
        let stated = self.names.get_index_of(name).and_then(|slot| self.stated.get(slot));
        stated.copied().unwrap_or(self.changes.len().saturating_sub(1))
    }

    fn change(&self, entry: &Entry, op: Op) -> Change {
        Change {
            track: self.track.clone(),
            key: self.key.clone(),
            record: entry.record.clone(),
            more: entry.more.clone(),
            replaced: None,
            part: entry.part,
            at: entry.at.unwrap_or(Instant::EARLIEST),
            recorded: entry.recorded,
            withdrawn: entry.withdrawn,
            op,
            fields: Vec::new(),
            unreadable: entry.unreadable.clone(),
            notes: Vec::from_iter((op == Op::Event && self.track.source.failed(&entry.record)).then_some(Note::Failed)),
        }
    }

    /// The fields of a delete: each known value, as the old one.
    fn last_values(&self, cells: &Cells) -> Vec<FieldChange> {
        let known =
            self.names.iter().zip(cells).filter_map(|(name, cell)| Some((name.clone(), cell.as_ref()?.value.clone())));
        known.map(|(name, old)| FieldChange { name, old: Some(old), new: None, inferred: false }).collect()
    }

    pub fn cell<'a>(&self, version: &'a Version, name: &str) -> Option<&'a Cell> {
        version.cells.get(self.names.get_index_of(name)?)?.as_ref()
    }

    pub fn cells<'a>(&'a self, version: &'a Version) -> impl Iterator<Item = (&'a Arc<str>, &'a Cell)> {
        self.names.iter().zip(&version.cells).filter_map(|(name, cell)| Some((name, cell.as_ref()?)))
    }

    pub fn change_of(&self, version: &Version) -> Option<&Change> {
        self.changes.get(version.change?)
    }

    /// Its current period is in a row of its own, and not in the live row alone.
    pub fn has_open_row(&self) -> bool {
        let open = self.versions.last().filter(|last| !last.deleted && last.period.is_open());
        self.track.source.shape == Shape::Periods
            && open.and_then(|open| self.change_of(open)).is_some_and(|change| change.part != Part::Live)
    }

    /// When a version was believed; always, where the source does not say.
    pub fn believed(&self, version: &Version) -> Period {
        self.change_of(version).map_or(Period::ALWAYS, |change| Period {
            from: change.recorded.unwrap_or(Instant::EARLIEST),
            to: change.withdrawn.unwrap_or(Instant::LATEST),
        })
    }

    /// The live row's values, without the key and the writer's own columns.
    pub fn live_fields(&self) -> Option<Fields> {
        let (Live::Row(record), Some(live)) = (&self.live, self.track.live_table()) else { return None };
        let tracked = live.columns.iter().enumerate().filter(|(_, c)| !c.denied && self.is_business_column(&c.name));
        Some(tracked.map(|(slot, c)| (c.name.clone(), crate::decode::from_column(record.get(slot), c))).collect())
    }

    pub fn is_business_column(&self, name: &str) -> bool {
        let ignored = self.track.source.ignored.iter().any(|pattern| crate::model::names::matches(pattern, name));
        !ignored && !self.track.is_key(name)
    }
}
