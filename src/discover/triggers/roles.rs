//! From what triggers put into each column of a log to that column's role.

use super::body::{Insert, Origin, Origins};
use super::{Writer, branches};
use crate::config::vocabulary;
use crate::decode::op_of;
use crate::discover::findings::Findings;
use crate::discover::matcher::Draft;
use crate::discover::{keys, shelf, twins};
use crate::model::{FieldColumn, Op, Reading, Role, Shape, Side, Source, Table, names};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// What one insert puts into each slot of the log.
type Row = BTreeMap<usize, Origins>;

/// A log, with the rows that triggers write to it and their live tables.
pub struct Fills<'a> {
    log: &'a Table,
    writers: &'a [(&'a Table, &'a Writer)],
    rows: Vec<(&'a Table, Row)>,
}

/// None where the values no longer fit the tables.
fn row(log: &Table, live: &Table, insert: &Insert) -> Option<Row> {
    let spread = |origins: &Origins| match origins.first() {
        Some(Origin::Columns(_)) => {
            let part = |origin: &Origin, name: &str| match origin {
                Origin::Columns(side) => Origin::Column(*side, name.into()),
                _ => Origin::Other,
            };
            live.columns
                .iter()
                .map(|column| origins.iter().map(|origin| part(origin, &column.name)).collect())
                .collect()
        }
        _ => vec![origins.clone()],
    };
    let values: Vec<Origins> = insert.values.iter().flat_map(spread).collect();
    let slots: Vec<usize> = match insert.columns.is_empty() {
        true => (0..values.len().min(log.columns.len())).collect(),
        false => insert.columns.iter().map(|name| log.position(name)).collect::<Option<_>>()?,
    };
    (slots.len() == values.len()).then(|| slots.into_iter().zip(values).collect())
}

/// The one live column that all of these are, with its side where they share that too.
fn copied(origins: &Origins) -> Option<(&str, Option<Side>)> {
    let columns = origins.iter().map(|origin| match origin {
        Origin::Column(side, name) => Some((&**name, Some(*side))),
        _ => None,
    });
    columns.reduce(|a, b| a.zip(b).filter(|(a, b)| a.0 == b.0).map(|(a, _)| (a.0, None)))?
}

