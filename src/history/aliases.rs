//! Fields that an application logs under other names than their columns have, such as `label` for `c_label`.

use super::{History, Live};
use crate::decode::{self, Entry};
use crate::model::{Agreement, Column, Value, names};
use indexmap::IndexMap;
use itertools::Itertools;
use std::sync::Arc;

/// Gives such fields their columns' names and types. Each needs the live row's value. Where that is NULL or not at hand,
/// it takes another that is proved, or a whole row with several, as one alone may be a dropped column beside a new one.
pub fn adopt(history: &mut History, entries: &mut [Entry]) {
    let track = history.track.clone();
    let Some(live) = track.live_table().filter(|_| track.source.is_lossy() && track.subject.mirrors) else { return };
    let mut last: IndexMap<&Arc<str>, &Value> = IndexMap::new();
    let images = || entries.iter().flat_map(|entry| entry.before.iter().chain(&entry.after));
    images().flatten().for_each(|(name, value)| _ = last.insert(name, value));
    let foreign: Vec<(&Arc<str>, &Value)> =
        last.iter().map(|(name, value)| (*name, *value)).filter(|(name, _)| live.column(name).is_none()).collect();
    if foreign.is_empty() {
        return;
    }
    let typed = |value: &Value, column: &Column| match value {
        Value::Unreadable(_) => value.clone(),
        _ => decode::from_payload(value.to_json(), Some(column), track.reading(), track.reading().values),
    };
    let has_whole_row = images().any(|image| image.len() + track.subject.key_names.len() >= live.columns.len());
    let is_borne_out = |value: &Value, (slot, column): &(usize, &Column)| match &history.live {
        Live::Row(row) => {
            typed(value, column).agreement(&decode::from_column(row.get(*slot), column), true) == Agreement::Same
        }
        _ => has_whole_row && decode::fits(&typed(value, column), column),
    };
    let unlogged = live.columns.iter().enumerate().filter(|(_, column)| {
        !column.denied && !last.contains_key(&column.name) && history.is_business_column(&column.name)
    });
    let holder = |(name, value): &(&Arc<str>, &Value)| {
        let alike = unlogged.clone().filter(|(_, column)| names::extends(&column.name, name));
        let (_, column) = alike.filter(|column| is_borne_out(value, column)).exactly_one().ok()?;
        Some((Arc::clone(name), column))
    };
    let mut found: Vec<(Arc<str>, &Column)> = foreign.iter().filter_map(holder).collect();
    let contested: Vec<Arc<str>> = found.iter().map(|(_, column)| column.name.clone()).duplicates().collect();
    found.retain(|(_, column)| !contested.contains(&column.name));
    let is_proved = |name: &Arc<str>| matches!(history.live, Live::Row(_)) && !last[name].is_null();
    if !(found.iter().any(|(name, _)| is_proved(name)) || (has_whole_row && found.len() > 1)) {
        return;
    }
    let images = entries.iter_mut().flat_map(|entry| entry.before.iter_mut().chain(&mut entry.after));
    for (name, value) in images.flatten() {
        if let Some((_, column)) = found.iter().find(|(alias, _)| alias == name) {
            (*name, *value) = (column.name.clone(), typed(value, column));
        }
    }
    history.aliases = found.into_iter().map(|(alias, column)| (alias, column.name.clone())).collect();
}
