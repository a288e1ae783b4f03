//! The sources of a database grouped into entity types, and the names by which people ask for them.

use super::{Candidate, naming};
use crate::error::{Error, Result, suggest};
use crate::model::{Entity, Key, Record, Role, Source, StoredType, Subject, Track, names};
use itertools::Itertools;
use std::{collections::BTreeMap, sync::Arc};

#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub sources: Vec<Arc<Source>>,
    pub types: Vec<EntityType>,
    pub candidates: Vec<Candidate>,
    /// Said with every answer, since history that cannot be read might concern any entity.
    pub notices: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct EntityType {
    pub name: Arc<str>,
    pub tracks: Vec<Track>,
}

/// An entity type with all its tracks, or with the one whose table was named.
pub type Selection = EntityType;

impl Layout {
    pub fn new(sources: Vec<Source>, candidates: Vec<Candidate>, notices: Vec<String>) -> Self {
        let sources: Vec<Arc<Source>> = sources.into_iter().map(Arc::new).collect();
        let mut types: BTreeMap<Arc<str>, Vec<Track>> = BTreeMap::new();
        for (source, subject) in
            sources.iter().flat_map(|source| source.subjects.iter().map(move |subject| (source, subject)))
        {
            let name: Arc<str> = subject.name.as_str().into();
            types.entry(name.clone()).or_default().push(Track::new(source.clone(), subject.clone(), name));
        }
        let types = types.into_iter().map(|(name, tracks)| EntityType { name, tracks }).collect();
        Layout { sources, types, candidates, notices }
    }

    pub fn named(&self, name: &str) -> Option<&EntityType> {
        self.types.iter().find(|known| &*known.name == name)
    }

    /// The tracks of the same entity type, with this one among them.
    pub fn siblings(&self, track: &Track) -> impl Iterator<Item = &Track> {
        self.named(&track.kind).into_iter().flat_map(|known| &known.tracks)
    }

    pub fn tracks_of<'a>(&'a self, source: &'a Arc<Source>) -> impl Iterator<Item = &'a Track> {
        self.types.iter().flat_map(|known| &known.tracks).filter(move |track| Arc::ptr_eq(&track.source, source))
    }

    /// The track that a record belongs to. A type that was not listed gets one of its own, without a live table.
    pub fn track_of(&mut self, source: &Arc<Source>, record: &Record) -> Option<Track> {
        if !source.has(Role::Type) {
            return self.tracks_of(source).next().cloned();
        }
        let stored = source.stored_type(record).unwrap_or_else(StoredType::none);
        if let Some(track) = self.tracks_of(source).find(|track| track.subject.stored.contains(&stored)) {
            return Some(track.clone());
        }
        let name: Arc<str> = stored.name.as_str().into();
        let subject = Subject {
            name: stored.name.clone(),
            stored: vec![stored],
            live: None,
            key_names: vec!["id".into()],
            mirrors: false,
        };
        let track = Track::new(source.clone(), subject, name.clone());
        self.types.push(EntityType { name, tracks: vec![track.clone()] });
        Some(track)
    }

    /// The sources of each of these tables or entity types.
    pub fn sources_of(&self, typed: &[String]) -> Result<Vec<Arc<Source>>> {
        Ok(typed.iter().map(|table| self.source(table)).collect::<Result<Vec<_>>>()?.concat())
    }

    pub fn source(&self, typed: &str) -> Result<Vec<Arc<Source>>> {
        let exact: Vec<_> = self.sources.iter().filter(|source| source.name().is(typed)).cloned().collect();
        if !exact.is_empty() {
            return Ok(exact);
        }
        let hint = || suggest(typed, self.sources.iter().map(|source| source.name().short()));
        let tracks = self
            .select(typed)
            .map_err(|_| Error::not_found(format!("`{typed}` is not a history table"), hint()))?
            .tracks;
        Ok(tracks.iter().map(|track| track.source.clone()).collect())
    }

    /// The columns of the sources and their live tables. Payloads may hold other fields besides.
    pub fn field_names(&self) -> impl Iterator<Item = &str> + Clone {
        let tracks = self.types.iter().flat_map(|known| &known.tracks);
        let tables = tracks.flat_map(|track| track.live_table().into_iter().chain([track.source.table()]));
        tables.flat_map(|table| &table.columns).map(|column| &*column.name)
    }

    pub fn require_history(&self) -> Result<()> {
        if !self.sources.is_empty() {
            return Ok(());
        }
        match self.notices.first() {
            Some(notice) => {
                Err(Error::new(crate::error::Code::Permission, notice.clone(), "Ask for SELECT on it, or use --role."))
            }
            None => Err(Error::not_found(
                "no history or audit table was recognised in this database",
                "Check that -d names the right database. `histui sources` lists near misses, and `histui init` starts a config.",
            )),
        }
    }

