//! Where names leave a log's roles open, what its columns hold may settle them.

mod headers;
pub mod labels;
mod mixed;
mod roles;
mod survey;

use super::findings::{self, Standing, foreign_pairs, is_plain_value};
use super::matcher::Draft;
use super::recognise::{self, Prospect};
use super::{hints, keys, shelf::Shelf, twins};
use crate::config::{Config, Mirror, Trial, vocabulary};
use crate::model::{Kind, Role, Shape, Side, names};
use crate::payload::Json;
use itertools::Itertools;

pub use survey::Survey;

/// Periods whose values may all be inside one payload.
fn has_one_payload(draft: &Draft) -> bool {
    let source = &draft.source;
    let payloads = source.fields.iter().filter(|field| {
        source.relation.column(field.slot).kind == Kind::Json
            && draft
                .twin
                .iter()
                .all(|twin| twin.column(&field.name).is_none() && !twins::has_most_of(source.table(), twin))
    });
    source.shape == Shape::Periods && payloads.count() == 1 && source.fields.len() <= 4
}

/// Its columns have settled how it is read.
fn is_copy_or_library(draft: &Draft) -> bool {
    draft.twin.is_some() || !matches!(draft.mirror, Mirror::Never | Mirror::Maybe)
}

/// One old and one new column, and nothing yet to say of which field.
fn has_unnamed_pair(draft: &Draft) -> bool {
    foreign_pairs(draft).count() == 2 || (draft.source.has(Role::Old) && !draft.source.has(Role::Field))
}

fn is_open(prospect: &Prospect) -> bool {
    let (table, draft) = (&prospect.table, prospect.drafts.first());
    let may_be_log = draft.map_or_else(
        || {
            hints::is_hinted(&table.name, &vocabulary().history_words)
                || hints::has_word(&table.name.name, &vocabulary().copy_words)
                || (["type", "old", "op"].iter().any(|word| vocabulary().words[*word].first_in(table).is_some())
                    && table.columns.iter().any(|column| column.kind == Kind::Json))
        },
        |draft| {
            (draft.source.shape != Shape::Periods || has_one_payload(draft))
                && matches!(draft.mirror, Mirror::Never | Mirror::Maybe)
        },
    );
    // A decision's inputs name the fields of a live table too.
    may_be_log
        && !hints::is_traffic(&table.name)
        && !recognise::holds_proposals(table)
        && !draft.is_some_and(|draft| draft.source.has(Role::Inputs))
        && (!Standing::of(draft).is_full()
            || draft.is_some_and(|draft| draft.trial == Some(Trial::Snapshots) || has_one_payload(draft))
            || draft.is_some_and(|draft| draft.source.has(Role::Changes) && draft.hopes_for_payloads())
            || prospect.drafts.iter().flat_map(foreign_pairs).any(is_plain_value)
            || draft.is_some_and(has_unnamed_pair))
        && table.columns.iter().any(|column| matches!(column.kind, Kind::Text | Kind::Json | Kind::Hstore))
        && table.columns.iter().all(|column| !column.denied)
}

/// One, still without rows, for each table whose contents could tell more than its names.
pub fn surveys(shelf: &Shelf, config: &Config, prospects: &[Prospect]) -> Vec<Survey> {
    let is_dictated =
        |prospect: &Prospect| config.spec_of(&prospect.table.name).is_some_and(|spec| spec.shape.is_some());
    let open = prospects.iter().filter(|prospect| is_open(prospect) && !is_dictated(prospect));
    open.map(|prospect| Survey::of(&prospect.table, shelf)).collect()
}

/// Its key is to be read from payloads that do not have it.
fn lacks_key(survey: &Survey, draft: &Draft) -> bool {
    let key = draft.live.iter().flat_map(|live| keys::of_live(live)).map(|name| names::flat(&name)).collect_vec();
    let has_key =
        |tree: Json| tree.as_object().is_some_and(|map| map.keys().any(|own| key.contains(&names::flat(own))));
    let mut trees =
        draft.payloads().filter(|term| term.path.is_empty()).flat_map(|term| survey.trees(term.slot)).peekable();
    draft.source.key.is_empty() && trees.peek().is_some() && !trees.any(|(_, tree)| has_key(tree))
}

/// A reading of the surveyed table that is better than the prospect's own.
pub fn improve(survey: &Survey, prospect: &Prospect, shelf: &Shelf, config: &Config) -> Option<Draft> {
    let mut found = roles::find(survey, shelf)?;
    let is_periods = prospect.drafts.first().is_some_and(|draft| draft.source.shape == Shape::Periods);
    if is_periods {
        found.roles.retain(|role, _| [Role::Image, Role::Actor].contains(role));
        found.convention = Some(found.roles.get(&Role::Image).and(found.live.as_ref()).map(|_| "valid-time".into())?);
    }
    let mut draft = findings::draft(&prospect.table, shelf, config, &found)?;
    if is_periods && lacks_key(survey, &draft) {
        found.key = prospect.drafts.first()?.source.spelt_key().collect();
        draft = findings::draft(&prospect.table, shelf, config, &found)?;
    }
    let is_called_old = |name: &String| roles::named_side(name) == Some(Role::Before);
    draft.stored_side = found.roles.get(&Role::Image).filter(|name| is_called_old(name)).map(|_| Side::Before);
    let roles: Vec<String> = found.roles.iter().map(|(role, name)| format!("{name} as {}", role.word())).collect();
    draft.source.why[0] = format!("a sample names the fields of a live table, with {}", roles.join(", "));
    if found.roles.get(&Role::New).is_some_and(|name| name == "value")
        && !draft.source.has(Role::Old)
        && !draft.configured
    {
        draft.source.doubts.push(
            "value is taken to be the new value, not the old; `roles.new` or `roles.old` in the config settles it"
                .into(),
        );
    }
    (is_periods || Standing::of(Some(&draft)) > Standing::of(prospect.drafts.first())).then_some(draft)
}

/// Further readings of the surveyed table, which only the live rows can bear out.
pub fn proposals(survey: &Survey, prospect: &Prospect, shelf: &Shelf, config: &Config) -> Vec<Draft> {
    mixed::propose(survey, prospect, shelf, config)
        .into_iter()
        .chain(labels::propose(survey, prospect, shelf, config))
        .collect()
}
