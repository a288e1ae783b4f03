//! Records to entries: one row's time, operation, key and typed old and new values, whatever the layout.

mod changes;
mod dates;
mod field_rows;
mod foreign_types;
mod images;
mod intervals;
mod keys;
mod mixed;
mod notations;
mod ops;
mod pairs;
mod prose;
mod ranges;
mod values;
mod wrappers;

pub use dates::shows_day_first;
pub use images::{is_no_payload, marked_side, named_row, row_names, tree};
pub use keys::named_parts;
pub use notations::parse as parse_notation;
pub use ops::{op_of, side_of, side_of_op};
pub use pairs::{
    certain_pair, is_bare_pair, listed_change, named_field, names_a_field, pair, side_members, side_of_member,
    sided_field,
};
pub use values::{NULL_WORDS, fits, from_column, from_payload, is_placeholder, may_be_null};

use crate::model::{Instant, Key, Op, Part, Period, Record, Role, Shape, Source, Span, Track, Value};
use crate::payload;
use keys::{split_on_new_key, without_key};
use std::sync::Arc;

pub type Fields = Vec<(Arc<str>, Value)>;

/// What one row says by itself, before it is held against its neighbours.
#[derive(Clone, Debug)]
pub struct Entry {
    pub record: Record,
    pub more: Vec<Record>,
    pub part: Part,
    /// None for a TRUNCATE, and where only a link leads to the key.
    pub key: Option<Key>,
    /// None where the time cannot be read.
    pub at: Option<Instant>,
    pub until: Instant,
    pub recorded: Option<Instant>,
    pub withdrawn: Option<Instant>,
    pub order: (Option<i64>, Option<i64>),
    pub op: Option<Op>,
    /// Both leave out the key.
    pub before: Option<Fields>,
    pub after: Option<Fields>,
    /// One of the images is the whole row, so a field that it lacks did not exist.
    pub whole: bool,
    pub unreadable: Option<Arc<str>>,
}

/// Appends the entries that a record holds: usually one, two where a key changed, many for a list.
pub fn decode(track: &Track, record: &Record, entries: &mut Vec<Entry>) {
    match items(&track.source, record) {
        None => split_on_new_key(track, entry(track, record.clone(), Part::Row), entries),
        Some(Ok(items)) => {
            for (n, item) in (1..).zip(items) {
                let mut entry = entry(track, item, Part::Item(n));
                entry.order = (None, Some(n.into()));
                // A save that changed only untracked columns leaves an empty entry.
                if n > 1 && entry.after.is_none() && entry.unreadable.is_none() {
                    entry.after = Some(Fields::new());
                }
                entries.push(without_key(track, entry));
            }
        }
        Some(Err(cause)) => {
            entries.push(Entry { unreadable: Some(cause.into()), ..entry(track, record.clone(), Part::Row) });
        }
    }
}

/// Where a row holds a list of changes, the row once for each, with that item in place of the list.
pub fn items(source: &Source, record: &Record) -> Option<Result<Vec<Record>, String>> {
    let list = source.term(Role::Entries)?;
    let tree = record.get(list.slot).map(images::tree).transpose();
    Some(tree.map(|json| {
        let items = json.as_ref().and_then(|json| payload::descend(json, &list.path)?.as_array());
        items.into_iter().flatten().map(|item| record.with(list.slot, Some(&item.to_string()))).collect()
    }))
}

/// Decodes a record that already stands for a single change.
pub fn single(track: &Track, record: Record, part: Part) -> Entry {
    without_key(track, entry(track, record, part))
}

