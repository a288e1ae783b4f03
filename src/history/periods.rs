//! Reading rows that each hold for a period: which of them are inserts, updates and deletes, and what each changed.

use super::{Basis, Cell, Cells, History, Live, Version};
use crate::decode::{self, Entry};
use crate::model::{Change, FieldChange, Instant, Op, Part, Period, Role, Span};

/// How many versions back a bitemporal row's predecessor is looked for.
const LOOK_BACK: usize = 512;

pub fn replay(mut history: History, mut entries: Vec<Entry>) -> History {
    let track = history.track.clone();
    for stray in entries.extract_if(.., |entry| entry.at.is_none() || period(entry) == Period::NEVER) {
        let unreadable = stray.at.is_none().then(|| "its period cannot be read".into());
        history.strays.push(Change { unreadable, ..history.change(&stray, Op::Event) });
    }
    let rank =
        |entry: &Entry| (entry.at, entry.recorded.filter(|_| track.source.is_bitemporal()), entry.until, entry.order);
    entries.sort_unstable_by(|a, b| rank(a).cmp(&rank(b)).then_with(|| a.record.values().cmp(b.record.values())));
    entries.extend(current_from_live(&history, &entries));
    super::adjust_to_live(&mut history, &mut entries);
    if track.source.row_id.is_empty() {
        tell_twins_apart(&mut entries);
    }
    history.versions.reserve(entries.len());
    // The version whose end lies furthest ahead so far.
    let mut furthest: Option<usize> = None;
    let mut entries = entries.into_iter().peekable();
    while let Some(entry) = entries.next() {
        let span = period(&entry);
        let followed = entries.peek().is_some_and(|next| next.at <= Some(span.to));
        let marked =
            entry.op.is_some_and(Op::ends_life) || track.source.flag(&entry.record, Role::Deleted) == Some(true);
        // Some writers mark the version that a delete ended, in place of adding one that stands for the delete.
        let ended_by_delete = marked && !span.is_open() && !span.is_empty() && !followed && entry.part == Part::Row;
        push_version(&mut history, entry, marked && !ended_by_delete, ended_by_delete);
        let last = history.versions.len() - 1;
        if furthest.is_none_or(|furthest| history.versions[furthest].period.to <= span.to) && span.to >= span.from {
            furthest = Some(last);
        }
        let Some(reach) = furthest.filter(|_| !track.source.is_bitemporal()) else { continue };
        let end = history.versions[reach].period.to;
        let next = entries.peek().and_then(|next| next.at);
        let gone = next.is_none() && track.subject.mirrors && matches!(history.live, Live::Absent);
        let hole = end <= Instant::now() && next.is_none_or(|next| next > end) && !history.versions[reach].deleted;
        if ended_by_delete || (hole && (track.reading().holes_are_deletes || (gone && !track.source.has(Role::Op)))) {
            push_delete(&mut history, if ended_by_delete { last } else { reach }, ended_by_delete, next);
            furthest = Some(history.versions.len() - 1);
        }
    }
    if history.versions.is_empty() && track.reading().current_in_live() {
        super::log::begin_with_live_row(&mut history);
    }
    if track.source.is_bitemporal() {
        super::restatements::settle(&mut history);
    }
    history
}

fn period(entry: &Entry) -> Period {
    Period { from: entry.at.unwrap_or(Instant::EARLIEST), to: entry.until }
}

/// The live row as the newest version, where the history keeps only closed ones.
fn current_from_live(history: &History, entries: &[Entry]) -> Option<Entry> {
    let (Live::Row(row), Some(live)) = (&history.live, history.track.live_table()) else { return None };
    let (track, source) = (&history.track, &history.track.source);
    if !source.reading.current_in_live() || entries.iter().any(|entry| period(entry).is_open()) {
        return None;
    }
    let mut entry = decode::single(track, track.as_history_row(row), Part::Live);
    entry.after = if source.is_lossy() { history.live_fields() } else { entry.after };
    entry.after.iter_mut().for_each(|fields| fields.retain(|(name, _)| live.column(name).is_some()));
    if entry.at.is_none_or(|at| !at.is_finite()) {
        entry.at = Some(entries.iter().map(|entry| entry.until).max()?);
    }
    Some(entry)
}

