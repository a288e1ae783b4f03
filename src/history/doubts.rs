//! Reasons why the version in force may not be what the row really held.

use super::{History, State, Version, clocks, drift::Drift};
use crate::decode;
use crate::model::{Change, Instant, Op, Role, Shape, Span, Value};
use itertools::Itertools;
use std::sync::Arc;

type Differing = (Arc<str>, Value, Value);

pub fn note(state: &mut State, history: &History, version: &Version, at: Instant, drift: Option<&Drift>) {
    let (source, elapsed) = (&history.track.source, version.period.from..=at);
    let is_blind_update = |change: &&Change| {
        let word = source.text(&change.record, Role::Op).filter(|_| !source.failed(&change.record));
        word.and_then(|word| decode::op_of(&word, &source.reading, &history.track.subject.name)) == Some(Op::Update)
    };
    let following = history.changes[version.change.map_or(0, |own| own + 1)..].iter();
    let events = following.take_while(|change| change.op == Op::Event);
    if let Some(blind) = events.filter(|change| elapsed.contains(&change.at) && !version.deleted).find(is_blind_update)
    {
        state.warnings.push(format!("the update at {} recorded no values ({})", blind.at, blind.id()));
    }
    let Some((own, change)) = version.change.zip(history.change_of(version)) else {
        return state.warnings.push(match version.period.to {
            Instant::LATEST if version.period.from.is_finite() => {
                "keeps only replaced rows, and has none; this is the live row, from when it was last written".into()
            }
            Instant::LATEST => "keeps only replaced rows, and has none; when the entity began is not known".into(),
            start => format!("history starts later, at {start}; the entity is older, by how much is not known"),
        });
    };
    state.warnings.extend(change.unreadable.as_ref().map(|cause| format!("{} cannot be read: {cause}", change.id())));
    let is_stated = source.has(Role::Op)
        || source.has(Role::Deleted)
        || source.has(Role::Field)
        || source.reading.blank_rows_are_deletes;
    let is_guessed = (source.shape == Shape::Images && !source.has(Role::Before)) || source.reading.inserts_from_null;
    if version.deleted && is_guessed && !is_stated {
        state.warnings.push(format!(
            "{} is taken for the delete as the live row is gone; it could be a last update",
            change.id()
        ));
    }
    let repeats_time = own.checked_sub(1).is_some_and(|last| history.changes[last].at == change.at);
    if version.deleted && repeats_time && source.is_also_a_field(Role::At) {
        state
            .warnings
            .push(format!("{} repeats the time of the last version, so the delete may be later", change.id()));
    }
    // A period of days is exact by itself, but the live row that it follows changed at some time of day.
    let is_dated = source.is_timed_by_day() && (source.shape != Shape::Periods || history.track.subject.mirrors);
    if is_dated && at < change.at.plus(Span::DAY) && change.recorded.is_none_or(|recorded| recorded > at) {
        state
            .warnings
            .push(format!("{} has only a date, and is taken to hold from the start of that day", change.id()));
    }
    state.warnings.extend(clocks::doubt_of_order(history, own).or_else(|| clocks::doubt_of_tie(history, own)));
    note_empty_text(state, history);
    note_foreign_fields(state, history);
    let still_holds =
        |(name, last, _): &&Differing| history.cell(version, name).is_some_and(|cell| cell.value.same(last));

    for broken in history.breaks.iter().filter(|broken| (broken.since..broken.change).contains(&own)) {
        let next = history.changes[broken.change].at;
        doubt(
            state,
            broken.fields.iter().filter(still_holds),
            &format!("changed without a record at some time before {next}"),
        );
        if broken.fields.is_empty() {
            let what = if version.deleted { "new row" } else { "delete" };
            state.warnings.push(format!("a {what} before {next} went unrecorded"));
        }
    }

    let is_last = history.versions.last().is_some_and(|last| std::ptr::eq(last, version));
    match drift {
        Some(Drift::Fields(fields)) => {
            let unvouched = fields.iter().filter(|(name, ..)| is_last || own >= history.last_stated(name));
            doubt(
                state,
                unvouched.filter(still_holds),
                "in the live row differs from the history; when it changed is not recorded",
            );
        }
        Some(Drift::Gone) if is_last => {
            state.warnings.push("the live row is gone; when it was deleted is not recorded".into())
        }
        Some(Drift::Back) if is_last => {
            state.warnings.push("the live row exists again; since when is not recorded".into())
        }
        _ => {}
    }
}

/// A log may refer to a parent, a child and a note, and be linked to the wrong one.
fn note_foreign_fields(state: &mut State, history: &History) {
    let track = &history.track;
    let Some(live) = track.live_table().filter(|_| track.source.is_lossy() && track.reading().replay.is_empty()) else {
        return;
    };
    if !state.fields.is_empty()
        && history
            .changes
            .iter()
            .flat_map(|change| &change.fields)
            .all(|field| track.live_column(&field.name).is_none())
    {
        state.warnings.push(format!(
            "none of its fields is a column of {}, so they may be those of another table's row",
            live.name.short()
        ));
    }
}

/// Many writers of field rows turn NULL into empty text; one that has stored a NULL does not.
fn note_empty_text(state: &mut State, history: &History) {
    let source = &history.track.source;
    if !source.has(Role::New) || source.reading.null.is_some() {
        return;
    }
    let may_be_null = |name: &str| history.track.live_column(name).is_some_and(|column| !column.required);
    let empty =
        state.fields.iter().filter(|(name, known)| known.value == Value::Text(Default::default()) && may_be_null(name));
    let names = empty.map(|(name, _)| name).join(", ");
    let stores_null =
        |change: &Change| change.op == Op::Update && source.filled_term(&change.record, Role::New).is_none();
    if !names.is_empty() && !history.changes.iter().any(stores_null) {
        state.warnings.push(format!("empty text in the log may stand for NULL: {names}"));
    }
}

fn doubt<'a>(state: &mut State, fields: impl Iterator<Item = &'a Differing>, why: &str) {
    let names: Vec<&str> = fields.map(|(name, ..)| &**name).collect();
    state.fields.iter_mut().for_each(|(name, known)| known.doubtful |= names.contains(&&**name));
    state.warnings.extend((!names.is_empty()).then(|| format!("{} {why}", names.join(", "))));
}
