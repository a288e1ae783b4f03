//! Which of a copy's time columns is that of its versions, by how they move through a sample.

use super::{Sample, entities, op};
use crate::config::vocabulary;
use crate::discover::matcher::time_by_creation;
use crate::model::{Op, Role, Source, Table, Term, names};

pub fn settle(source: &mut Source, twin: Option<&Table>, sample: &Sample) {
    find_moving_time(source, twin, sample);
    time_first_versions(source, sample);
    doubt_of_time(source, sample);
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
        names::is_update_time(name) && twin.is_none_or(|twin| twin.column(name).is_none())
    };
    let is_own = |slot: usize| {
        created.is_some_and(|created| {
            slot == created || (slot == at && repeats(slot, created)) || (at == created && is_own_update(slot))
        })
    };
    source.fields.retain(|field| !is_own(field.slot));
    if let Some(created) = created.filter(|_| is_own_update(at)) {
        time_by_creation(&mut source.roles, created);
        return Some(());
    }
    if moves(at) > 0 {
        return None;
    }
    let times = (0..source.table().columns.len()).filter(|slot| source.relation.column(*slot).kind.is_time());
    let name = |slot: usize| source.relation.column(slot).name.clone();
    match times.filter(|slot| moves(*slot) == pairs().count()).collect::<Vec<_>>()[..] {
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

/// A field that stands in for the time, but is not always set, may be about something else.
fn doubt_of_time(source: &mut Source, sample: &Sample) -> Option<()> {
    let at = source.term(Role::At).filter(|_| source.is_also_a_field(Role::At))?;
    let name = source.relation.spell(at);
    sample.rows.iter().any(|row| source.text(row, Role::At).is_none()).then(|| {
        source.doubts.push(format!(
            "{name} is not always set, so it may not be the versions' time; `roles.at` in the config settles it"
        ))
    })
}

/// A row that was never updated may have no time of its own but that of its creation.
fn time_first_versions(source: &mut Source, sample: &Sample) {
    let untimed = || sample.rows.iter().filter(|row| source.text(row, Role::At).is_none());
    let created = vocabulary().words["created"].first_in(source.table());
    let Some(slot) = created.filter(|slot| untimed().any(|row| row.get(*slot).is_some())) else { return };
    source.why.push(format!("a row with no time of its own is timed by {}", source.relation.column(slot).name));
    source.roles.entry(Role::At).or_default().push(Term::slot(slot));
}
