//! Differences, down to paths in JSON and words in text.

use super::change::{brief, csv_field, values};
use super::header;
use crate::history::diff::{self, Edit, PathChange, Piece};
use crate::investigate::entity::Difference;
use crate::model::{FieldChange, Op, Value};
use crate::output::json::{Map, object};
use crate::output::{Block, Cell, Printable, Row, Tone, View};
use serde::Serialize;

#[derive(Serialize)]
struct Detailed<'a> {
    #[serde(flatten)]
    field: &'a FieldChange,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    paths: Vec<PathChange>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    words: Vec<Piece>,
}

object!(Difference, |own| {
    "entity": own.entity, "from": own.from.at, "to": own.to.at, "known_at": own.to.known_at,
    "from_status": own.from.state.status, "to_status": own.to.state.status,
    "fields": Map(|| own.fields.iter().map(|field| (&field.name, Detailed { field, paths: diff::paths(field), words: diff::words(field) }))),
});

/// A text's pieces as lines, keeping those of the given edits. Brackets mark the edits where colour cannot.
pub fn word_lines(pieces: &[Piece], kept: &[Edit]) -> Vec<Cell> {
    let mut lines = vec![Cell::default()];
    for piece in pieces.iter().filter(|piece| kept.contains(&piece.edit)) {
        for (n, part) in piece.text.split('\n').enumerate() {
            lines.extend((n > 0).then(Cell::default));
            let (tone, text) = match piece.edit {
                _ if part.is_empty() && piece.text != "\n" => continue,
                Edit::Same => (Tone::Plain, part.to_owned()),
                Edit::Removed => (Tone::Removed, format!("[-{part}-]")),
                Edit::Added => (Tone::Added, format!("{{+{part}+}}")),
            };
            lines.last_mut().into_iter().for_each(|line| line.push(tone, &text));
        }
    }
    lines
}

pub fn by_path(field: &FieldChange) -> Vec<FieldChange> {
    let side = |json: Option<_>| Some(json.map_or(Value::text("(absent)"), Value::from_json));
    let each = diff::paths(field).into_iter().map(|path| FieldChange {
        name: format!("{}{}", field.name, path.path).into(),
        old: side(path.old),
        new: side(path.new),
        inferred: field.inferred,
    });
    each.collect()
}

/// A name and a line for each thing that changed in a field. Of a text, only the lines with an edit are given.
pub fn lines(field: &FieldChange, op: Op, view: &View) -> Vec<(String, Cell)> {
    let (paths, words) = (by_path(field), diff::words(field));
    if !paths.is_empty() {
        return paths.iter().map(|path| (path.name.to_string(), values(path, Op::Update, view))).collect();
    }
    if words.is_empty() {
        return vec![(field.name.to_string(), values(field, op, view))];
    }
    let all = word_lines(&words, &[Edit::Same, Edit::Removed, Edit::Added]);
    let name = |n: usize| if all.len() > 1 { format!("{}:{n}", field.name) } else { field.name.to_string() };
    (1..)
        .zip(&all)
        .filter(|(_, line)| line.spans().iter().any(|(tone, _)| *tone != Tone::Plain))
        .map(|(n, line)| (name(n), line.clone()))
        .collect()
}

/// An entity that exists on one side only has all its fields added or removed.
pub fn op_of(difference: &Difference) -> Op {
    use crate::history::Status::{Deleted, NotYet};
    match (difference.from.state.status, difference.to.state.status) {
        (NotYet | Deleted, _) => Op::Insert,
        (_, NotYet | Deleted) => Op::Delete,
        _ => Op::Update,
    }
}

impl Difference {
    /// A warning for each side at which the entity did not exist.
    pub fn absences(&self) -> impl Iterator<Item = Cell> {
        let absent = [("before", &self.from), ("after", &self.to)].into_iter().filter(|(_, side)| !side.state.exists());
        absent.map(|(name, side)| Cell::toned(Tone::Warning, format!("{name}: {}", side.state.status.describe())))
    }
}

impl Printable for Difference {
    fn document(&self, view: &View) -> Vec<Block> {
        let title = Block::title(format!(
            "{} from {} to {}",
            self.entity,
            self.from.at.shown(view.zone),
            self.to.at.shown(view.zone)
        ));
        let rows = self
            .fields
            .iter()
            .flat_map(|field| lines(field, op_of(self), view))
            .map(|(name, line)| Row::of([Cell::toned(Tone::Accent, name), line]));
        let body = if self.fields.is_empty() {
            Block::note("Nothing differs.")
        } else {
            Block::table(&["field", "difference"], rows)
        };
        [title].into_iter().chain(self.absences().map(Block::Line)).chain([body]).collect()
    }

    fn csv(&self) -> Vec<Vec<String>> {
        let row = |field: &FieldChange| [self.entity.to_string()].into_iter().chain(csv_field(field)).collect();
        [header(&["entity", "field", "old", "new"])].into_iter().chain(self.fields.iter().map(row)).collect()
    }
}

/// The old and the new side of a field, a line at a time.
pub fn sides(field: &FieldChange, view: &View) -> Vec<(String, Cell, Cell)> {
    let (paths, words) = (by_path(field), diff::words(field));
    if !paths.is_empty() {
        return paths.iter().flat_map(|path| sides(path, view)).collect();
    }
    if words.is_empty() {
        let side = |value: &Option<Value>, tone| {
            value.as_ref().map_or(Cell::dim("?"), |value| Cell::toned(tone, brief(value, view)))
        };
        return vec![(field.name.to_string(), side(&field.old, Tone::Removed), side(&field.new, Tone::Added))];
    }
    let [old, new] = [Edit::Removed, Edit::Added].map(|edit| word_lines(&words, &[Edit::Same, edit]));
    let line = |side: &[Cell], n: usize| side.get(n).cloned().unwrap_or_default();
    (0..old.len().max(new.len()))
        .map(|n| (if n == 0 { field.name.to_string() } else { String::new() }, line(&old, n), line(&new, n)))
        .collect()
}
