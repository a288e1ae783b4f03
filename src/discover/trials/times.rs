//! Which of a table's time columns is that of its changes, by how they move through a sample.

use super::{Sample, entities, op};
use crate::config::{Mirror, vocabulary};
use crate::discover::matcher::{Draft, time_by_creation};
use crate::model::{Instant, Kind, Op, Record, Role, Source, Span, Table, Term, names};
use itertools::Itertools;

pub fn settle(source: &mut Source, twin: Option<&Table>, sample: &Sample) {
    find_moving_time(source, twin, sample);
    time_first_versions(source, sample);
    doubt_of_time(source, sample);
}

fn other_times(source: &Source, at: usize) -> impl Iterator<Item = usize> {
    let columns = source.table().columns.iter().enumerate();
    columns.filter(move |(slot, column)| *slot != at && column.kind.is_time() && !column.denied).map(|(slot, _)| slot)
}

/// The slot of a time such as `updated_at` or `expires_at`, which a log may have for other ends, beside another time.
pub fn doubtful(draft: &Draft) -> Option<usize> {
    let source = &draft.source;
    let ([at], Mirror::Never | Mirror::Maybe) = (source.terms(Role::At), draft.mirror) else { return None };
    let flat = names::flat(&source.table().columns.get(at.slot)?.name);
    let is_vague = ["updated", "removed", "later_time"].iter().any(|word| vocabulary().words[*word].match_name(&flat));
    let is_optional = !source.relation.column(at.slot).required
        && source.is_lossy()
        && vocabulary().words["created"].first_in(source.table()).is_some_and(|created| created != at.slot);
    // A copied one may be set in rows that no sample shows.
    let is_own = draft.twin.iter().all(|twin| twin.column(&source.relation.column(at.slot).name).is_none());
    let is_open = (is_vague || is_optional)
        && is_own
        && !draft.given.contains(&Role::At)
        && !source.plays(at.slot, &[Role::Deleted]);
    (is_open && other_times(source, at.slot).next().is_some()).then_some(at.slot)
}

/// A time that no sampled row has, or that is still to come, gives way to one that all of them have.
pub fn replace_unused(draft: &mut Draft, sample: &Sample) -> Option<()> {
    let (at, tomorrow) = (doubtful(draft)?, Instant::now().plus(Span::DAY));
    let source = &mut draft.source;
    let is_past =
        |row: &Record, slot| row.get(slot).and_then(|text| source.parse_time(text)).is_some_and(|at| at < tomorrow);
    let used = sample.rows.iter().filter(|row| is_past(row, at)).count();
    // Beside whole rows, it may be the entity's under a name of its own, and empty only until the first update.
    let is_unused =
        if source.is_lossy() && !source.has(Role::Image) { used * 2 < sample.rows.len() } else { used == 0 };
    let filled: Vec<usize> =
        other_times(source, at).filter(|slot| sample.rows.iter().all(|row| is_past(row, *slot))).collect();
    let created = vocabulary().words["created"].first_in(source.table()).filter(|slot| filled.contains(slot));
    let own = || {
        filled
            .iter()
            .copied()
            .filter(|slot| draft.twin.iter().all(|twin| twin.column(&source.relation.column(*slot).name).is_none()))
    };
    let slot = own().exactly_one().ok().or(created).filter(|_| is_unused && !sample.rows.is_empty())?;
    let name = |slot: usize| source.relation.column(slot).name.clone();
    source.why.push(format!("{} is the time, as {} is not set or still to come", name(slot), name(at)));
    let is_copied = draft.twin.iter().any(|twin| twin.column(&name(slot)).is_some());
    source.fields.retain(|field| field.slot != slot || is_copied);
    time_by_creation(&mut source.roles, slot);
    Some(())
}

/// The slot of the time at which a row was written, in a log of a live table's changes that is read by a date.
pub fn beside_date(draft: &Draft) -> Option<usize> {
    let source = &draft.source;
    let is_open = source.is_timed_by_day()
        && source.holds_state()
        && !source.is_also_a_field(Role::At)
        && !draft.given.contains(&Role::At);
    let recorded =
        source.term(Role::Recorded).filter(|_| is_open && (draft.live.is_some() || source.has(Role::Type)))?;
    matches!(source.relation.kind(recorded), Kind::Timestamp | Kind::Timestamptz).then_some(recorded.slot)
}

/// A date that is always the day on which its row was written says less than that time does.
pub fn replace_date(draft: &mut Draft, sample: &Sample) -> Option<()> {
    let written = beside_date(draft)?;
    let source = &mut draft.source;
    let date = source.term(Role::At)?.slot;
    let is_that_day = |row: &Record| row.get(date).zip(row.get(written)).is_some_and(|(day, at)| at.starts_with(day));
    (sample.rows.len() > 4 && sample.rows.iter().all(is_that_day)).then(|| {
        let name = |slot: usize| &source.relation.column(slot).name;
        source.why.push(format!("{} is the time, as {} is its day in every sampled row", name(written), name(date)));
        time_by_creation(&mut source.roles, written);
    })
}

