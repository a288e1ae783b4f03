//! The entity types that each source holds, and the live table of each.

use super::listing::{Listings, log_of};
use super::matcher::Draft;
use super::{Focus, dictionary, fields, keys, lives, renamed};
use super::{hints, shelf::Shelf};
use crate::config::{Config, Mirror, vocabulary};
use crate::error::Result;
use crate::model::{Kind, Role, Shape, Source, StoredType, Subject, Table, TableName, names};
use crate::store::postgres::{Listed, Postgres};
use heck::{ToSnakeCase, ToUpperCamelCase};
use std::sync::Arc;

/// A stored type, or none in a table for one type; and its live table.
pub type Plan = (Option<StoredType>, Option<TableName>);

/// `Order` in the topic `shop.domain:Order.Shipped`, or `shop.domain#Order.Shipped`.
fn type_name<'a>(source: &Source, stored: &'a StoredType) -> &'a str {
    let class = stored.name.rsplit_once([':', '#']).map(|(_, class)| class).filter(|_| source.reading.type_in_topic);
    class.map_or(&stored.name, |class| class.rsplit_once('.').map_or(class, |(aggregate, _)| aggregate))
}

/// A trigger on a partitioned table names the partition. That stands for the whole, where no two partitions share a key.
fn whole_of(shelf: &Shelf, source: &Source, part: &TableName) -> Option<TableName> {
    let listed = shelf.called(&part.name).into_iter().find(|own| own.name == *part)?;
    let whole = shelf.table(shelf.whole_of(listed).oid)?;
    let is_covered = |key: &[String]| {
        let beside_time = key.iter().filter(|name| whole.column(name).is_some_and(|column| !column.kind.is_time()));
        source.key.is_empty() || beside_time.count() <= source.key.len()
    };
    whole.unique_keys().any(is_covered).then(|| whole.name.clone())
}

fn live_of_type<'a>(shelf: &'a Shelf, source: &Source, stored: &StoredType) -> Option<&'a Listed> {
    match stored.namespace.as_deref() {
        _ if let Some(table) = source.reading.tables.get(&stored.name) => {
            lives::named(shelf, source.name(), None, table)
        }
        _ if source.reading.type_in_topic => None,
        // A restore makes OIDs stale, but no other table's rows have the ids that link these.
        _ if source.has(Role::Link)
            && let Ok(oid) = stored.name.parse() =>
        {
            shelf.entry(oid)
        }
        schema @ Some(_) if names_schemas(source) => lives::qualified(shelf, schema, &stored.name),
        namespace => lives::named(shelf, source.name(), namespace, &stored.name)
            .or_else(|| shelf.writers.of_type(shelf, source, &stored.name)),
    }
}

/// How a log that could not be listed might spell the types asked for.
fn guesses(shelf: &Shelf, source: &Source, focus: &Focus) -> Vec<StoredType> {
    let mut guesses = Vec::new();
    for typed in &focus.types {
        let tables = shelf.called(typed.rsplit('.').next().unwrap_or(typed));
        let is_part =
            |part: &&Listed| shelf.is_partition(part) && tables.iter().any(|own| own.oid == shelf.whole_of(part).oid);
        for table in tables.iter().copied().chain(shelf.listed().filter(is_part)) {
            guesses.push(StoredType {
                namespace: source.has(Role::Namespace).then(|| table.name.schema.clone()),
                name: table.name.name.clone(),
            });
        }
        let names = tables.iter().map(|table| table.name.name.clone()).chain([typed.clone()]);
        let singulars = names.flat_map(|name| {
            [
                name.strip_suffix("ies").map(|stem| format!("{stem}y")),
                name.strip_suffix("es").map(Into::into),
                name.strip_suffix('s').map(Into::into),
                Some(name),
            ]
        });
        let spellings = singulars.flatten().filter(|name: &String| names::root(name) == names::root(typed));
        let spellings =
            spellings.flat_map(|name| [name.to_upper_camel_case(), name.to_snake_case(), name.to_uppercase(), name]);
        let coded = source.reading.tables.iter().filter(|(_, table)| names::same_noun(table, typed));
        guesses.extend(coded.map(|(code, _)| StoredType { namespace: None, name: code.clone() }));
        let qualified = tables.iter().map(|table| table.name.to_string());
        guesses.extend(
            spellings
                .chain(qualified)
                .filter(|_| !source.has(Role::Namespace))
                .map(|name| StoredType { namespace: None, name }),
        );
    }
    guesses
}

/// The live tables of the types that a draft's log lists.
pub fn lives_of(draft: &Draft, shelf: &Shelf, listings: &Listings) -> Vec<u32> {
    let listed = log_of(&draft.source).and_then(|log| listings.get(&log)).into_iter().flat_map(|(types, _)| types);
    listed.filter_map(|stored| Some(live_of_type(shelf, &draft.source, stored)?.oid)).collect()
}

