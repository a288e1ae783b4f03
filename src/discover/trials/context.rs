//! Who acted and in which request, where a sample knows better than the columns' names.

use crate::config::{Mirror, vocabulary};
use crate::decode;
use crate::discover::matcher::Draft;
use crate::error::Result;
use crate::model::{Kind, Record, Role, Shape, Source, Term, names};
use crate::payload::{self, Json};
use crate::store::{postgres::Postgres, sql};
use itertools::Itertools;

/// The roles that a member of a log's `metadata` may play.
const INNER: [Role; 4] = [Role::Actor, Role::Request, Role::Correlation, Role::Causation];
const ROWS: usize = 60;
const LEAST_ROWS: usize = 8;

fn is_open(draft: &Draft) -> bool {
    matches!(draft.mirror, Mirror::Never | Mirror::Maybe) && draft.source.shape != Shape::Periods
}

/// The log's own columns that no role has taken as a whole, and that copy no live one.
fn spare(draft: &Draft) -> impl Iterator<Item = usize> {
    let source = &draft.source;
    (0..source.table().columns.len()).filter(move |slot| {
        let (column, whole) = (source.relation.column(*slot), Term::slot(*slot));
        is_open(draft)
            && !(column.denied || column.array || source.key.contains(&whole) || source.row_id.contains(slot))
            && source.roles.values().flatten().all(|term| *term != whole)
            && draft.twin.iter().all(|twin| twin.column(&column.name).is_none())
    })
}

fn bags(draft: &Draft) -> impl Iterator<Item = usize> {
    let source = &draft.source;
    let is_wanted = !source.has(Role::Actor) || !(source.has(Role::Request) || source.has(Role::Correlation));
    spare(draft).filter(move |slot| {
        let column = source.relation.column(*slot);
        is_wanted && matches!(column.kind, Kind::Json | Kind::Text) && vocabulary().calls("context", &column.name)
    })
}

/// Other columns whose names would do for the actor.
fn rivals(draft: &Draft) -> impl Iterator<Item = usize> {
    let source = &draft.source;
    let is_wanted = !draft.given.contains(&Role::Actor) && source.terms(Role::Actor).len() == 1;
    spare(draft).filter(move |slot| {
        let name = &source.relation.column(*slot).name;
        is_wanted && vocabulary().is_person(name) && !vocabulary().calls("db_role", name)
    })
}

/// The slots that a sample needs for this; none for most logs.
fn slots(draft: &Draft) -> Vec<usize> {
    let (source, rivals) = (&draft.source, Vec::from_iter(rivals(draft)));
    let held = [Role::Actor, Role::Type].into_iter().flat_map(|role| source.terms(role)).chain(&source.key);
    let held = held.flat_map(Term::slots).filter(|_| !rivals.is_empty());
    bags(draft).chain(held).chain(rivals.iter().copied()).collect()
}

/// An owner stays with its entity, where those who edit it differ.
fn varies_in_an_entity(source: &Source, rows: &[Record], slot: usize) -> bool {
    let named = rows
        .iter()
        .filter_map(|row| Some(((source.text(row, Role::Type), source.key_in_columns(row)?), row.get(slot)?)));
    named.unique().map(|(entity, _)| entity).duplicates().nth(1).is_some()
}

/// A column that is always empty, or always `system`, gives way to one that tells people apart.
fn replace_idle_actor(draft: &mut Draft, rows: &[Record]) -> Option<()> {
    let (source, actor) = (&draft.source, draft.source.term(Role::Actor)?.clone());
    let is_idle = rows.len() >= LEAST_ROWS && rows.iter().map(|row| row.term(&actor)).all_equal();
    // A lone editor is a person all the same, and is known by a number or by a reference.
    let is_known = rows.first()?.term(&actor).is_some()
        && (source.relation.kind(&actor) != Kind::Text || source.has(Role::ActorName));
    let is_busy = |slot: &usize| is_idle && !is_known && varies_in_an_entity(source, rows, *slot);
    let slot = rivals(draft).filter(is_busy).exactly_one().ok()?;
    let source = &mut draft.source;
    source.doubts.push(format!(
        "{} is taken for the actor, as {} is the same in every sampled row; `roles.actor` in the config settles it",
        source.relation.column(slot).name,
        source.relation.spell(&actor)
    ));
    source.roles.remove(&Role::ActorName);
    // Older rows may name people where the sampled ones name nobody.
    let is_empty = rows[0].term(&actor).is_none();
    source
        .roles
        .insert(Role::Actor, if is_empty { vec![actor, Term::slot(slot)] } else { vec![Term::slot(slot), actor] });
    source.fields.retain(|field| field.slot != slot);
    Some(())
}

