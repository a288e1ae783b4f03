//! The newest of what a sample shows of each entity, beside that entity's live row.

use crate::error::Result;
use crate::model::{Key, Record, Source, Track};
use crate::store::{cost, filters, postgres::Postgres, sql};
use std::{collections::BTreeMap, sync::Arc};

const MOST_TYPES: usize = 10;

/// The entities of one type in one log.
pub struct Matched<T> {
    pub log: usize,
    pub track: Track,
    pub pairs: Vec<(T, Record)>,
}

/// Each log comes with its number and its sampled rows. The live rows of all take one round trip.
pub fn beside_live<'a, T>(
    server: &mut Postgres,
    logs: impl Iterator<Item = (usize, &'a Source, &'a [Record])>,
    mut newest: impl FnMut(usize, &Track, &[Record]) -> BTreeMap<Key, T>,
) -> Result<Vec<Matched<T>>> {
    let (mut statements, mut asked) = (Vec::new(), Vec::new());
    for (log, source, rows) in logs {
        let shared = Arc::new(source.clone());
        let tracks = source.subjects.iter().map(|subject| Track::new(shared.clone(), subject.clone(), "".into()));
        for track in tracks.filter(|track| rows.iter().any(|row| track.holds(row))).take(MOST_TYPES) {
            let newest = newest(log, &track, rows);
            let keys: Vec<Key> = newest.keys().cloned().collect();
            if let Some(read) =
                filters::live_rows(&track, &keys).filter(|read| !keys.is_empty() && cost::is_cheap(read))
            {
                statements.push(sql::select(&read));
                asked.push((log, track, newest));
            }
        }
    }
    let answered = asked.into_iter().zip(server.attempt(statements)?).map(|((log, track, mut newest), rows)| {
        let pair = |row| Some((newest.remove(&track.key_of_live(&row)?)?, row));
        Matched { log, pairs: rows.unwrap_or_default().into_iter().filter_map(pair).collect(), track }
    });
    Ok(answered.collect())
}
