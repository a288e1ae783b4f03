//! The filters that find an entity's rows in each kind of source.

use super::{Filter, Read, sql};
use crate::model::{Change, Key, Kind, Op, Part, Record, Relation, Role, Source, Term, Track};

/// With more keys than this, searching a payload's text for each costs more than it saves.
const MOST_SEARCHED: usize = 20;

pub fn of_type(track: &Track) -> Filter {
    let (source, stored) = (&track.source, &track.subject.stored);
    let names =
        source.term(Role::Type).map(|term| Filter::among(&source.relation, term, stored.iter().map(|s| &s.name)));
    let namespaces: Option<Vec<&String>> = stored.iter().map(|stored| stored.namespace.as_ref()).collect();
    let namespaces =
        source.term(Role::Namespace).zip(namespaces).map(|(term, all)| Filter::among(&source.relation, term, all));
    Filter::all(names.into_iter().chain(namespaces))
}

pub fn in_columns(relation: &Relation, terms: &[Term], keys: &[Key]) -> Filter {
    let [term] = terms else {
        let part = |(n, term)| Filter::among(relation, term, keys.iter().filter_map(|key| key.parts().nth(n)));
        return Filter::all(terms.iter().enumerate().map(part));
    };
    let joined = keys.iter().flat_map(|key| match key.parts().count() > 1 && !relation.column(term.slot).array {
        true => key.in_one_column(),
        false => vec![key.to_string()],
    });
    let spellings = joined.flat_map(|key| match crate::model::names::uuid(&key) {
        _ if relation.column(term.slot).array => vec![format!("{{{key}}}")],
        Some(uuid) if relation.kind(term) == Kind::Text => vec![uuid.replace('-', ""), uuid.to_uppercase(), uuid, key],
        _ => vec![key],
    });
    Filter::among(relation, term, spellings)
}

/// Where a field's value can be found inside the payloads that hold whole values.
pub fn inside_images(source: &Source, field: &str) -> Vec<Term> {
    let stored = source.reading.rename.iter().find(|(_, live)| *live == field).map_or(field, |(stored, _)| stored);
    [Role::Key, Role::After, Role::Image, Role::Before]
        .into_iter()
        .filter_map(|role| source.term(role))
        .map(|term| term.inside(stored))
        .collect()
}

/// The rows whose text mentions one of these values, and perhaps others.
pub fn mentioning<S: AsRef<str>>(relation: &Relation, slot: usize, values: &[S]) -> Filter {
    let is_searchable = values.len() <= MOST_SEARCHED
        && values.iter().all(|value| is_spelt_plainly(value.as_ref()))
        && relation.column(slot).kind != Kind::Bytes;
    let mentions = values.iter().map(|value| Filter::Contains(Term::slot(slot), value.as_ref().into()));
    if is_searchable { Filter::any(mentions) } else { Filter::EVERYTHING }
}

/// One row that is no JSON would make the server refuse to look there.
pub fn is_inside_text(relation: &Relation, term: &Term) -> bool {
    relation.column(term.slot).kind == Kind::Text
        && term.path.last().is_some_and(|step| Term::split_pattern(step).is_none())
}

/// The rows in which a term has one of these values; where it `is_inside_text`, others too.
pub fn holding<S: AsRef<str>>(relation: &Relation, term: &Term, values: &[S]) -> Filter {
    match is_inside_text(relation, term) {
        true => mentioning(relation, term.slot, values),
        false => Filter::among(relation, term, values),
    }
}

pub fn in_payloads(source: &Source, field: &str, values: &[&str]) -> Filter {
    let relation = &source.relation;
    let search = |slot: usize| mentioning(relation, slot, values);
    let images = inside_images(source, field).into_iter().map(|term| match relation.column(term.slot).kind {
        Kind::Json | Kind::Hstore => Filter::among(relation, &term, values),
        _ => search(term.slot),
    });
    // A search of the changes would let through all that the key in the same column keeps out.
    let changes = source.terms(Role::Changes).iter().filter(|term| !source.plays(term.slot, &[Role::Key]));
    let bare = source.term(Role::Key).filter(|term| relation.is_listed(term.slot));
    let bare = bare.map(|term| Filter::among(relation, term, values));
    Filter::any(images.chain(bare).chain(changes.map(|term| search(term.slot))))
}