/// The members of these maps that hold plain values, as paths. A map with an `id` goes by that.
fn members(trees: &[Json]) -> Vec<Vec<&str>> {
    let members = trees.iter().filter_map(Json::as_object).flatten();
    let paths = members.filter_map(|(name, json)| match json {
        Json::String(_) | Json::Number(_) => Some(vec![&**name]),
        _ => json.get("id").map(|_| vec![&**name, "id"]),
    });
    paths.unique().collect()
}

/// In a list of entries, the map that names the actor may have the request too.
pub fn look_beside_actor(draft: &mut Draft, rows: &[Record]) -> Option<()> {
    let mut bag = draft.source.term(Role::Actor)?.clone();
    bag.path.pop()?;
    let items: Vec<Record> = rows.iter().filter_map(|row| decode::items(&draft.source, row)?.ok()).flatten().collect();
    look_inside(draft, &items, &bag, &[Role::Request, Role::Correlation]);
    Some(())
}

fn look_inside(draft: &mut Draft, rows: &[Record], bag: &Term, roles: &[Role]) {
    let trees: Vec<Json> = rows.iter().filter_map(|row| payload::parse_json(&row.term(bag)?).ok()).collect();
    let (source, members, slot) = (&mut draft.source, members(&trees), bag.slot);
    for role in roles.iter().copied().filter(|role| !draft.given.contains(role)) {
        let is_called = |path: &&Vec<&str>| vocabulary().context[&role].spells(&names::flat(path[0]));
        // Where it is all the data of an event, a `user_id` may be whom that happened to.
        let is_safe = role != Role::Actor || source.holds_state() || source.has(Role::Payload);
        // The check of causes has the server parse every row, and one in a text column may be no JSON.
        let is_safe = is_safe && (role != Role::Causation || source.relation.column(slot).kind == Kind::Json);
        let found = members.iter().filter(is_called).unique_by(|path| names::flat(&path.concat())).exactly_one().ok();
        if let Some(path) = found.filter(|_| is_safe && !source.has(role)) {
            let term = path.iter().fold(bag.clone(), |term, step| term.inside(step));
            let name = source.relation.spell(&term);
            match role == Role::Actor && !vocabulary().calls("actor", path[0]) {
                true => {
                    source.doubts.push(format!("{name} is taken for the actor; `roles.actor` in the config settles it"))
                }
                false => source.why.push(format!("sampled rows have {name} as {}", role.word())),
            }
            source.roles.insert(role, vec![term]);
        }
    }
}

/// Takes a round trip, for logs with such columns alone.
pub fn settle(server: &mut Postgres, drafts: &mut [Draft]) -> Result<()> {
    let asked = drafts.iter_mut().filter_map(|draft| {
        let slots = Some(slots(draft)).filter(|slots| !slots.is_empty())?;
        let read = super::read_of(&draft.source, slots, super::newest_first(&draft.source), ROWS).limited(ROWS);
        Some((sql::select(&read), draft))
    });
    let (statements, drafts): (Vec<_>, Vec<_>) = asked.unzip();
    for (draft, rows) in drafts.into_iter().zip(server.attempt(statements)?) {
        let rows = rows.unwrap_or_default();
        replace_idle_actor(draft, &rows);
        Vec::from_iter(bags(draft)).into_iter().for_each(|slot| look_inside(draft, &rows, &Term::slot(slot), &INNER));
    }
    Ok(())
}
