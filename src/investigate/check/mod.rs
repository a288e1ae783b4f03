//! Running the checks on an entity, a table or the database, and saying which ran and which could not.

mod run;

use crate::error::Result;
use crate::history::{History, Story};
use crate::investigate::Session;
use crate::model::{Finding, FindingKind, Role, Severity, Source};
use indexmap::IndexMap;
use run::examine;
use serde::Serialize;
use std::sync::Arc;

/// More findings than this are counted but not listed.
const MOST_FINDINGS: usize = 100_000;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Report {
    pub findings: Vec<Finding>,
    pub summary: Summary,
    pub checks: Vec<Coverage>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Summary {
    pub errors: usize,
    pub warnings: usize,
    pub infos: usize,
    pub accepted: usize,
    pub not_listed: usize,
}

#[derive(Clone, Debug, Serialize)]
pub struct Coverage {
    pub table: String,
    pub ran: Vec<FindingKind>,
    pub did_not_apply: IndexMap<FindingKind, String>,
    pub notes: Vec<String>,
}

impl Report {
    pub fn fails(&self) -> bool {
        self.summary.errors + self.summary.warnings > 0
    }

    fn add(&mut self, session: &Session, findings: Vec<Finding>) {
        for mut finding in findings {
            let accepted = session.config().accept.iter().find(|rule| {
                let is_entity = |typed: &String| {
                    session.layout.entity(typed).is_ok_and(|(_, entity)| Some(entity) == finding.entity)
                };
                rule.kind == finding.kind
                    && rule.table.as_ref().is_none_or(|table| finding.table.is(table))
                    && rule.before.is_none_or(|before| finding.at.is_some_and(|at| at < before))
                    && rule.entity.as_ref().is_none_or(is_entity)
            });
            if let Some(rule) = accepted {
                (finding.severity, finding.accepted) = (Severity::Info, Some(rule.reason.clone()));
            }
            let Summary { errors, warnings, infos, accepted, not_listed } = &mut self.summary;
            *match finding.severity {
                _ if finding.accepted.is_some() => accepted,
                Severity::Error => errors,
                Severity::Warning => warnings,
                Severity::Info => infos,
            } += 1;
            // Remarks give way first, so that they cannot crowd out errors.
            let room = if finding.severity == Severity::Info { MOST_FINDINGS / 2 } else { MOST_FINDINGS };
            if self.findings.len() < room { self.findings.push(finding) } else { *not_listed += 1 }
        }
    }

    fn finish(mut self, session: &mut Session) -> Report {
        self.findings.sort_by(|a, b| {
            (a.severity, &a.entity, a.at, a.kind, &a.table, &a.rows)
                .cmp(&(b.severity, &b.entity, b.at, b.kind, &b.table, &b.rows))
        });
        if self.summary.not_listed > 0 {
            session.warn(format!(
                "{} more findings are counted but not listed; narrow the check with --table or --only",
                self.summary.not_listed
            ));
        }
        self
    }
}

pub fn story(session: &mut Session, story: &Story, tables: &[Arc<Source>], only: &[FindingKind]) -> Result<Report> {
    let mut report = Report::default();
    for history in story.histories.iter().filter(|history| !history.changes.is_empty() || !history.strays.is_empty()) {
        let source = &history.track.source;
        if tables.is_empty() || tables.iter().any(|table| Arc::ptr_eq(table, source)) {
            examine(session, source, Some(history), only, &mut report)?;
        }
    }
    Ok(report.finish(session))
}

/// Checks a story that was read earlier. Where a check holds it against other rows, it is read again with them.
pub fn again(session: &mut Session, earlier: &Story) -> Result<Report> {
    let needs_others = |history: &History| {
        [Role::Hash, Role::Causation, Role::VersionLink].iter().any(|role| history.track.source.has(*role))
            && !history.changes.is_empty()
    };
    if earlier.histories.iter().any(needs_others) {
        check(session, Some(&earlier.entity.to_string()), &[], &[])
    } else {
        story(session, earlier, &[], &[])
    }
}

pub fn check(session: &mut Session, entity: Option<&str>, tables: &[String], only: &[FindingKind]) -> Result<Report> {
    session.layout.require_history()?;
    let mut sources = session.layout.sources_of(tables)?;
    if let Some(typed) = entity {
        let found = session.story(typed)?;
        return story(session, &found, &sources, only);
    }
    session.warn_if_partial();
    sources = session
        .layout
        .sources
        .iter()
        .filter(|known| sources.is_empty() || sources.iter().any(|source| Arc::ptr_eq(source, known)))
        .cloned()
        .collect();
    session.control.expect(sources.iter().map(|source| source.table().rows).sum());
    let mut report = Report::default();
    sources.iter().try_for_each(|source| examine(session, source, None, only, &mut report))?;
    Ok(report.finish(session))
}
