//! What else did that request cause? Following shared ids and causation links through every source.

use super::{Session, context::Context};
use crate::decode;
use crate::error::{Code, Error, Result};
use crate::history::chain::{self, CAUSES, Link, Node, TraceId};
use crate::model::{Key, Record, Role, Source, Term};
use crate::store::{Filter, Read, filters};
use indexmap::IndexSet;
use std::collections::BTreeSet;
use std::sync::Arc;

pub const USUAL_LIMIT: usize = 500;

pub struct Trace {
    pub id: String,
    pub nodes: Vec<Node>,
    pub truncated: bool,
}

pub(super) type Rows = Vec<(Arc<Source>, Record)>;

fn roles() -> impl Iterator<Item = Role> + Clone {
    Role::TRACE.into_iter().chain([Role::EventId])
}

fn ids_of<'a>(source: &'a Source, record: &'a Record) -> impl Iterator<Item = TraceId> + 'a {
    roles().filter_map(|role| TraceId::of(source, record, role))
}

/// Those of each change in a row, which may hold a list of them.
fn ids_within(source: &Source, record: &Record) -> Vec<TraceId> {
    let items = decode::items(source, record).and_then(std::result::Result::ok).unwrap_or_else(|| vec![record.clone()]);
    items.iter().flat_map(|item| ids_of(source, item)).collect()
}

/// Its rows come back for any mention of an id.
fn searches_text(source: &Source) -> bool {
    source.has(Role::Entries)
        || roles().flat_map(|role| source.terms(role)).any(|term| filters::is_inside_text(&source.relation, term))
}

impl Session<'_> {
    /// The rows that hold one of `ids`, at most `limit` of each source.
    pub(super) fn holding(&mut self, ids: &BTreeSet<TraceId>, limit: usize) -> Result<Rows> {
        let mut reads = Vec::new();
        for source in self.layout.sources.clone() {
            let mut filters = Vec::new();
            for (role, term) in roles().flat_map(|role| source.terms(role).iter().map(move |term| (role, term))) {
                let wanted =
                    ids.iter().filter(|id| id.role == role && **id == TraceId::in_source(&source, role, &id.value));
                let wanted = Vec::from_iter(wanted.map(|id| &id.value));
                let filter = match source.has(Role::Entries) {
                    true => filters::mentioning(&source.relation, term.slot, &wanted),
                    false => filters::holding(&source.relation, term, &wanted),
                };
                let read = Read::of(&source, filter);
                filters.extend(
                    self.admits(&read, &format!("the look-up by {}", source.relation.spell(term)))
                        .then_some(read.filter),
                );
            }
            reads.push(Read {
                limit: (!searches_text(&source)).then_some(limit),
                ..Read::of(&source, Filter::any(filters))
            });
        }
        let answers = self.fetch(&reads)?;
        Ok(self
            .layout
            .sources
            .iter()
            .zip(answers)
            .flat_map(|(source, rows)| {
                let is_exact = !searches_text(source);
                let holding = rows
                    .into_iter()
                    .filter(move |row| is_exact || ids_within(source, row).iter().any(|id| ids.contains(id)));
                holding.take(limit).map(|row| (source.clone(), row))
            })
            .collect())
    }

    /// The row behind a change's id, such as `order_event#17`.
    fn row_of_change(&mut self, typed: &str) -> Result<Rows> {
        let named = self.layout.sources.iter().find_map(|source| {
            let row = typed.strip_prefix(&*source.name().short())?.strip_prefix('#')?;
            let lone = source
                .relation
                .leader()
                .and_then(|(join, id)| Some((row.strip_prefix(&join.table.name)?.strip_prefix('=')?, vec![id])));
            let (row, slots) = lone.unwrap_or((row, source.row_id.clone()));
            let terms: Vec<Term> = slots.into_iter().map(Term::slot).collect();
            let id = Key::new([row]).into_parts(terms.len());
            (!terms.is_empty()).then(|| (source.clone(), filters::in_columns(&source.relation, &terms, &[id])))
        });
        let Some((source, filter)) = named else { return Ok(Rows::new()) };
        Ok(self.fetch_one(Read::of(&source, filter))?.into_iter().map(|row| (source.clone(), row)).collect())
    }

    /// Every meaning that a typed id might have. `request:7` narrows it to one kind, `table/request:7` to one issuer too.
    fn meanings(&self, typed: &str) -> Vec<BTreeSet<TraceId>> {
        let of = |wanted: &dyn Fn(Role) -> bool, value: &str| -> BTreeSet<TraceId> {
            let each = self.layout.sources.iter().flat_map(|source| {
                let spelt = move |role| {
                    source
                        .relation
                        .kind(source.term(role)?)
                        .spell(value)
                        .map(|value| TraceId::in_source(source, role, &value))
                };
                roles().filter(|role| wanted(*role)).filter_map(spelt)
            });
            each.collect()
        };
        // A small number is the id of some row in nearly every table, so it means an event only if it means nothing else.
        let is_number = typed.parse::<u64>().is_ok();
        let mut meanings = vec![of(&|role| role != Role::EventId || !is_number, typed)];
        meanings.extend(is_number.then(|| of(&|role| role == Role::EventId, typed)));
        if let Some((kind, value)) = typed.split_once(':') {
            let (issuer, kind) = kind.rsplit_once('/').unwrap_or(("", kind));
            let mut ids = of(&|role| role.word() == kind, value);
            ids.retain(|id| issuer.is_empty() || id.issuer == issuer);
            meanings.insert(0, ids);
        }
        meanings.retain(|ids| !ids.is_empty());
        meanings
    }
}