/// No format escapes or folds such text, so searching a payload for it misses nothing.
pub fn is_spelt_plainly(text: &str) -> bool {
    text.bytes().all(|b| b.is_ascii_alphanumeric() || b"_-.@".contains(&b))
}

/// The rows of a TRUNCATE, which name no entity.
pub fn truncations(source: &Source) -> Option<Filter> {
    let op = source.term(Role::Op).filter(|_| source.holds_state() && !source.has(Role::Link))?;
    match source.key.first() {
        Some(key) => (!source.relation.column(key.slot).required && source.shape != crate::model::Shape::Periods)
            .then(|| Filter::Null(key.clone())),
        None => {
            let own = source.reading.ops.iter().filter(|(_, op)| **op == Op::Truncate).map(|(word, _)| word.as_str());
            Some(Filter::among(&source.relation, op, own.chain(["T", "t", "TRUNCATE", "truncate", "Truncate"])))
        }
    }
}

pub fn of_entities(track: &Track, keys: &[Key]) -> Filter {
    let source = &track.source;
    let part = |(n, name): (usize, &String)| {
        in_payloads(source, name, &keys.iter().filter_map(|key| key.parts().nth(n)).collect::<Vec<_>>())
    };
    let own = match source.key.as_slice() {
        [] => {
            let in_column =
                source.key_slot_for(&track.subject).map(|slot| in_columns(&source.relation, &[Term::slot(slot)], keys));
            Filter::any(
                [Filter::all(track.subject.key_names.iter().enumerate().map(part))].into_iter().chain(in_column),
            )
        }
        terms if source.has_json_key() => {
            let quoted = keys.iter().map(|key| Key::new([crate::payload::Json::from(key.to_string()).to_string()]));
            in_columns(&source.relation, terms, &quoted.chain(keys.iter().cloned()).collect::<Vec<_>>())
        }
        terms => in_columns(&source.relation, terms, keys),
    };
    Filter::all([of_type(track), Filter::any([own].into_iter().chain(truncations(source)))])
}

pub fn live_rows(track: &Track, keys: &[Key]) -> Option<Read> {
    let (live, key) = (track.live.as_ref()?, track.live_key());
    key.iter().all(|term| !live.column(term.slot).denied).then(|| Read::table(live, in_columns(live, &key, keys)))
}

/// SQL that shows, in psql, the rows behind changes of one entity and one source.
pub fn showing(changes: &[&Change]) -> String {
    let Some(first) = changes.first() else { return String::new() };
    let (track, source) = (&first.track, &first.track.source);
    let keys = std::slice::from_ref(&first.key);
    let (live, stored): (Vec<&Change>, Vec<&Change>) = changes.iter().partition(|change| change.part == Part::Live);
    let rows: Vec<&Record> =
        stored.iter().flat_map(|change| [&change.record].into_iter().chain(&change.more)).collect();
    let lone = source.relation.leader().filter(|_| rows.iter().any(|row| source.relation.lone_leader(row).is_some()));
    let id_slots = lone.map_or(source.row_id.clone(), |(_, id)| vec![id]);
    let by_id = id_slots
        .iter()
        .map(|slot| Filter::among(&source.relation, &Term::slot(*slot), rows.iter().filter_map(|row| row.get(*slot))));
    let filter = if id_slots.is_empty() { of_entities(track, keys) } else { Filter::all(by_id) };
    let order =
        source.start_term().filter(|term| source.is_time_column(term) && (rows.len() > 1 || source.row_id.is_empty()));
    let history = (!rows.is_empty()).then(|| Read {
        order: order.iter().map(|term| super::Order::by(term, false)).collect(),
        ..Read::of(source, filter)
    });
    let reads = history.into_iter().chain(live_rows(track, keys).filter(|_| !live.is_empty()));
    reads.map(|read| sql::for_people(&read)).collect::<Vec<_>>().join(" ")
}
