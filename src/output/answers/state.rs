//! A state at an instant, and the same with who set each field.

use super::change::{self, csv_value};
use super::{header, or_empty};
use crate::history::{Basis, Known, State};
use crate::investigate::{entity::Moment, restore::Restore};
use crate::model::Role;
use crate::output::json::{List, Map, object};
use crate::output::{Block, Cell, Printable, Row, Tone, View};

pub struct Blame(pub Moment);

fn inferred(state: &State) -> impl Iterator<Item = (&str, Basis)> {
    state.fields.iter().filter(|(_, known)| known.basis != Basis::Recorded).map(|(name, known)| (&**name, known.basis))
}

object!(Moment, |own| {
    "entity": own.entity, "as_of": own.at, "known_at": own.known_at, "status": own.state.status, "state": own.state.values(),
    "unknown": own.state.unknown, "inferred": Map(|| inferred(&own.state)), "doubtful": List(own.state.fields.iter().filter(|(_, known)| known.doubtful).map(|(name, _)| name)),
    "candidates": own.state.candidates,
});

object!(Known, |own| {
    "value": own.value, "basis": own.basis,
    "doubtful": own.doubtful, "change": own.set_by.as_ref().map(|change| change.id()),
    "at": own.set_by.as_ref().map(|change| change.at), "actor": own.set_by.as_ref().and_then(|change| change.text(Role::Actor)),
    "actor_name": own.set_by.as_ref().and_then(|change| change.text(Role::ActorName)),
    "action": own.set_by.as_ref().and_then(|change| change.action()), "reason": own.set_by.as_ref().and_then(|change| change.reason()),
});

object!(Blame, |own| {
    "entity": own.0.entity, "as_of": own.0.at, "known_at": own.0.known_at, "status": own.0.state.status,
    "fields": Map(|| own.0.state.fields_beside_key()), "unknown": own.0.state.unknown,
});

fn basis(known: &Known) -> &'static str {
    match known.basis {
        _ if known.doubtful => " (doubtful: it changed at an unrecorded time)",
        Basis::Recorded => "",
        Basis::LaterRecord => " (inferred from a later record)",
        Basis::LiveRow => " (inferred from the live row)",
    }
}

fn document(moment: &Moment, view: &View, headers: &[&str], row: impl Fn(&Known) -> Option<Vec<Cell>>) -> Vec<Block> {
    let known = or_empty(moment.known_at.map(|at| format!(", as known at {}", at.shown(view.zone))));
    let mut blocks = vec![Block::title(format!("{} as of {}{known}", moment.entity, moment.at.shown(view.zone)))];
    let state = &moment.state;
    if !state.exists() {
        return blocks.into_iter().chain([Block::Line(Cell::toned(Tone::Warning, state.status.describe()))]).collect();
    }
    let name = |name: &str| Cell::toned(Tone::Accent, name);
    let fields =
        state.fields.iter().filter_map(|(field, known)| Some(Row::of([name(field)].into_iter().chain(row(known)?))));
    blocks.push(Block::table(
        headers,
        fields
            .chain(state.unknown.iter().map(|field| Row::of([name(field), Cell::toned(Tone::Warning, "? (unknown)")]))),
    ));
    let candidates = state.candidates.iter().map(|candidate| {
        let disputed = candidate.state.iter().filter(|(field, value)| {
            let differs =
                state.candidates.iter().any(|other| other.state.get(*field).is_some_and(|other| !other.same(value)));
            differs || !state.fields.contains_key(*field)
        });
        let values: Vec<String> =
            disputed.map(|(field, value)| format!("{field} {}", change::brief(value, view))).collect();
        Row::of([
            candidate.change.as_str().into(),
            candidate.from.wall(view.zone).into(),
            candidate.to.map_or("open".into(), |to| to.wall(view.zone)).into(),
            values.join(", ").into(),
        ])
    });
    blocks.extend(
        (!state.candidates.is_empty()).then(|| Block::table(&["in force at once", "from", "to", "says"], candidates)),
    );
    blocks
}

impl Printable for Moment {
    fn document(&self, view: &View) -> Vec<Block> {
        document(self, view, &["field", "value"], |known| {
            Some(vec![Cell::from(known.value.shown(view.zone)).and(Tone::Warning, basis(known))])
        })
    }

    fn csv(&self) -> Vec<Vec<String>> {
        let row = |field: &str, value: String, basis: &str| {
            vec![self.entity.to_string(), self.at.to_string(), field.into(), value, basis.into()]
        };
        let known = self.state.fields.iter().map(|(name, known)| {
            let basis = if known.basis == Basis::Recorded { "recorded" } else { "inferred" };
            row(name, csv_value(Some(&known.value)), if known.doubtful { "doubtful" } else { basis })
        });
        let unknown = self.state.unknown.iter().map(|name| row(name, String::new(), "unknown"));
        [header(&["entity", "as_of", "field", "value", "basis"])].into_iter().chain(known).chain(unknown).collect()
    }
}

impl Printable for Blame {
    fn document(&self, view: &View) -> Vec<Block> {
        document(&self.0, view, &["field", "value", "set by", "at", "why", "change"], |known| {
            let value = Cell::from(known.value.shortened(view.zone, 44)).and(Tone::Warning, basis(known));
            let origin = known.set_by.as_ref().map_or(vec![Cell::toned(Tone::Warning, "no record")], |set| {
                vec![
                    change::actor(set),
                    set.at.wall(view.zone).into(),
                    or_empty(set.reason().or(set.text(Role::Action))).into(),
                    Cell::dim(set.id()),
                ]
            });
            (!known.is_key).then(|| [value].into_iter().chain(origin).collect())
        })
    }

    fn csv(&self) -> Vec<Vec<String>> {
        let rows = self.0.state.fields_beside_key().map(|(name, known)| {
            let set = known.set_by.as_ref();
            let texts =
                [Role::Actor, Role::ActorName, Role::Reason].map(|role| or_empty(set.and_then(|set| set.text(role))));
            let first = [
                self.0.entity.to_string(),
                name.to_string(),
                csv_value(Some(&known.value)),
                or_empty(set.map(|set| set.at)),
            ];
            first.into_iter().chain(texts).chain([or_empty(set.map(|set| set.id()))]).collect()
        });
        [header(&["entity", "field", "value", "at", "actor", "actor_name", "reason", "change"])]
            .into_iter()
            .chain(rows)
            .collect()
    }
}

impl Printable for Restore {
    fn document(&self, view: &View) -> Vec<Block> {
        let heading = format!("{} as of {}. Review it before you run it.", self.entity, self.as_of.shown(view.zone));
        let comments = [heading].into_iter().chain(self.cautions.iter().map(|caution| format!("Caution: {caution}.")));
        let sql = self.sql.as_deref().unwrap_or("-- The live row is already as it was then.");
        vec![Block::Code(
            comments.map(|line| Cell::from(format!("-- {line}"))).chain(sql.lines().map(Cell::from)).collect(),
        )]
    }

    fn csv(&self) -> Vec<Vec<String>> {
        vec![
            header(&["entity", "as_of", "sql"]),
            vec![self.entity.to_string(), self.as_of.to_string(), or_empty(self.sql.as_ref())],
        ]
    }
}
