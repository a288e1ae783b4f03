//! An entity's timeline, one change in full, and decisions with their evidence.

use super::change::{self, CSV_HEADER, HEADERS};
use super::{count, header, or_empty};
use crate::investigate::decisions::{Citation, Decisions};
use crate::investigate::entity::{Detail, Timeline};
use crate::model::{Change, Op, Record, Role};
use crate::output::json::{List, Long, Map, object};
use crate::output::{Block, Cell, Printable, Row, Tone, View};
use crate::store::filters;
use serde::Serialize;

object!(Timeline, |own| { "entity": own.entity, "total": own.total, "changes": Long(&own.changes) });

impl Printable for Timeline {
    const LISTS: &'static [&'static str] = &["changes"];

    fn document(&self, view: &View) -> Vec<Block> {
        let part = if self.changes.len() < self.total { format!("{} of ", self.changes.len()) } else { String::new() };
        let with_entity = self.changes.iter().any(|change| change.entity() != self.entity);
        let rows = self.changes.iter().map(|own| change::row(own, with_entity, view));
        vec![
            Block::title(format!("{}: {part}{}, times in {}", self.entity, count(self.total, "change"), view.zone)),
            Block::table(&HEADERS, rows),
        ]
    }

    fn csv(&self) -> Vec<Vec<String>> {
        [header(&CSV_HEADER)].into_iter().chain(self.changes.iter().flat_map(change::csv)).collect()
    }
}

fn rows(change: &Change) -> impl Iterator<Item = &Record> + Clone {
    [&change.record].into_iter().chain(&change.more)
}

fn raw<'a>(change: &'a Change, row: &'a Record) -> impl Iterator<Item = (String, Option<String>)> + 'a {
    let relation = &change.track.source.relation;
    let text =
        |text: &str| Record::loss(text).map_or_else(|| text.to_owned(), |cause| format!("[unreadable: {cause}]"));
    relation.readable().map(move |(name, slot)| (name, row.get(slot).map(text)))
}

#[derive(Serialize)]
struct InFull<'a, R> {
    #[serde(flatten)]
    change: &'a Change,
    raw: R,
    sql: String,
    evidence: &'a [Citation],
}

fn in_full<'a>(change: &'a Change, evidence: &'a [Citation]) -> impl Serialize + 'a {
    InFull {
        change,
        raw: List(rows(change).map(move |row| Map(move || raw(change, row)))),
        sql: filters::showing(&[change]),
        evidence,
    }
}

object!(Detail, |own| { "entity": own.change.entity(), "changes": [in_full(&own.change, &own.evidence)] });

fn citation(cited: &Citation) -> Cell {
    let tone = if cited.arrived_after.is_some() || !cited.changed_after.is_empty() { Tone::Warning } else { Tone::Dim };
    let role = or_empty(cited.role.as_ref().map(|role| format!(" ({role})")));
    Cell::toned(Tone::Accent, "evidence ")
        .and(Tone::Plain, format!("{}{role}: ", cited.evidence))
        .and(tone, cited.remark())
}

impl Detail {
    /// Everything but the raw row.
    pub fn summary(&self, view: &View) -> Vec<Block> {
        let own = &self.change;
        let facts = [
            ("at", own.at.shown(view.zone).into()),
            ("recorded", or_empty(own.recorded.map(|at| at.shown(view.zone))).into()),
            ("change", change::action(own)),
            ("actor", change::actor(own)),
        ];
        let roles = [Role::Reason, Role::Comment, Role::Approval, Role::Policy, Role::System, Role::Tenant]
            .into_iter()
            .chain(Role::TRACE);
        let roles = roles.map(|role| (role.word(), or_empty(own.text(role)).into()));
        let notes = change::notes(own, view).into_iter().map(|note| ("note", note));
        let mut blocks = vec![
            Block::title(format!("{}, change {}", own.entity(), own.id())),
            Block::facts(facts.into_iter().chain(roles).chain(notes)),
        ];
        let fields = own.fields.iter().flat_map(|field| super::diff::lines(field, own.op, view));
        let data = (if own.op == Op::Event { change::data(own) } else { Vec::new() })
            .into_iter()
            .map(|(name, value)| (name.to_string(), value.shown(view.zone).into()));
        let values: Vec<Row> =
            fields.chain(data).map(|(name, line)| Row::of([Cell::toned(Tone::Accent, name), line])).collect();
        blocks.extend((!values.is_empty()).then(|| Block::table(&[], values)));
        blocks.extend(self.evidence.iter().map(|cited| Block::Line(citation(cited))));
        blocks
    }
}

impl Printable for Detail {
    const LISTS: &'static [&'static str] = &["changes"];

    fn document(&self, view: &View) -> Vec<Block> {
        let (own, mut blocks) = (&self.change, self.summary(view));
        for row in rows(own) {
            let stored = raw(own, row)
                .map(|(name, text)| Row::of([Cell::dim(name), text.map_or(Cell::dim("NULL"), Cell::from)]));
            blocks.extend([Block::title(format!("Raw row of {}", own.table())), Block::table(&[], stored)]);
        }
        blocks.into_iter().chain([Block::code(&filters::showing(&[own]))]).collect()
    }

    fn csv(&self) -> Vec<Vec<String>> {
        [header(&CSV_HEADER)].into_iter().chain(change::csv(&self.change)).collect()
    }
}

#[derive(Clone, Serialize)]
struct Decided<'a> {
    #[serde(flatten)]
    change: &'a Change,
    evidence: &'a [Citation],
}

object!(Decisions, |own| { "decisions": List(own.decisions.iter().map(|(change, evidence)| Decided { change, evidence })), "next": own.next });

impl Decisions {
    pub fn row(decision: &Change, evidence: &[Citation], view: &View) -> Row {
        let mut row = change::row(decision, true, view);
        row.below.extend(evidence.iter().map(citation));
        row
    }
}

impl Printable for Decisions {
    const LISTS: &'static [&'static str] = &["decisions"];

    fn document(&self, view: &View) -> Vec<Block> {
        let rows = self.decisions.iter().map(|(decision, evidence)| Decisions::row(decision, evidence, view));
        let title =
            Block::title(format!("{}, newest first, times in {}", count(self.decisions.len(), "decision"), view.zone));
        [title, Block::table(&HEADERS, rows)].into()
    }

    fn csv(&self) -> Vec<Vec<String>> {
        let rows = self.decisions.iter().map(|(own, evidence)| {
            let texts = [Role::Action, Role::ToState, Role::Actor, Role::Policy, Role::Inputs]
                .map(|role| or_empty(own.text(role)));
            let evidence: Vec<String> =
                evidence.iter().map(|cited| format!("{}: {}", cited.evidence, cited.remark())).collect();
            [own.id(), own.entity().to_string(), own.at.to_string()]
                .into_iter()
                .chain(texts)
                .chain([evidence.join("; ")])
                .collect()
        });
        [header(&["id", "entity", "at", "decision", "result", "actor", "policy_version", "inputs", "evidence"])]
            .into_iter()
            .chain(rows)
            .collect()
    }
}
