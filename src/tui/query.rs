//! The questions whose answers are lists: how each is asked, and how it is spelt as a command.

use super::listings::{Listable, Overview};
use crate::discover::Focus;
use crate::error::Result;
use crate::investigate::activity::{self, Criteria};
use crate::investigate::{Answer, Session, check, decisions, doctor, durations, snapshot, sources, trace};
use crate::model::{FindingKind, Instant};

const PAGE: usize = 200;

#[derive(Clone)]
pub enum Query {
    Overview,
    Activity(Criteria),
    Chain(String),
    Findings { entity: Option<String>, tables: Vec<String>, only: Vec<FindingKind> },
    Decisions(Option<String>, Criteria),
    Snapshot(snapshot::Request),
    Durations(durations::Request),
    Doctor(Vec<String>),
    Sources,
    Notes,
}

/// Builds a command's words.
pub struct Words(pub Vec<String>);

impl Words {
    pub fn of<'a>(words: impl IntoIterator<Item = &'a str>) -> Self {
        Words(words.into_iter().map(str::to_owned).collect())
    }

    pub fn with(mut self, flag: &str, value: Option<impl ToString>) -> Self {
        match value.map(|value| value.to_string()) {
            Some(value) if value.starts_with('-') => self.0.push(format!("{flag}={value}")),
            value => self.0.extend(value.into_iter().flat_map(|value| [flag.to_owned(), value])),
        }
        self
    }

    fn with_each(self, flag: &str, values: &[String]) -> Self {
        values.iter().fold(self, |words, value| words.with(flag, Some(value)))
    }

    fn filtered(self, criteria: &Criteria) -> Self {
        let Criteria { window, kind, actor, action, reason, system, policy, field, value, .. } = criteria;
        let named = [
            ("--type", kind),
            ("--actor", actor),
            ("--action", action),
            ("--reason", reason),
            ("--system", system),
            ("--policy", policy),
            ("--field", field),
            ("--value", value),
        ];
        named
            .into_iter()
            .fold(self.with("--since", window.since).with("--until", window.until), |words, (flag, value)| {
                words.with(flag, value.as_ref())
            })
    }
}

impl Query {
    pub fn focus(&self) -> Focus {
        match self {
            Query::Activity(criteria) => Focus::on(&criteria.kind),
            Query::Findings { entity, .. } => Focus { whole_tables: entity.is_none(), ..Focus::on(entity) },
            Query::Decisions(entity, _) => Focus::on(entity),
            Query::Snapshot(request) => Focus::on([&request.kind]).sweeping(),
            Query::Durations(request) => request.focus(),
            Query::Doctor(_) => Focus::default().sweeping(),
            _ => Focus::default(),
        }
    }

    /// The answer's warnings are added by whoever takes it.
    pub fn ask(&self, session: &mut Session, after: Option<&str>) -> Result<Box<dyn Listable>> {
        fn boxed<T>(value: T) -> Box<dyn Listable>
        where
            Answer<T>: Listable + 'static,
        {
            Box::new(Answer { value, warnings: Vec::new() })
        }
        let position = after.map(str::to_owned);
        Ok(match self {
            Query::Overview => {
                let recent = activity::page(
                    session,
                    &Criteria { newest_will_do: true, ..Criteria::default() },
                    None,
                    100,
                    false,
                )?;
                boxed(Overview(activity::Activity { next: None, ..recent }))
            }
            Query::Activity(criteria) => boxed(activity::page(session, criteria, after, PAGE, true)?),
            Query::Chain(id) => boxed(trace::trace(session, id, trace::USUAL_LIMIT)?),
            Query::Findings { entity, tables, only } => boxed(check::check(session, entity.as_deref(), tables, only)?),
            Query::Decisions(entity, criteria) => {
                boxed(decisions::list(session, entity.as_deref(), criteria, after, PAGE)?)
            }
            Query::Snapshot(request) => boxed(snapshot::snapshot(
                session,
                &snapshot::Request { after: position, limit: PAGE, ..request.clone() },
            )?),
            Query::Durations(request) => boxed(durations::durations(
                session,
                &durations::Request { after: position, limit: PAGE, ..request.clone() },
            )?),
            Query::Doctor(tables) => boxed(doctor::review(session, tables)?),
            Query::Sources | Query::Notes => boxed(sources::sources(session)?),
        })
    }

    pub fn words(&self) -> Words {
        let time = |at: Option<Instant>| at.map(|at| at.to_string());
        match self {
            Query::Overview => Words::of(["activity"]),
            Query::Activity(criteria) => Words::of(["activity"]).filtered(criteria),
            Query::Chain(id) => Words::of(["trace", id]),
            Query::Findings { entity, tables, only } => {
                let only = Some(only.iter().map(|kind| kind.word()).collect::<Vec<_>>().join(","))
                    .filter(|only| !only.is_empty());
                Words::of(["check"].into_iter().chain(entity.as_deref()))
                    .with_each("--table", tables)
                    .with("--only", only)
            }
            Query::Decisions(entity, criteria) => {
                Words::of(["decisions"].into_iter().chain(entity.as_deref())).filtered(criteria)
            }
            Query::Snapshot(request) => {
                let (against, known) = request.against.unwrap_or_default();
                let words = Words::of(["snapshot", &request.kind])
                    .with("--as-of", time(request.at))
                    .with("--known-at", time(request.known_at));
                words
                    .with("--against", time(against))
                    .with("--against-known-at", time(known))
                    .with("--group-by", request.group_by.as_ref())
            }
            Query::Durations(request) => {
                let words = Words::of(["durations", &request.subject, "--field", &request.field])
                    .with("--value", request.value.as_ref());
                words
                    .with("--over", request.over.map(|span| span.exact()))
                    .with("--deadline", request.deadline.as_ref())
                    .with("--until", time(request.until))
            }
            Query::Doctor(tables) => Words::of(["doctor"]).with_each("--table", tables),
            Query::Sources => Words::of(["sources"]),
            Query::Notes => Words::of(["evidence", "list"]),
        }
    }
}
