//! Logs of pairs that always fill the old side, and the new one only where it differs.

use super::History;
use crate::decode::Entry;
use crate::model::{Shape, Track, Value};
use std::{collections::HashMap, sync::Arc};

/// The new values that cannot be meant: NULL for a required column, beside others that are not NULL.
pub fn suspects<'e>(track: &Track, entry: &'e Entry) -> Vec<&'e Arc<str>> {
    let is_pairs = track.source.shape == Shape::Deltas && !track.source.is_lossy();
    let new = entry.after.as_ref().filter(|new| is_pairs && new.iter().any(|(_, value)| !value.is_null()));
    let is_required = |name: &str| track.live_column(name).is_some_and(|column| column.required);
    let nulls = new.into_iter().flatten().filter(|(name, value)| value.is_null() && is_required(name));
    nulls.map(|(name, _)| name).collect()
}

/// Such a NULL means no change if the next record, or the live row, still has the old value. Else the column was
/// made required later.
pub fn restore(history: &History, entries: &mut [Entry]) {
    if entries.iter().all(|entry| suspects(&history.track, entry).is_empty()) {
        return;
    }
    let mut ahead: HashMap<Arc<str>, Value> = history.live_fields().into_iter().flatten().collect();
    for entry in entries.iter_mut().rev() {
        let suspects: Vec<Arc<str>> = suspects(&history.track, entry).into_iter().cloned().collect();
        for (name, old) in entry.before.iter().flatten() {
            let is_kept = suspects.contains(name) && ahead.get(name).is_some_and(|next| next.same(old));
            let new = entry.after.iter_mut().flatten().filter(|(field, _)| is_kept && field == name);
            new.for_each(|(_, value)| *value = old.clone());
            ahead.insert(name.clone(), old.clone());
        }
    }
}
