//! Holding the names in the config's policies against the sources, so that a typo cannot switch a check off.

use crate::config::Config;
use crate::error::{Result, suggest};
use crate::model::{Role, Source};

pub fn validate(config: &Config, sources: &[Source]) -> Result<()> {
    for policy in &config.policy {
        let mistake = |name: &str, cause: &str, known: Vec<String>| {
            Err(config.file.mistake(&["[[policy]]", name], format!("`{name}` {cause}"), suggest(name, known)))
        };
        let concerned = || sources.iter().filter(|source| policy.table.iter().all(|table| source.name().is(table)));
        match &policy.table {
            _ if concerned().next().is_some() => {}
            Some(table) => {
                return mistake(
                    table,
                    "is not a source",
                    sources.iter().map(|source| source.name().short().to_string()).collect(),
                );
            }
            None => continue,
        }
        let columns: Vec<String> =
            concerned().flat_map(|source| &source.table().columns).map(|column| column.name.to_string()).collect();
        let mut hashed = policy.hash.iter().chain(&policy.checksum).flat_map(|recipe| &recipe.fields);
        if let Some(name) = hashed.find(|name| !columns.contains(name)) {
            return mistake(name, "is in a recipe, but is no column", columns);
        }
        if let Some(name) = policy.transitions.keys().find(|name| !concerned().any(|source| may_hold(source, name))) {
            return mistake(name, "has transitions, but is no field", concerned().flat_map(fields).collect());
        }
    }
    Ok(())
}

fn fields(source: &Source) -> impl Iterator<Item = String> {
    let live = source.live_tables().flat_map(|live| &live.columns);
    source.fields.iter().map(|field| &field.name).chain(live.map(|column| &column.name)).map(ToString::to_string)
}

/// With no live table, nothing lists the fields inside a payload.
fn may_hold(source: &Source, name: &str) -> bool {
    let unlisted = !source.subjects_complete || source.subjects.iter().any(|subject| subject.live.is_none());
    (unlisted && source.is_lossy() && source.holds_state())
        || source.term(Role::ToState).is_some_and(|term| source.relation.spell(term).ends_with(name))
        || source.reading.replay.values().any(|sets| sets.contains_key(name))
        || fields(source).any(|field| field == name)
}