fn tell_twins_apart(entries: &mut [Entry]) {
    for twins in entries.chunk_by_mut(|a, b| (a.at, a.recorded) == (b.at, b.recorded) && b.part == Part::Row) {
        (2..).zip(twins.iter_mut().skip(1)).for_each(|(n, twin)| twin.part = Part::Item(n));
    }
}

/// The version that a new one replaces or follows.
fn predecessor(history: &History, entry: &Entry) -> Option<usize> {
    if !history.track.source.is_bitemporal() {
        return history.versions.len().checked_sub(1);
    }
    let (from, learnt) = (period(entry).from, entry.recorded.unwrap_or(Instant::EARLIEST));
    let recent = || history.versions.iter().enumerate().rev().take(LOOK_BACK);
    let replaced =
        recent().find(|(_, old)| old.period.contains(from) && history.believed(old).contains(learnt.minus(Span(1))));
    replaced.or_else(|| recent().find(|(_, old)| history.believed(old).contains(learnt))).map(|(index, _)| index)
}

fn push_version(history: &mut History, mut entry: Entry, deleted: bool, describes_its_end: bool) {
    let index = history.changes.len();
    let previous = predecessor(history, &entry).map(|index| &history.versions[index]);
    let alive = previous.is_some_and(|previous| !previous.deleted);
    let op = match entry.op {
        _ if deleted => {
            if alive || previous.is_none() {
                Op::Delete
            } else {
                Op::Update
            }
        }
        Some(op @ (Op::Insert | Op::Update)) => op,
        _ if alive => Op::Update,
        _ => Op::Insert,
    };
    let mut cells: Cells = previous.filter(|_| op != Op::Insert).map(|old| old.cells.clone()).unwrap_or_default();
    let mut change = history.change(&entry, op);
    if op == Op::Update && history.track.has_role(Role::DeletedBy) && !history.track.has_role(Role::Actor) {
        let ended = previous.filter(|old| Some(old.period.to) == entry.at);
        change.replaced = ended.and_then(|old| history.change_of(old)).map(|old| old.record.clone());
    }
    // Most changes touch one field, and a first push would make room for four.
    change.fields.reserve_exact(1);
    if describes_its_end {
        change.part = Part::Start;
    }
    if op == Op::Delete {
        change.fields = history.last_values(&cells);
    }
    let values = entry.after.take().unwrap_or_default();
    if entry.part == Part::Live || (values.len() < cells.len() && !history.track.source.is_lossy()) {
        let dropped =
            history.names.iter().zip(&mut cells).filter(|(name, _)| values.iter().all(|(field, _)| field != *name));
        dropped.for_each(|(_, cell)| *cell = None);
    }
    for (position, (name, value)) in values.into_iter().enumerate() {
        // Every row has the same columns in the same order, which spares a look-up for each value.
        let in_place = position < cells.len() && history.names.get_index(position).is_some_and(|known| *known == name);
        let slot = if in_place { position } else { history.slot(&name, &mut cells) };
        if cells[slot].as_ref().is_some_and(|old| old.value.same(&value)) {
            continue;
        }
        let old =
            cells[slot].replace(Cell { value: value.clone(), set_by: Some(index as u32), basis: Basis::Recorded });
        if op != Op::Delete {
            change.fields.push(FieldChange { name, old: old.map(|old| old.value), new: Some(value), inferred: false });
        }
    }
    history.changes.push(change);
    history.versions.push(Version { period: period(&entry), change: Some(index), deleted, cells });
}

fn push_delete(history: &mut History, ended: usize, described: bool, next: Option<Instant>) {
    let version = &history.versions[ended];
    let Some(row) = history.change_of(version) else { return };
    let (at, fields) = (version.period.to, history.last_values(&version.cells));
    let part = if described { Part::Row } else { Part::End };
    history.changes.push(Change { at, op: Op::Delete, part, fields, recorded: None, ..row.clone() });
    let period = Period { from: at, to: next.unwrap_or(Instant::LATEST) };
    history.versions.push(Version {
        period,
        change: Some(history.changes.len() - 1),
        deleted: true,
        cells: Vec::new(),
    });
}
