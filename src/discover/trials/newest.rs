//! The newest of what a sample shows of each entity, beside that entity's live row.

use crate::decode::{self, Entry};
use crate::discover::keys;
use crate::error::Result;
use crate::model::{Agreement, Key, Record, Source, Subject, Table, Track, Value};
use crate::store::{cost, filters, postgres::Postgres, sql};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

const MOST_TYPES: usize = 10;

/// The entities of one type in one log.
pub struct Matched<T> {
    pub log: usize,
    pub track: Track,
    pub pairs: Vec<(T, Record)>,
}

/// The source, with every row taken to be about `live`.
pub fn track(source: &Source, live: Option<Arc<Table>>) -> Track {
    let key_names = live.as_deref().map(|live| keys::held(source, live)).unwrap_or_default();
    let name = live.as_ref().map(|live| live.name.name.clone()).unwrap_or_default();
    let subject = Subject { name, stored: Vec::new(), live, key_names, mirrors: false };
    Track::new(Arc::new(source.clone()), subject, "".into())
}

pub fn decoded(track: &Track, rows: &[Record]) -> Vec<Entry> {
    let mut entries = Vec::new();
    rows.iter().for_each(|row| decode::decode(track, row, &mut entries));
    entries
}

/// The fields that these rows of a source have values for.
pub fn field_names(source: &Source, live: Option<Arc<Table>>, rows: &[Record]) -> Vec<String> {
    let entries = decoded(&track(source, live), rows);
    let fields = entries.iter().flat_map(|entry| entry.before.iter().chain(&entry.after).flatten());
    Vec::from_iter(fields.map(|(name, _)| name.to_string()).collect::<BTreeSet<_>>())
}

/// How a logged value stands to a live row's. Unknown where that has no such column, or the role may not read it.
pub fn agreement(name: &str, logged: &Value, live: &Table, row: &Record) -> Agreement {
    let slot = live.position(name).filter(|slot| !live.columns[*slot].denied);
    slot.map_or(Agreement::Unknown, |slot| {
        logged.agreement(&decode::from_column(row.get(slot), &live.columns[slot]), true)
    })
}

/// For each track, the live rows with its keys, in one round trip. One that cannot be read cheaply is left out.
pub fn live_rows<T>(server: &mut Postgres, asked: Vec<(Track, Vec<Key>, T)>) -> Result<Vec<(Track, T, Vec<Record>)>> {
    let cheap = |(track, keys, own): (Track, Vec<Key>, T)| {
        let read = filters::live_rows(&track, &keys).filter(|read| !keys.is_empty() && cost::is_cheap(read))?;
        Some((sql::select(&read), (track, own)))
    };
    let (statements, asked): (Vec<_>, Vec<_>) = asked.into_iter().filter_map(cheap).unzip();
    let answered = asked.into_iter().zip(server.attempt(statements)?);
    Ok(answered.map(|((track, own), rows)| (track, own, rows.unwrap_or_default())).collect())
}

/// Each log comes with its number and its sampled rows.
pub fn beside_live<'a, T>(
    server: &mut Postgres,
    logs: impl Iterator<Item = (usize, &'a Source, &'a [Record])>,
    mut newest: impl FnMut(usize, &Track, &[Record]) -> BTreeMap<Key, T>,
) -> Result<Vec<Matched<T>>> {
    let mut asked = Vec::new();
    for (log, source, rows) in logs {
        let shared = Arc::new(source.clone());
        let tracks = source.subjects.iter().map(|subject| Track::new(shared.clone(), subject.clone(), "".into()));
        for track in tracks.filter(|track| rows.iter().any(|row| track.holds(row))).take(MOST_TYPES) {
            let newest = newest(log, &track, rows);
            asked.push((track, newest.keys().cloned().collect(), (log, newest)));
        }
    }
    let answered = live_rows(server, asked)?.into_iter().map(|(track, (log, mut newest), rows)| {
        let pair = |row| Some((newest.remove(&track.key_of_live(&row)?)?, row));
        Matched { log, pairs: rows.into_iter().filter_map(pair).collect(), track }
    });
    Ok(answered.collect())
}
