//! Near misses: tables that look a little like history, with the config that would adopt them.

use super::recognise::Prospect;
use super::{hints, keys};
use crate::config::vocabulary;
use crate::model::{Column, Kind, Source};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Candidate {
    pub table: String,
    pub why: String,
    /// Lines for `histui.toml`.
    pub config: String,
}

pub fn describe(prospect: &Prospect, sources: &[Source]) -> Option<Candidate> {
    let (table, vocabulary) = (&prospect.table, vocabulary());
    let mirrored = sources
        .iter()
        .flat_map(|source| &source.subjects)
        .any(|s| s.mirrors && s.live.as_ref().is_some_and(|live| live.name == table.name));
    let find = |word: &str| Some(&table.columns[vocabulary.words[word].first_in(table)?]);
    let quoted = |text: &str| toml::Value::from(text).to_string();
    let role = |role: &str, column: &Column| format!("roles.{role} = {}\n", quoted(&column.name));
    let (shape, roles, seen) = match (
        find("from").zip(find("to")),
        table.columns.iter().find(|column| column.kind == Kind::Range && !column.array),
    ) {
        _ if mirrored || table.columns.iter().any(|column| column.denied) => return None,
        (Some((from, to)), _) => {
            ("periods", role("from", from) + &role("to", to), format!("has a period ({}, {})", from.name, to.name))
        }
        (None, Some(range)) => ("periods", role("period", range), format!("has a period ({})", range.name)),
        _ => {
            let is_telling = hints::is_hinted(&table.name, &vocabulary.history_words) || hints::is_queue(&table.name);
            let at = find("at").filter(|_| is_telling)?;
            ("events", role("at", at), format!("has a telling name and a time ({})", at.name))
        }
    };
    let (key, lack) = match &prospect.refuted {
        Some((draft, how))
            if !draft.source.key.is_empty() && draft.source.key.iter().all(|term| term.slot < table.columns.len()) =>
        {
            (draft.source.spelt_key().collect(), how.as_str())
        }
        _ if hints::is_queue(&table.name) => (
            find("key").map_or_else(|| keys::of_live(table), |key| vec![key.name.to_string()]),
            "by its name, it holds messages on their way",
        ),
        _ => (keys::of_live(table), "nothing shows several rows for one entity"),
    };
    let key = if key.is_empty() { vec![table.columns.first()?.name.to_string()] } else { key };
    let config = format!(
        "[[source]]\ntable = {}\nshape = \"{shape}\"\nkey = {}\n{roles}",
        quoted(&table.name.to_string()),
        toml::Value::from(key)
    );
    Some(Candidate { table: table.name.to_string(), why: format!("{seen}, but {lack}"), config })
}
