//! Which live column a logged name stands for, where it is none's: the only one that has its last values.

use super::votes::Last;
use crate::config::vocabulary;
use crate::decode;
use crate::discover::trials::newest;
use crate::model::{Agreement, Column, Kind, Record, Role, Track, Value, Values, names};
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// By the logged name, that of the live column.
pub type Holders = BTreeMap<Arc<str>, Arc<str>>;

/// `assigned` and `assignee_changed` both begin as `assigned_to` does.
pub fn is_related(name: &str, column: &str) -> bool {
    const STEM: usize = 5;
    let begins_alike =
        |word: &String| names::words(column).iter().any(|own| own.get(..STEM).is_some_and(|stem| word.contains(stem)));
    names::mentions(name, column) || names::mentions(column, name) || names::words(name).iter().any(begins_alike)
}

/// A value that was read with no column to give it a type, as one of this column.
pub fn typed(value: &Value, column: &Column, track: &Track) -> Value {
    decode::from_payload(value.to_json(), Some(column), track.reading(), Values::Loose)
}

fn holder<'a>(name: &str, track: &'a Track, pairs: &[(&Last, &Record)]) -> Option<&'a Column> {
    let live = track.live_table()?;
    let logged =
        pairs.iter().filter_map(|(last, row)| Some((last.values.get(name).filter(|own| !own.is_null())?, *row)));
    let logged: Vec<(&Value, &Record)> = logged.collect();
    let holds = |column: &&Column| {
        let agrees = |(value, row): &&(&Value, &Record)| {
            newest::agreement(&column.name, &typed(value, column, track), live, row) == Agreement::Same
        };
        let equal: Vec<String> = logged.iter().filter(agrees).map(|(value, _)| value.identity()).collect();
        // Flags agree by chance, and so does one value that all share.
        match is_related(name, &column.name) {
            true => equal.len() * 2 > logged.len(),
            false => {
                equal.len() * 4 >= logged.len() * 3 && column.kind != Kind::Bool && equal.iter().unique().count() > 2
            }
        }
    };
    let is_open =
        |column: &Column| !(column.denied || track.is_key(&column.name) || vocabulary().is_boilerplate(&column.name));
    live.columns.iter().filter(|column| is_open(column)).filter(holds).exactly_one().ok()
}

/// `pairs` has each entity's last values beside its live row.
pub fn find(track: &Track, pairs: &[(&Last, &Record)]) -> Holders {
    let logged: BTreeSet<&Arc<str>> = pairs.iter().flat_map(|(last, _)| last.values.keys()).collect();
    let is_op = |name: &str| track.source.has(Role::Field) && decode::op_of(name, track.reading(), "").is_some();
    let open = logged.iter().filter(|name| track.live_column(name).is_none() && !is_op(name));
    let mut found: Holders =
        open.filter_map(|name| Some(((*name).clone(), holder(name, track, pairs)?.name.clone()))).collect();
    // Several labels may stand for one field, as `unassigned` does beside `assigned`, but not several columns.
    if track.source.has(Role::Field) {
        let named = logged.iter().copied().filter(|name| track.live_column(name).is_some());
        let held: BTreeSet<Arc<str>> = found.values().chain(named).cloned().collect();
        for name in logged.iter().filter(|name| track.live_column(name).is_none()) {
            let is_emptied = |(last, _): &(&Last, &Record)| last.values.get(*name).is_none_or(Value::is_null);
            if let Ok(column) = held.iter().filter(|column| is_related(name, column)).exactly_one()
                && pairs.iter().all(is_emptied)
            {
                found.insert((*name).clone(), column.clone());
            }
        }
    } else {
        let counts = found.values().chain(logged.iter().copied()).cloned().counts();
        found.retain(|_, column| counts[column] == 1);
    }
    found
}
