//! Whether a row existed, where several tables record it and only some of them its insert or delete.

use super::state::{State, Status};
use super::{History, Live};
use crate::model::{Instant, Op, Role};

type Part<'a> = (&'a History, State);

/// Leaves out what each table says of the row at `at`, where another knows better.
pub fn settle(parts: &mut Vec<Part>, at: Instant) {
    yield_to_insert(parts, at);
    yield_to_delete(parts, at);
}

fn is_bin(history: &History) -> bool {
    history.track.source.is_bin()
}

fn is_log(history: &History) -> bool {
    history.track.subject.mirrors && !is_bin(history)
}

/// It says what was done, where another's inserts and deletes may only be inferred.
fn states_ops(history: &History) -> bool {
    is_log(history) && history.track.source.has(Role::Op)
}

/// The old values of a log's first change do not reach back before the insert that another has.
fn yield_to_insert(parts: &mut Vec<Part>, at: Instant) {
    let waiting = parts.iter().filter(|(history, part)| states_ops(history) && part.status == Status::NotYet);
    let inserts = waiting.filter_map(|(history, _)| history.changes.first().filter(|first| first.op == Op::Insert));
    let Some(made) = inserts.map(|insert| insert.at).filter(|made| *made > at).min() else { return };
    let is_later = |history: &History| history.changes.first().is_some_and(|first| first.at >= made);
    parts.retain(|(history, part)| !(part.exists() && is_log(history) && is_later(history)));
}

/// A delete ends what other logs recorded before it, unless the row is still there. A bin tells no more than that: its values are only the last.
fn yield_to_delete(parts: &mut Vec<Part>, at: Instant) {
    let is_going_on = |(history, part): &Part| is_log(history) && part.exists();
    if !parts.iter().any(is_going_on) {
        return;
    }
    let last_change =
        |history: &History| history.versions.iter().map(|own| own.period.from).filter(|from| *from <= at).max();
    let ended = parts.iter().filter(|(own, part)| {
        (is_bin(own) || (states_ops(own) && matches!(own.live, Live::Absent))) && part.status == Status::Deleted
    });
    let deleted = ended.filter_map(|(history, _)| last_change(history)).max();
    let is_over = parts.iter().all(|part| !is_going_on(part) || last_change(part.0) <= deleted);
    parts.retain(|part| if is_over { !is_going_on(part) } else { !is_bin(part.0) });
}