pub fn attach(
    server: &mut Postgres,
    shelf: &mut Shelf,
    config: &Config,
    focus: &Focus,
    drafts: Vec<Draft>,
    listings: Listings,
) -> Result<Vec<Source>> {
    let mut planned: Vec<(Draft, Vec<Plan>, Vec<u32>)> = Vec::new();
    let mut wanted = std::collections::HashSet::new();
    let own_tables: Vec<TableName> =
        drafts.iter().filter(|draft| draft.mirror != Mirror::Itself).map(|draft| draft.source.name().clone()).collect();
    for mut draft in drafts {
        let mut types: Vec<Option<StoredType>> = vec![None];
        if let Some((listed, complete)) = log_of(&draft.source).and_then(|log| listings.get(&log)) {
            dictionary::name_tables(server, shelf, config, &mut draft.source, listed)?;
            let guessed = if *complete { Vec::new() } else { guesses(shelf, &draft.source, focus) };
            types = listed
                .iter()
                .cloned()
                .chain(guessed.into_iter().filter(|guess| !listed.contains(guess)))
                .map(Some)
                .collect();
            draft.source.subjects_complete = *complete;
        }
        let mut lives = Vec::new();
        for stored in types {
            let configured = config.entity.iter().find(|entity| {
                stored.as_ref().is_some_and(|s| entity.name == s.name || entity.includes.contains(&s.name))
            });
            let live = match (&stored, configured.and_then(|entity| entity.live.as_ref())) {
                (_, Some(live)) => Some(shelf.configured(config, live)?),
                (Some(stored), None) => live_of_type(shelf, &draft.source, stored),
                (None, None) => lives::parent(shelf, &draft.source)
                    .filter(|parent| draft.live.is_none() && !own_tables.contains(&parent.name)),
            };
            wanted.extend(live.iter().flat_map(|live| [live.oid, shelf.whole_of(live).oid]));
            lives.push((stored, live.map(|live| live.name.clone())));
        }
        let is_alone = draft.live.is_none() && matches!(lives[..], [(None, None)]);
        let kindred = if is_alone { lives::kindred(shelf, &draft.source) } else { Vec::new() };
        wanted.extend(&kindred);
        planned.push((draft, lives, kindred));
    }
    shelf.load(server, wanted)?;
    for (draft, lives, _) in &mut planned {
        for live in lives.iter_mut().filter_map(|(stored, live)| live.as_mut().filter(|_| stored.is_some())) {
            *live = whole_of(shelf, &draft.source, live).unwrap_or(live.clone());
        }
    }
    let is_linked = |name: &TableName| {
        let mut drafts = planned.iter();
        drafts.any(|(draft, lives, _)| {
            draft
                .live
                .iter()
                .map(|live| &live.name)
                .chain(lives.iter().flat_map(|(_, live)| live))
                .any(|live| live == name)
        })
    };
    let is_focus_linked = !focus.types.is_empty()
        && focus.types.iter().all(|typed| {
            shelf.called(typed.rsplit('.').next().unwrap_or(typed)).iter().any(|table| is_linked(&table.name))
        });
    let (mut sources, mut kinships) = (Vec::new(), Vec::new());
    for (mut draft, mut lives, kindred) in planned {
        if let Some(live) = lives::by_key(shelf, &draft.source, &kindred).filter(|live| !own_tables.contains(live)) {
            draft.source.why.push(format!("{} has that primary key, and its values", live.short()));
            lives = vec![(None, Some(live))];
        }
        let is_unlinked =
            draft.source.is_lossy() && draft.live.is_none() && lives.iter().any(|(_, live)| live.is_none());
        let is_prefixed = |(stored, live): &Plan| {
            live.is_none() && stored.iter().any(|stored| !shelf.prefixed(&stored.name.to_snake_case()).is_empty())
        };
        let is_nameless = |(stored, live): &Plan| {
            live.is_none() && stored.iter().all(|own| own.name.bytes().all(|b| b.is_ascii_digit()))
        };
        // A type with no table is common, and not worth three more round trips for a question about another.
        let is_wanted = is_unlinked
            && ((draft.source.holds_state() && !is_focus_linked)
                || lives.iter().all(is_nameless)
                || lives.iter().any(is_prefixed));
        if (draft.mirror == Mirror::Always || is_wanted) && !names_schemas(&draft.source) {
            renamed::find_lives(server, shelf, &mut draft.source, &mut lives)?;
            if let [(None, Some(live))] = &lives[..]
                && is_unlinked
            {
                draft.live = shelf.get(live);
            }
        }
        kinships.push(fields::Kinship::of(&draft));
        sources.push(with_subjects(draft, lives, shelf));
    }
    fields::settle(server, &mut sources, &kinships)?;
    Ok(sources)
}