/// The ids that lead on from a row.
fn leads(source: &Source, record: &Record) -> Vec<TraceId> {
    let each = ids_of(source, record).flat_map(|id| match id.role {
        Role::Causation => CAUSES.map(|role| id.as_role(role)).into_iter().chain([id]).collect(),
        Role::EventId => vec![id.as_role(Role::Causation)],
        Role::Command | Role::Request => vec![id.as_role(Role::Causation), id],
        _ => vec![id],
    });
    each.collect()
}

pub fn trace(session: &mut Session, typed: &str, limit: usize) -> Result<Trace> {
    session.layout.require_history()?;
    let (mut asked, mut found) = (BTreeSet::new(), session.row_of_change(typed)?);
    let by_change = !found.is_empty();
    for meaning in session.meanings(typed).into_iter().filter(|_| !by_change) {
        found = session.holding(&meaning, limit.saturating_add(1))?;
        asked = meaning;
        if !found.is_empty() {
            break;
        }
    }
    let starts: BTreeSet<TraceId> = found
        .iter()
        .flat_map(|(source, row)| ids_of(source, row))
        .filter(|id| asked.contains(id) && !id.issuer.is_empty())
        .collect();
    if let Some(only) =
        starts.first().filter(|only| starts.len() == 1 && only.role == Role::EventId && only.value == typed)
    {
        session.warn(format!("`{typed}` is no trace id, so it was taken for the id of a row of {}", only.issuer));
    } else if starts.len() > 1 {
        let choices: Vec<String> = starts.iter().map(TraceId::to_string).collect();
        session.warn(format!(
            "`{typed}` is several unrelated ids, shown side by side; ask for one of {}",
            choices.join(", ")
        ));
    }
    let mut rows: IndexSet<(usize, Record)> = IndexSet::new();
    let mut truncated = false;
    while !found.is_empty() && !truncated {
        found.sort_by_cached_key(|(source, row)| source.start(row));
        let mut next: BTreeSet<TraceId> = found.iter().flat_map(|(source, row)| leads(source, row)).collect();
        for (source, row) in found {
            asked.extend(TraceId::of(&source, &row, Role::EventId));
            rows.extend(
                session.layout.sources.iter().position(|known| Arc::ptr_eq(known, &source)).map(|place| (place, row)),
            );
        }
        truncated = rows.len() > limit;
        // A causation id that names an event already found needs no search among the commands and requests.
        let settled = |id: &TraceId| {
            CAUSES.contains(&id.role)
                && asked.contains(&id.as_role(Role::EventId))
                && id.issuer.is_empty()
                && id.value != typed
        };
        next.retain(|id| !asked.contains(id) && !settled(id));
        found = if truncated { Vec::new() } else { session.holding(&next, limit.saturating_add(1))? };
        asked.extend(next);
    }
    if truncated {
        rows.truncate(limit);
        session.warn(format!("stopped at {limit} rows; the chain goes on. Raise --limit to see more"));
    }
    let sources = session.layout.sources.clone();
    let records: Vec<_> = rows
        .into_iter()
        .filter_map(|(place, row)| Some((session.layout.track_of(&sources[place], &row)?, row)))
        .collect();
    let mut changes = session.changes_of(&records, &mut Context::default())?;
    changes.retain(|change| roles().any(|role| change.text(role).is_some()));
    // A row with a list of entries has other requests' changes too.
    changes.retain(|change| {
        let source = &change.track.source;
        !source.has(Role::Entries) || by_change || ids_of(source, &change.record).any(|id| asked.contains(&id))
    });
    let pinned = session.file().is_some_and(|file| file.traces.contains(typed));
    if changes.is_empty() {
        return Err(nothing_found(session, typed));
    }
    if session.is_partial() && !pinned {
        session.warn("this chain was not captured as such; any other changes that belong to it are not in this file");
    }
    let nodes = chain::arrange(changes);
    for node in &nodes {
        match &node.link {
            Link::MissingCause(id) if !truncated => {
                session.warn(format!("the cause {id} of {} was not found", node.change.id()))
            }
            Link::Cycle(_) => session.warn(format!("the causes of {} lead back to itself", node.change.id())),
            _ => {}
        }
    }
    Ok(Trace { id: typed.into(), nodes, truncated })
}

fn nothing_found(session: &Session, typed: &str) -> Error {
    if session.is_partial() {
        Error::new(
            Code::NotCaptured,
            format!("the id `{typed}` is not in this file"),
            "The database may hold it; ask with -d.",
        )
    } else if session.skipped > 0 {
        Error::new(Code::Failed, format!("`{typed}` is in no column that has an index"), session.last_warning())
    } else if session.layout.sources.iter().any(|source| roles().any(|role| source.has(role))) {
        Error::not_found(
            format!("no change has the id `{typed}`"),
            "`histui timeline ENTITY` shows the ids of each change.",
        )
    } else {
        Error::not_found(
            format!("no change has the id `{typed}`"),
            "These tables keep no request, transaction or other trace ids.",
        )
    }
}