    /// An exact spelling wins, then any letter case, then the singular or plural.
    pub fn select(&self, typed: &str) -> Result<Selection> {
        self.require_history()?;
        let comparisons: [fn(&str, &str) -> bool; 3] =
            [|a, b| a == b, |a, b| a.to_lowercase() == b.to_lowercase(), names::same_noun];
        for same in comparisons {
            let is = |name: &str| same(name, typed);
            let by_name = self.types.iter().filter(|known| is(&known.name)).cloned().collect();
            let by_alias = self.types.iter().filter(|known| known.aliases().any(|alias| is(&alias))).cloned().collect();
            let is_whole = |source: &Source| source.subjects.len() == 1 && source.subjects_complete;
            let own_tables = self.types.iter().flat_map(|known| &known.tracks).filter(|track| is_whole(&track.source));
            let alone =
                own_tables.filter(|track| is(&track.source.name().name) || is(&track.source.name().to_string()));
            let alone =
                alone.map(|track| EntityType { name: track.kind.clone(), tracks: vec![track.clone()] }).collect();
            let found: Option<Vec<Selection>> =
                [by_name, by_alias, alone].into_iter().find(|found: &Vec<Selection>| !found.is_empty());
            match found.unwrap_or_default().as_mut_slice() {
                [] => {}
                [only] => return Ok(only.clone()),
                several => {
                    let by_table = several.windows(2).any(|pair| pair[0].name == pair[1].name);
                    let name = |one: &Selection| {
                        if by_table { one.tracks[0].source.name().to_string() } else { one.name.to_string() }
                    };
                    let choices: Vec<String> = several.iter().map(name).collect();
                    return Err(Error::usage(
                        format!("`{typed}` could mean {}", choices.join(" or ")),
                        "Write one of them in full.",
                    ));
                }
            }
        }
        if let Ok(only) =
            self.types.iter().filter(|known| known.nicknames().any(|name| names::same_noun(&name, typed))).exactly_one()
        {
            return Ok(only.clone());
        }
        let hint = suggest(typed, self.types.iter().map(|known| &known.name));
        Err(Error::not_found(
            format!("there is no entity type `{typed}`"),
            format!("{hint} `histui sources` lists them all.").trim(),
        ))
    }

    pub fn entity(&self, typed: &str) -> Result<(Selection, Entity)> {
        let (selection, key) = self.split(typed)?;
        let entity = selection.entity(key)?;
        Ok((selection, entity))
    }

    /// The type, and the key as it was typed.
    pub fn split<'t>(&self, typed: &'t str) -> Result<(Selection, &'t str)> {
        // A class name may hold `::`, so the colon that ends the type is the first that stands alone.
        let colons = typed.match_indices(':').map(|(at, _)| at);
        let lone = colons.clone().find(|at| !typed[at + 1..].starts_with(':') && !typed[..*at].ends_with(':'));
        let split = |at: usize| Ok::<_, Error>((self.select(&typed[..at])?, &typed[at + 1..]));
        let first = colons
            .clone()
            .next()
            .ok_or_else(|| Error::usage(format!("`{typed}` is not TYPE:KEY"), "Write an entity like case:123."))?;
        lone.and_then(|at| split(at).ok()).map_or_else(|| split(first), Ok)
    }
}

impl EntityType {
    fn aliases(&self) -> impl Iterator<Item = String> {
        self.tracks.iter().flat_map(|track| {
            let live = track.live_table().into_iter().flat_map(|live| [live.name.name.clone(), live.name.to_string()]);
            let stored = track.subject.stored.iter().flat_map(|stored| {
                [
                    Some(stored.name.clone()),
                    stored.namespace.as_ref().map(|namespace| format!("{namespace}.{}", stored.name)),
                ]
            });
            live.chain(stored.flatten()).chain(self.name.split_once('.').map(|(_, bare)| bare.to_owned()))
        })
    }

    fn nicknames(&self) -> impl Iterator<Item = String> {
        let own = self.tracks.iter().filter(|track| track.subject.stored.is_empty());
        own.flat_map(|track| naming::nicknames(&track.source)).flatten()
    }

    pub fn key_names(&self) -> &[String] {
        let best = self.tracks.iter().find(|track| track.live.is_some()).or(self.tracks.first());
        best.map_or(&[], |track| &track.subject.key_names)
    }

    pub fn entity(&self, key: &str) -> Result<Entity> {
        Ok(Entity { kind: self.name.clone(), key: self.key(key)? })
    }

    /// Reads a key as typed, and spells each part as its column does.
    pub fn key(&self, typed: &str) -> Result<Key> {
        let names = self.key_names();
        let mut parts: Vec<&str> = typed.splitn(names.len().max(1), ',').collect();
        let named = |name: &String| {
            parts.iter().find_map(|part| part.trim_start().strip_prefix(name.as_str())?.strip_prefix('='))
        };
        if let Some(in_order) = names.iter().map(named).collect::<Option<Vec<_>>>().filter(|_| names.len() > 1) {
            parts = in_order;
        }
        if parts.len() < names.len() || typed.is_empty() {
            let message = format!("the key of {} is {}", self.name, names.join(","));
            return Err(Error::usage(
                message,
                format!(
                    "Write {}:{}.",
                    self.name,
                    names.iter().map(|name| name.to_uppercase()).collect::<Vec<_>>().join(",")
                ),
            ));
        }
        let spell = |(part, text): (usize, &str)| {
            let mut columns = self.tracks.iter().filter_map(|track| track.key_column(part));
            columns
                .find(|column| column.kind != crate::model::Kind::Text)
                .and_then(|column| column.kind.spell(text))
                .unwrap_or_else(|| text.to_owned())
        };
        Ok(Key::new(parts.into_iter().enumerate().map(spell)))
    }
}