fn entry(track: &Track, record: Record, part: Part) -> Entry {
    let source = &track.source;
    let known = known_period(source, &record);
    let valid = valid_period(source, &record);
    let op = source.text(&record, Role::Op).and_then(|word| op_of(&word, track.reading(), &track.subject.name));
    let is_tombstone = source.shape != Shape::Periods
        && (source.flag(&record, Role::Deleted) == Some(true)
            || (source.reading.blank_rows_are_deletes && source.is_blank(&record)));
    let op = is_tombstone.then_some(Op::Delete).or(op);
    let mut entry = Entry {
        part,
        key: source.key_in_columns(&record).map(|key| track.spell_key(key)),
        at: if source.shape == Shape::Periods { valid.map(|p| p.from) } else { source.instant(&record, Role::At) },
        until: valid.map_or(Instant::LATEST, |period| period.to),
        recorded: known.map(|known| known.from).or_else(|| source.instant(&record, Role::Recorded)),
        withdrawn: known.filter(|known| !known.is_open()).map(|known| known.to),
        order: order(source, &record),
        op,
        before: None,
        after: None,
        whole: false,
        unreadable: None,
        more: Vec::new(),
        record,
    };
    if let Err(cause) = images::read(track, &mut entry) {
        (entry.before, entry.after, entry.unreadable) = (None, None, Some(cause.into()));
    }
    // Its values stay, as they may hold the key; replay takes none from an event.
    if source.failed(&entry.record) {
        entry.op = Some(Op::Event);
    }
    entry
}

/// A header with no details has no number among them, so headers that are numbered give the order.
fn order(source: &Source, record: &Record) -> (Option<i64>, Option<i64>) {
    let own = (source.number(record, Role::Sequence), source.number(record, Role::Version));
    match source.relation.leader().and_then(|(_, id)| record.get(id)?.parse().ok()) {
        header @ Some(_) => (header, own.0.or(own.1)),
        None if source.has(Role::Sequence) && source.relation.lone_leader(record).is_some() => (Some(i64::MAX), None),
        None => own,
    }
}

/// The half-open valid period of a row, with an inclusive end converted.
pub fn valid_period(source: &Source, record: &Record) -> Option<Period> {
    let stored = period(source, record, [Role::From, Role::To, Role::Period])?;
    let (zone, step) = (source.reading.zone(), source.reading.ends.unwrap_or_default().step());
    if step.0 == 0 {
        return Some(stored);
    }
    let written = if ends_with_bracket(source, record) { stored.to.minus(Span(1)) } else { stored.to };
    // The day after the last day starts at local midnight, however long that day was.
    Some(Period { to: written.utc_to_wall(zone).plus(step).wall_to_utc(zone), ..stored })
}

/// When a row was believed; none where the source does not say.
pub fn known_period(source: &Source, record: &Record) -> Option<Period> {
    period(source, record, [Role::KnownFrom, Role::KnownTo, Role::KnownPeriod])
}

/// A range that includes its end, which is read as ending a microsecond later.
pub fn ends_with_bracket(source: &Source, record: &Record) -> bool {
    source.text(record, Role::Period).is_some_and(|range| range.ends_with(']'))
}

fn period(source: &Source, record: &Record, [from, to, range]: [Role; 3]) -> Option<Period> {
    if source.has(range) {
        return Period::parse_range(&source.text(record, range)?, source.reading.zone());
    }
    let bound = |role, open| source.text(record, role).map_or(Some(open), |text| source.parse_time(&text));
    let (from, to) = source.has(from).then(|| bound(from, Instant::EARLIEST).zip(bound(to, Instant::LATEST)))??;
    Some(if stands_for_no_end(source, from, to) { Period::starting(from) } else { Period::new(from, to) })
}

/// The largest 32-bit count of seconds; or a type's least value or zero, where that lies before the start.
fn stands_for_no_end(source: &Source, start: Instant, end: Instant) -> bool {
    const YEAR_1900: i64 = -2_208_988_800;
    let seconds = |at: Instant| at.0 / Span::SECOND.0;
    let is_least = || {
        let readings = [end, end.utc_to_wall(source.reading.zone())].map(seconds);
        readings.iter().any(|count| *count <= YEAR_1900 || *count == 0)
    };
    seconds(end) == i64::from(i32::MAX) || (end < start && end.is_finite() && is_least())
}