fn with_subjects(draft: Draft, lives: Vec<Plan>, shelf: &Shelf) -> Source {
    let mut source = draft.source;
    let own_key = source.key_names();
    for (stored, live) in lives {
        let live = draft.live.clone().or_else(|| shelf.get(&live?));
        let key_names = live.as_deref().map(|live| keys::held(&source, live)).filter(|names| {
            !names.is_empty() && (stored.is_some() || own_key.is_empty() || names.len() == own_key.len())
        });
        let live = live
            .filter(|live| key_names.iter().flatten().all(|name| live.column(name).is_some()) && key_names.is_some());
        let key_names = key_names.filter(|_| live.is_some()).unwrap_or_else(|| {
            if stored.is_some() || own_key.is_empty() { vec!["id".into()] } else { own_key.clone() }
        });
        let is_copied_key = live.as_ref().is_some_and(|live| key_names != keys::of_live(live))
            && own_key.iter().any(|name| source.table().reference(name).is_none());
        source.doubts.extend((is_copied_key && !draft.configured).then(|| {
            format!(
                "rows are matched by {}, so one that changed it counts as two; `key` in the config settles it",
                key_names.join(", ")
            )
        }));
        // The server looks for the key under the payloads' own spelling of it.
        for key in key_names.iter().filter(|key| !draft.members.contains(*key)) {
            let spelt = draft.members.iter().find(|member| names::flat(member) == names::flat(key));
            spelt.into_iter().for_each(|member| _ = source.reading.rename.entry(member.clone()).or_insert(key.clone()));
        }
        let by_fields = source.is_lossy() && (stored.is_some() || draft.live.is_some())
            || source.shape == Shape::Deltas
            || !source.reading.replay.is_empty();
        let is_whole = |twin: &Arc<Table>| {
            source
                .fields
                .iter()
                .all(|field| twin.column(&field.name).is_some() || vocabulary().calls("note", &field.name))
        };
        let copies = draft.twin.as_ref().is_some_and(|twin| !draft.is_excerpt || is_whole(twin));
        let mirrors = live.is_some() && source.holds_state() && (copies || by_fields);
        if let Some(live) = live.as_ref().filter(|_| source.has(Role::Link)) {
            source.ignored.extend(link_column(live).filter(|name| !source.ignored.contains(name)));
        }
        // A row's pointer to its newest record is written after that record.
        let pointers =
            live.iter().flat_map(|live| &live.foreign_keys).filter(|key| key.table == source.relation.table.name);
        let pointers = pointers.flat_map(|key| &key.columns).flat_map(|name| [name, name.trim_end_matches("_id")]);
        for name in
            pointers.filter(|_| source.is_lossy() && !source.has(Role::Entries)).map(str::to_owned).collect::<Vec<_>>()
        {
            source.ignored.extend((!source.ignored.contains(&name)).then_some(name));
        }
        let name = stored.as_ref().map(|stored| type_name(&source, stored).to_owned()).unwrap_or_default();
        let namespace = stored.as_ref().and_then(|stored| stored.namespace.as_ref());
        let is_same = |other: &&mut Subject| match (&other.live, &live) {
            (Some(other), Some(live)) => other.name == live.name,
            (None, None) => {
                names::root(&other.name) == names::root(&name)
                    && other.stored.first().and_then(|s| s.namespace.as_ref()) == namespace
            }
            _ => false,
        };
        match source.subjects.iter_mut().find(is_same) {
            Some(same) => same.stored.extend(stored),
            None => source.subjects.push(Subject { name, stored: Vec::from_iter(stored), live, key_names, mirrors }),
        }
    }
    source.reading.opaque |= source.subjects.iter().any(|subject| source.key_slot_for(subject).is_some());
    let cites = |table: &&Arc<Table>| {
        hints::has_word(&table.name.name, &["evidence".into()])
            && table.foreign_keys.iter().any(|key| key.table == *source.name())
    };
    let readable = |table: &&Arc<Table>| table.columns.iter().all(|column| !column.denied);
    source.evidence = shelf.loaded().filter(cites).find(readable).filter(|_| source.shape == Shape::Events).cloned();
    source
}

/// The live column that holds the log's own id for the row.
fn link_column(live: &Table) -> Option<String> {
    let numbers =
        live.columns.iter().rev().filter(|column| column.kind == Kind::Integer && live.primary_key != [&*column.name]);
    let named = numbers
        .clone()
        .filter(|column| names::flat(&column.name).ends_with("auditid"))
        .max_by_key(|column| column.name.starts_with("pgmemento"));
    named
        .or_else(|| numbers.clone().find(|column| column.sql_type == "int8" && live.is_unique(&column.name)))
        .map(|column| column.name.to_string())
}

/// The log names tables outright, so one that is not there has been dropped.
fn names_schemas(source: &Source) -> bool {
    source.term(Role::Namespace).is_some_and(|term| source.relation.spell(term).contains("schema"))
}