/// A time that no version of an entity changes is that of its creation, whatever its name.
fn find_moving_time(source: &mut Source, twin: Option<&Table>, sample: &Sample) -> Option<()> {
    let at = source.term(Role::At).filter(|at| source.relation.join_of(at.slot).is_none())?.slot;
    let entities = entities(source, &sample.rows, |row| op(source, row) != Some(Op::Delete));
    let pairs = || entities.values().flat_map(|rows| rows.windows(2));
    let moves = |slot: usize| pairs().filter(|pair| pair[0].get(slot) != pair[1].get(slot)).count();
    if pairs().count() < 2 || source.has(Role::Side) {
        return None;
    }
    // A time of creation that differs in every version is that of the history's own row.
    let created = vocabulary().words["created"].first_in(source.table()).filter(|slot| moves(*slot) == pairs().count());
    let is_copied = source.is_also_a_field(Role::At);
    // So is an `updated_at` that only repeats it.
    let repeats = |slot: usize, created: usize| sample.rows.iter().all(|row| row.get(slot) == row.get(created));
    let table = source.relation.table.clone();
    let is_own_update = |slot: usize| {
        let name = &table.columns[slot].name;
        // A copied time cannot be later than the making of the row that holds it.
        let is_later = |row: &Record| {
            let [updated, made] = [Some(slot), created].map(|slot| source.parse_time(row.get(slot?)?));
            updated.zip(made).is_some_and(|(updated, made)| updated > made.plus(Span::SECOND))
        };
        names::is_update_time(name)
            && (twin.is_none_or(|twin| twin.column(name).is_none()) || sample.rows.iter().any(is_later))
    };
    let is_own = |slot: usize| {
        created.is_some_and(|created| {
            slot == created
                || (slot == at && repeats(slot, created))
                || ([created, slot].contains(&at) && is_own_update(slot))
        })
    };
    let own: Vec<usize> = source.fields.iter().map(|field| field.slot).filter(|slot| is_own(*slot)).collect();
    let created = created.filter(|_| is_own_update(at));
    source.fields.retain(|field| !own.contains(&field.slot));
    if let Some(created) = created {
        time_by_creation(&mut source.roles, created);
        return Some(());
    }
    if moves(at) > 0 {
        return None;
    }
    let times = (0..source.table().columns.len()).filter(|slot| source.relation.column(*slot).kind.is_time());
    // The first of an entity's old rows repeats its insert, time and all.
    let is_update =
        |slot: usize| vocabulary().calls("at", &source.relation.column(slot).name) && moves(slot) * 2 > pairs().count();
    let moving: Vec<usize> = times.filter(|slot| moves(*slot) == pairs().count() || is_update(*slot)).collect();
    let name = |slot: usize| source.relation.column(slot).name.clone();
    match moving[..] {
        [only] => {
            source.why.push(format!("{} is the time, as {} stays the same through the versions", name(only), name(at)));
            source.roles.insert(Role::At, vec![Term::slot(only)]);
        }
        _ if !is_copied => {}
        _ => source.doubts.push(format!(
            "{} stays the same through an entity's versions, so it may not be their time; `roles.at` in the config settles it",
            name(at)
        )),
    }
    Some(())
}

/// A field that stands in for the time, but is not always set or not named for it, may be about something else.
fn doubt_of_time(source: &mut Source, sample: &Sample) -> Option<()> {
    let at = source.term(Role::At).filter(|_| source.is_also_a_field(Role::At))?;
    let name = source.relation.spell(at);
    let is_any_time = ["at", "from", "stamp"].iter().all(|word| !vocabulary().words[*word].spells(&names::flat(&name)))
        && !vocabulary().calls("own_start", &name)
        && !names::words(&name)
            .iter()
            .any(|word| ["updat", "modif", "chang", "edit"].iter().any(|own| word.starts_with(own)));
    let how = match sample.rows.iter().any(|row| source.text(row, Role::At).is_none()) {
        true => "is not always set",
        false => is_any_time.then_some("is one of the entity's values")?,
    };
    source
        .doubts
        .push(format!("{name} {how}, so it may not be the versions' time; `roles.at` in the config settles it"));
    Some(())
}

/// A row that was never updated may have no time of its own but that of its creation.
pub fn time_first_versions(source: &mut Source, sample: &Sample) {
    let untimed = || sample.rows.iter().filter(|row| source.text(row, Role::At).is_none());
    let created = vocabulary().words["created"].first_in(source.table());
    let Some(slot) = created.filter(|slot| untimed().any(|row| row.get(*slot).is_some())) else { return };
    source.why.push(format!("a row with no time of its own is timed by {}", source.relation.column(slot).name));
    source.roles.entry(Role::At).or_default().push(Term::slot(slot));
}