impl<'a> Fills<'a> {
    pub fn of(log: &'a Table, writers: &'a [(&'a Table, &'a Writer)]) -> Option<Fills<'a>> {
        let inserts =
            writers.iter().flat_map(|(live, writer)| writer.inserts.iter().map(move |insert| (*live, insert)));
        let rows = inserts.map(|(live, insert)| Some((live, row(log, live, insert)?))).collect::<Option<_>>()?;
        log.columns.iter().all(|column| !column.denied).then_some(Fills { log, writers, rows })
    }

    fn origins(&self, slot: usize) -> Origins {
        self.rows.iter().filter_map(|(_, row)| row.get(&slot)).flatten().cloned().collect()
    }

    /// The only slot that is filled, and with nothing but such values.
    fn only(&self, test: impl Fn(&Origin) -> bool) -> Option<usize> {
        let fits = |origins: Origins| !origins.is_empty() && origins.iter().all(&test);
        let mut slots = (0..self.log.columns.len()).filter(|slot| fits(self.origins(*slot)));
        slots.next().filter(|_| slots.next().is_none())
    }

    /// The slots that every insert fills with the key of its table.
    fn key(&self) -> Option<Vec<usize>> {
        let holds = |slot: usize, part: usize| {
            self.rows.iter().all(|(live, row)| {
                let column = row.get(&slot).and_then(copied);
                column.is_some_and(|(name, _)| keys::of_live(live).get(part).is_some_and(|key| key == name))
            })
        };
        let parts = self.writers.iter().map(|(live, _)| keys::of_live(live).len()).max().filter(|parts| *parts > 0)?;
        (0..parts).map(|part| (0..self.log.columns.len()).find(|slot| holds(*slot, part))).collect()
    }

    /// The columns that always hold the same column of the one live table.
    fn fields(&self) -> Vec<FieldColumn> {
        let [(live, _)] = self.writers else { return Vec::new() };
        let field = |slot: usize| {
            let origins = self.origins(slot);
            let (name, side) =
                copied(&origins).filter(|(name, _)| keys::of_live(live).iter().all(|key| key != name))?;
            Some(FieldColumn { slot, name: live.column(name)?.name.clone(), side })
        };
        (0..self.log.columns.len()).filter_map(field).collect()
    }

    /// Of those, the ones that have one column for the old value and another for the new.
    fn pairs(&self) -> Vec<FieldColumn> {
        let fields = self.fields();
        let is_paired = |field: &&FieldColumn| {
            let sides: Vec<_> =
                fields.iter().filter(|other| other.name == field.name).map(|other| other.side).collect();
            sides.len() == 2 && sides.contains(&Some(Side::Before)) && sides.contains(&Some(Side::After))
        };
        fields.iter().filter(is_paired).cloned().collect()
    }

    /// The slot that has the whole row, unless the columns beside it are a copy already.
    fn image(&self) -> Option<usize> {
        self.only(|origin| matches!(origin, Origin::Row(_)))
            .filter(|_| self.coverage().is_none_or(|(shared, all)| shared * 2 <= all))
    }

    /// How many of the one live table's telling columns are copied, and how many it has.
    fn coverage(&self) -> Option<(usize, usize)> {
        let ([(live, _)], fields) = (self.writers, self.fields()) else { return None };
        Some(twins::likeness(live, |name| fields.iter().any(|field| *field.name == *name)))
    }

    /// The convention for its values, and the roles of their columns.
    fn values(&self, has_op: bool) -> Option<(&'static str, Vec<(Role, usize)>)> {
        let [before, after] = [Side::Before, Side::After].map(|side| self.only(|origin| *origin == Origin::Row(side)));
        if let Some((before, after)) = before.zip(after) {
            return Some(("row-images", vec![(Role::Before, before), (Role::After, after)]));
        }
        if let Some(image) = self.image() {
            return Some(("snapshots", vec![(Role::Image, image)]));
        }
        let fields = self.fields();
        let is_once = fields.iter().map(|field| &field.name).collect::<BTreeSet<_>>().len() == fields.len();
        // Any trigger may pass a few values on, as to a table of notices or of stock movements.
        let is_meant = has_op
            || fields.iter().all(|field| field.side == Some(Side::Before))
            || shelf::is_hinted(&self.log.name, &vocabulary().version_words)
            || self.coverage().is_some_and(|(shared, all)| shared > 0 && shared == all);
        match self.pairs().is_empty() {
            false => Some(("column-pairs", Vec::new())),
            true if fields.is_empty() || !is_once || !is_meant => None,
            true => Some((if has_op { "row-copies" } else { "row-versions" }, Vec::new())),
        }
    }

    /// The roles that any log has.
    fn bookkeeping(&self) -> BTreeMap<Role, usize> {
        let is_op = |origin: &Origin| match origin {
            Origin::Text(word) => op_of(word, &Reading::default(), "").is_some(),
            other => *other == Origin::Op,
        };
        let filled_with = |origin: Origin| self.only(|own| *own == origin);
        // The database's user may be that of a pool, beside a column for the person.
        let user = filled_with(Origin::User).filter(|_| !self.has_column("actor") && !self.has_column("user"));
        let found = [self.only(is_op), filled_with(Origin::Table), filled_with(Origin::Now), user];
        [Role::Op, Role::Type, Role::At, Role::Actor]
            .into_iter()
            .zip(found)
            .filter_map(|(role, slot)| Some((role, slot?)))
            .collect()
    }

    fn has_column(&self, word: &str) -> bool {
        let fields = self.fields();
        vocabulary().words[word].first_in(self.log).is_some_and(|slot| fields.iter().all(|field| field.slot != slot))
    }

    /// `known` is how the log has been read so far. If that shows its payloads, it keeps its convention.
    pub fn findings(&self, known: Option<&Source>) -> Option<Findings> {
        let mut roles = self.bookkeeping();
        let named = known.filter(|source| source.is_lossy() && source.holds_state());
        let (convention, payloads) = match named {
            Some(source) => (&*source.convention, Vec::new()),
            None => self.values(roles.contains_key(&Role::Op) || self.has_column("op"))?,
        };
        // Others may write to it too: about other types, or events that leave its columns empty.
        let is_of_events = known.is_some_and(|source| source.shape == Shape::Events) && !roles.contains_key(&Role::Op);
        if named.is_none() && payloads.is_empty() {
            let is_shared = roles.remove(&Role::Type).is_none() && self.has_column("type");
            if is_shared || is_of_events {
                return None;
            }
        }
        roles.extend(payloads);
        let name = |slot: usize| self.log.columns[slot].name.to_string();
        let key: Vec<String> = self.key().into_iter().flatten().map(name).collect();
        let live = match self.writers {
            _ if roles.contains_key(&Role::Type) => None,
            [(live, _)] => Some(live.name.clone()),
            _ => return None,
        };
        let holds_rows =
            self.rows.iter().flat_map(|(_, row)| row.values().flatten()).any(|origin| matches!(origin, Origin::Row(_)));
        // A child's trigger may write to its parent's log, under the parent's key.
        let is_keyed = !key.is_empty() || (holds_rows && known.is_none_or(|source| source.key.is_empty()));
        let is_once_only = self.log.unique_keys().any(|unique| unique.iter().all(|name| key.contains(name)));
        let roles = roles.into_iter().map(|(role, slot)| (role, name(slot))).collect();
        (is_keyed && !is_once_only).then(|| Findings { convention: convention.into(), roles, key, live })
    }

    /// In a log with a row for each field, the live column that each label stands for.
    fn labels(&self, draft: &Draft) -> BTreeMap<String, String> {
        let label = |(_, row): &(&Table, Row)| {
            let filling = |role| row.get(&draft.source.term(role)?.slot);
            let [Origin::Text(label)] = Vec::from_iter(filling(Role::Field)?)[..] else { return None };
            let (column, _) = [Role::New, Role::Old].into_iter().find_map(|role| copied(filling(role)?))?;
            (names::flat(label) != names::flat(column)).then(|| (label.clone(), column.to_owned()))
        };
        self.rows.iter().filter(|_| self.writers.len() == 1).filter_map(label).collect()
    }

    /// The words of the operation's column by the branches that write them, where each has an operation to itself and
    /// that is news: `C` may be a change, and `1` anything.
    fn codes(&self, source: &Source) -> Option<BTreeMap<String, Op>> {
        let op = source.term(Role::Op).filter(|_| source.reading.ops.is_empty())?;
        let code = |origin: Origin| {
            let Origin::Text(word) = origin else { return None };
            let ops =
                self.writers.iter().filter_map(|(_, writer)| writer.words.get(&word)).fold(0, |all, ops| all | ops);
            Some((word, branches::sole(ops)?))
        };
        let codes: BTreeMap<String, Op> = self.origins(op.slot).into_iter().map(code).collect::<Option<_>>()?;
        let usual = |word: &str| op_of(word, &source.reading, "");
        // An update that sets a flag may rightly be logged as a delete.
        let is_open = |word: &str| usual(word).is_none_or(|op| word.len() == 1 && op != Op::Delete);
        let mut news = codes.iter().filter(|(word, op)| usual(word) != Some(**op)).peekable();
        let is_sole = |op: &Op| codes.values().filter(|other| *other == op).count() == 1;
        let is_news = news.peek().is_some() && news.all(|(word, _)| is_open(word));
        (is_news && codes.values().all(is_sole)).then_some(codes)
    }

    /// Those of a copy's fields that hold a live column of another name, by their position, with that name.
    fn misnamed(&self, source: &Source) -> Vec<(usize, Arc<str>)> {
        let copies = self.fields();
        let name = |(at, field): (usize, &FieldColumn)| {
            let copy = copies.iter().find(|copy| copy.slot == field.slot && copy.name != field.name)?;
            let is_given = source.reading.rename.contains_key(&*self.log.columns[field.slot].name);
            (!is_given && source.fields.iter().all(|other| other.name != copy.name)).then(|| (at, copy.name.clone()))
        };
        source.fields.iter().enumerate().filter_map(name).collect()
    }

    /// Whether a reading of the right table has taken a column or a code for what it is not.
    pub fn corrects(&self, source: &Source) -> bool {
        let is_field = |slot: usize| source.fields.iter().any(|field| field.slot == slot);
        let is_unread = |slot: Option<usize>| slot.is_some_and(is_field);
        let is_misread = !self.misnamed(source).is_empty()
            || is_unread(self.only(|origin| *origin == Origin::User).filter(|_| !source.has(Role::Actor)))
            || is_unread(self.image());
        (source.shape == Shape::Images && !source.is_lossy() && is_misread) || self.codes(source).is_some()
    }

    /// Names the draft's fields. None if it has no time.
    pub fn finish(&self, draft: &mut Draft) -> Option<()> {
        let labels = self.labels(draft);
        let source = &mut draft.source;
        source.term(Role::At)?;
        source.reading.ops.extend(self.codes(source).unwrap_or_default());
        labels.into_iter().for_each(|(label, column)| _ = source.reading.rename.entry(label).or_insert(column));
        source.reading.no_inserts |= self.writers.iter().all(|(_, writer)| writer.ops & branches::INSERT == 0);
        match source.shape {
            _ if source.is_lossy() => {}
            Shape::Deltas => {
                let pairs = self.pairs();
                source.fields.retain(|field| pairs.iter().all(|pair| pair.slot != field.slot));
                source.fields.extend(pairs);
            }
            _ => {
                for (at, name) in self.misnamed(source) {
                    let field = &mut source.fields[at];
                    source.reading.rename.insert(self.log.columns[field.slot].name.to_string(), name.to_string());
                    field.name = name;
                }
            }
        }
        // A sample need not prove what the trigger says of columns.
        draft.configured |= !source.is_lossy();
        let lives: Vec<_> = self.writers.iter().map(|(live, _)| live.name.short()).collect();
        source.why[0] = format!("a trigger on {} writes it", lives.join(", "));
        Some(())
    }
}
