//! Giving each entity type its one canonical name, so that sources about the same thing share it.

use super::{hints, keys};
use crate::config::{Config, vocabulary};
use crate::error::{Result, suggest};
use crate::model::{Source, Subject, Table, names};
use std::collections::{BTreeMap, BTreeSet};

/// A live table's name; `case` for `case_file` with the key `case_id`.
fn live_name(live: &Table, key_names: &[String]) -> String {
    let own = |stem: &String| {
        vocabulary()
            .live_suffixes
            .iter()
            .any(|suffix| names::flat(&live.name.name) == names::flat(&format!("{stem}{suffix}")))
    };
    key_names.first().and_then(|key| keys::identified(key)).filter(own).unwrap_or_else(|| live.name.name.clone())
}

/// What a table for one entity type calls that type: in its own name, and in that of its key.
pub fn nicknames(source: &Source) -> [Option<String>; 2] {
    let by_table = hints::topic(source.name()).map(|words| words.join("_"));
    [by_table, source.key_names().first().and_then(|key| keys::identified(key))]
}

/// For a source with no live table: what its key identifies, or else what its own name is about.
fn own_name(source: &Source, subject: &Subject, config: &Config) -> String {
    let given = config.conventions().find(|own| own.name == source.convention).and_then(|own| own.entity.clone());
    let [by_table, by_key] = nicknames(source);
    let stem = given.or(by_table).unwrap_or_else(|| source.name().name.clone());
    let is_vague = |of: &String| of == "pgh_obj" || vocabulary().calls("own_key", &format!("{of}_id"));
    match subject.key_names.as_slice() {
        _ if !subject.name.is_empty() => subject.name.clone(),
        [_] => by_key.filter(|of| !is_vague(of)).unwrap_or(stem),
        _ => stem,
    }
}

pub fn name_subjects(sources: &mut [Source], config: &Config) -> Result<()> {
    // By name: each schema that has such a live table, and the keys that sources use for it.
    let mut lives: BTreeMap<String, BTreeSet<(String, usize)>> = BTreeMap::new();
    for subject in sources.iter().flat_map(|source| &source.subjects) {
        if let Some(live) = &subject.live {
            lives
                .entry(live_name(live, &subject.key_names))
                .or_default()
                .insert((live.name.schema.clone(), subject.key_names.len()));
        }
    }
    let qualified = |name: &str, schema: &str| {
        if lives[name].iter().any(|(other, _)| other != schema) { format!("{schema}.{name}") } else { name.to_owned() }
    };
    let repeated: Vec<bool> = sources
        .iter()
        .map(|a| sources.iter().any(|b| a.name() != b.name() && a.name().name == b.name().name))
        .collect();
    let mut unattached: BTreeMap<(String, usize), String> = BTreeMap::new();
    for (source, repeated) in sources.iter_mut().zip(repeated) {
        let named = source.subjects.iter().map(|subject| {
            if let Some(live) = &subject.live {
                let name = qualified(&live_name(live, &subject.key_names), &live.name.schema);
                // Rows found by a natural key cannot be merged with rows found by the primary one.
                return if subject.key_names == keys::of_live(live) {
                    name
                } else {
                    format!("{name}_by_{}", subject.key_names.join("_"))
                };
            }
            let (name, arity) = (own_name(source, subject, config), subject.key_names.len());
            let namespace = subject.stored.first().and_then(|stored| stored.namespace.as_ref());
            let kin: Vec<(&String, &String)> = lives
                .iter()
                .filter(|(live, _)| names::root(live) == names::root(&name))
                .flat_map(|(live, uses)| {
                    uses.iter().filter(|(_, parts)| *parts == arity).map(move |(schema, _)| (live, schema))
                })
                .collect();
            let home = namespace.unwrap_or(&source.name().schema);
            let clashes = lives.contains_key(&name)
                || source.subjects.iter().filter(|other| other.name == subject.name).count() > 1;
            match kin
                .iter()
                .find(|(_, schema)| *schema == home)
                .or(kin.first().filter(|_| kin.len() == 1 && namespace.is_none() && !repeated))
            {
                Some((live, schema)) => qualified(live, schema),
                None if namespace.is_none() && lives.contains_key(&name) && kin.is_empty() => {
                    source.name().short().into_owned()
                }
                None if repeated || clashes => format!("{home}.{name}"),
                None => unattached.entry((names::root(&name), arity)).or_insert(name).clone(),
            }
        });
        let named: Vec<String> = named.collect();
        source.subjects.iter_mut().zip(named).for_each(|(subject, name)| subject.name = name);
    }
    apply_config(sources, config)
}

fn apply_config(sources: &mut [Source], config: &Config) -> Result<()> {
    for spec in &config.source {
        let own =
            sources.iter_mut().filter(|source| source.name().is(&spec.table)).flat_map(|source| &mut source.subjects);
        own.filter(|subject| subject.stored.is_empty())
            .for_each(|subject| subject.name = spec.entity.clone().unwrap_or(subject.name.clone()));
    }
    for entity in &config.entity {
        for included in &entity.includes {
            let mut found = sources.iter().any(|source| !source.subjects_complete);
            for source in sources.iter_mut() {
                let whole_source = source.name().is(included);
                for subject in &mut source.subjects {
                    let stored = subject.stored.iter().any(|stored| stored.name == *included);
                    if whole_source
                        || stored
                        || subject.name == *included
                        || subject.live.as_ref().is_some_and(|live| live.name.is(included))
                    {
                        (subject.name, found) = (entity.name.clone(), true);
                    }
                }
            }
            if !found {
                return Err(unknown(sources, config, &entity.name, included));
            }
        }
    }
    let is_known = |name: &&String| {
        sources
            .iter()
            .any(|source| !source.subjects_complete || source.subjects.iter().any(|subject| subject.name == **name))
    };
    for entity in &config.entity {
        if let Some(name) = [&entity.name].into_iter().chain(&entity.parent).find(|name| !is_known(name)) {
            return Err(unknown(sources, config, &entity.name, name));
        }
    }
    Ok(())
}

fn unknown(sources: &[Source], config: &Config, entity: &str, name: &str) -> crate::error::Error {
    let known = sources
        .iter()
        .flat_map(|source| source.subjects.iter().map(|subject| &subject.name).chain([&source.name().name]));
    config.file.mistake(
        &["[[entity]]", entity, name],
        format!("`{name}` is neither an entity type nor a source"),
        suggest(name, known),
    )
}
