//! In a table of periods, the columns that a sample shows to be about the version and not about the entity.

use super::Sample;
use crate::config::vocabulary;
use crate::decode::valid_period;
use crate::discover::matcher::Draft;
use crate::model::{FieldColumn, Kind, Period, Role, Term};
use itertools::Itertools;

/// The slots that a sample needs for this.
pub fn slots(draft: &Draft) -> impl Iterator<Item = usize> {
    let stamps = ["row_stamp", "row_touch"].into_iter().flat_map(|word| row_stamps(draft, word));
    activity_flag(draft).into_iter().chain(stamps).chain(snapshot_marks(draft).into_iter().flatten())
}

pub fn settle(draft: &mut Draft, sample: &Sample) {
    note_current_flag(draft, sample);
    note_snapshot(draft, sample);
    drop_row_stamps(draft, sample);
}

/// dbt adds an id and a time just before the period, and lets all four be renamed.
fn snapshot_marks(draft: &Draft) -> Option<[usize; 2]> {
    let (source, twin) = (&draft.source, draft.twin.as_ref()?);
    let [from, to] = [source.term(Role::From)?.slot, source.term(Role::To)?.slot];
    let [id, time] = [from.checked_sub(2)?, from - 1];
    let is_extra = |slot: usize| twin.column(&source.relation.column(slot).name).is_none();
    let is_laid_out = to == from + 1
        && source.table().primary_key.is_empty()
        && source.relation.column(id).kind == Kind::Text
        && source.relation.column(time).kind.is_time();
    (is_laid_out && source.field_at(id).is_some() && [id, time, from, to].into_iter().all(is_extra))
        .then_some([id, time])
}

/// Its id is an MD5 hash, and its time the version's start.
fn note_snapshot(draft: &mut Draft, sample: &Sample) -> Option<()> {
    let [id, time] = snapshot_marks(draft)?;
    let is_hash = |text: &str| text.len() == 32 && text.bytes().all(|b| b.is_ascii_hexdigit());
    let fits = sample.rows.iter().all(|row| row.get(id).is_some_and(is_hash) && row.get(time) == row.get(time + 1));
    let source = &mut draft.source;
    (fits && sample.rows.len() > 1 && sample.rows.iter().map(|row| row.get(id)).all_unique()).then(|| {
        source.fields.retain(|field| ![id, time].contains(&field.slot));
        let is_open = |key: &str| draft.given_reading.iter().all(|given| given != key);
        source.reading.holes_are_deletes |= is_open("holes_are_deletes");
        source.reading.lags |= is_open("lags");
        source.why.push("it ends in the four columns of a dbt snapshot, under other names".into());
    })
}

/// A field such as `is_active`, which may be about the entity or about the version.
fn activity_flag(draft: &Draft) -> Option<usize> {
    let fields = draft.source.fields.iter().filter(|_| draft.twin.is_none() && !draft.source.has(Role::Current));
    fields.filter(|field| vocabulary().calls("activity_flag", &field.name)).map(|field| field.slot).next()
}

/// It is about the version if it is set in just the open ones.
fn note_current_flag(draft: &mut Draft, sample: &Sample) -> Option<()> {
    let (slot, mut flagged) = (activity_flag(draft)?, draft.source.clone());
    flagged.roles.insert(Role::Current, vec![Term::slot(slot)]);
    let is_open = |row| valid_period(&flagged, row).is_some_and(Period::is_open);
    let fits = sample.rows.iter().all(|row| flagged.flag(row, Role::Current) == Some(is_open(row)));
    (fits && sample.rows.iter().any(|row| !is_open(row))).then(|| {
        flagged.fields.retain(|field| field.slot != slot);
        flagged.why.push(format!("{} is set in just the open versions", flagged.relation.column(slot).name));
        draft.source = flagged;
    })
}

/// Fields such as `created_ts`, which may be about the entity or about the version's row.
fn row_stamps(draft: &Draft, word: &str) -> impl Iterator<Item = usize> {
    let is_own = |field: &&FieldColumn| draft.twin.as_ref().is_none_or(|twin| twin.column(&field.name).is_none());
    let fields = draft.source.fields.iter().filter(is_own);
    let is_stamp = move |slot: &usize| {
        let column = draft.source.relation.column(*slot);
        column.kind.is_time() && vocabulary().calls(word, &column.name)
    };
    fields.map(|field| field.slot).filter(is_stamp)
}

/// An entity is created once, so a time of creation that moves with its versions is theirs. So is a time of update
/// that lies after its version's end.
fn drop_row_stamps(draft: &mut Draft, sample: &Sample) {
    let entities = super::entities(&draft.source, &sample.rows, |_| true);
    let pairs = || entities.values().flat_map(|rows| rows.windows(2));
    let moves =
        |slot: &usize| pairs().filter(|pair| pair[0].get(*slot) != pair[1].get(*slot)).count() * 2 > pairs().count();
    let source = &draft.source;
    let ended =
        || sample.rows.iter().filter_map(|row| Some((row, valid_period(source, row).filter(|own| !own.is_open())?.to)));
    let is_touched = |slot: &usize| {
        let at_end = ended().filter(|(row, end)| row.get(*slot).and_then(|text| source.parse_time(text)) >= Some(*end));
        at_end.count() * 2 > ended().count()
    };
    let made = row_stamps(draft, "row_stamp").filter(moves);
    let own: Vec<usize> = made.chain(row_stamps(draft, "row_touch").filter(is_touched)).collect();
    draft.source.fields.retain(|field| !own.contains(&field.slot));
}
