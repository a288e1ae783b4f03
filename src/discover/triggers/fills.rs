//! What a log's triggers put into each of its columns.

use super::body::{Insert, Origin, Origins};
use crate::discover::keys;
use crate::model::{FieldColumn, Op, Side, Table};
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};

/// What one insert puts into each slot of the log.
pub struct Row<'a> {
    pub live: &'a Table,
    pub op: Op,
    pub slots: BTreeMap<usize, Origins>,
}

pub struct Fills<'a> {
    pub log: &'a Table,
    pub lives: Vec<&'a Table>,
    pub rows: Vec<Row<'a>>,
    /// By slot, all that any insert puts there.
    pub origins: Vec<Origins>,
    /// The columns that always hold the same column of the one live table, with the side that an update stores there.
    pub fields: Vec<FieldColumn>,
}

/// None where the values no longer fit the tables.
fn row<'a>(log: &Table, live: &'a Table, insert: &Insert) -> Option<Row<'a>> {
    let part = |origin: &Origin, name: &str| match origin {
        Origin::Columns(side) => Origin::Column(*side, name.into()),
        _ => Origin::Other,
    };
    let spread = |origins: &Origins| match origins.first() {
        Some(Origin::Columns(_)) => {
            live.columns.iter().map(|column| origins.iter().map(|own| part(own, &column.name)).collect()).collect()
        }
        _ => vec![origins.clone()],
    };
    let values: Vec<Origins> = insert.values.iter().flat_map(spread).collect();
    let slots = insert.slots(log, values.len())?;
    (slots.len() == values.len()).then(|| Row { live, op: insert.op, slots: slots.into_iter().zip(values).collect() })
}

pub fn put_into<'a>(slot: usize, rows: impl IntoIterator<Item = &'a Row<'a>>) -> Origins {
    rows.into_iter().filter_map(|row| row.slots.get(&slot)).flatten().cloned().collect()
}

/// The one live column that all of these are, with its side where they share that too.
pub fn copied(origins: &Origins) -> Option<(&str, Option<Side>)> {
    let columns = origins.iter().map(|origin| match origin {
        Origin::Column(side, name) => Some((&**name, Some(*side))),
        _ => None,
    });
    columns.reduce(|a, b| a.zip(b).filter(|(a, b)| a.0 == b.0).map(|(a, _)| (a.0, None)))?
}

impl<'a> Fills<'a> {
    pub fn of(log: &'a Table, writers: &[(&'a Table, &[Insert])]) -> Option<Fills<'a>> {
        if log.columns.iter().any(|column| column.denied) {
            return None;
        }
        let rows = writers.iter().flat_map(|(live, inserts)| inserts.iter().map(|insert| row(log, live, insert)));
        let rows: Vec<Row> = rows.collect::<Option<_>>()?;
        let origins = (0..log.columns.len()).map(|slot| put_into(slot, &rows)).collect();
        let lives = writers.iter().map(|(live, _)| *live).collect();
        let mut fills = Fills { log, lives, rows, origins, fields: Vec::new() };
        fills.fields = fills.find_fields();
        Some(fills)
    }

    pub fn updates(&self) -> impl Iterator<Item = &Row<'a>> {
        self.rows.iter().filter(|row| row.op == Op::Update)
    }

    pub fn copies(&self, slot: usize) -> bool {
        self.fields.iter().any(|field| field.slot == slot)
    }

    /// The only slot that is filled, and with nothing but such values.
    pub fn only(&self, test: impl Fn(&Origin) -> bool) -> Option<usize> {
        let fits = |origins: &Origins| !origins.is_empty() && origins.iter().all(&test);
        let slots = (0..self.log.columns.len()).filter(|slot| fits(&self.origins[*slot]));
        slots.exactly_one().ok()
    }

    /// The slots that every insert fills with the key of its table.
    pub fn key(&self) -> Option<Vec<usize>> {
        let holds = |slot: usize, part: usize| {
            self.rows.iter().all(|row| {
                let column = row.slots.get(&slot).and_then(copied);
                column.is_some_and(|(name, _)| keys::of_live(row.live).get(part).is_some_and(|key| key == name))
            })
        };
        let parts = self.lives.iter().map(|live| keys::of_live(live).len()).max().filter(|parts| *parts > 0)?;
        (0..parts).map(|part| (0..self.log.columns.len()).find(|slot| holds(*slot, part))).collect()
    }

    /// Where the key has an old and a new column, an insert fills just the one and a delete the other.
    pub fn key_pair(&self, slot: usize) -> Option<[usize; 2]> {
        let name = copied(&self.origins[slot])?.0;
        let holder = |side| {
            let holds = |own: &usize| copied(&self.origins[*own]) == Some((name, Some(side)));
            (0..self.log.columns.len()).filter(holds).exactly_one().ok()
        };
        let [new, old] = [holder(Side::After)?, holder(Side::Before)?];
        (self.has_inserts() && self.log.columns[new].sql_type == self.log.columns[old].sql_type).then_some([new, old])
    }

    fn find_fields(&self) -> Vec<FieldColumn> {
        let [live] = self.lives[..] else { return Vec::new() };
        let key = keys::of_live(live);
        let field = |slot: usize| {
            let name = live.column(copied(&self.origins[slot])?.0)?.name.clone();
            let side = copied(&put_into(slot, self.updates())).and_then(|(_, side)| side);
            key.iter().all(|part| **part != *name).then_some(FieldColumn { slot, name, side })
        };
        (0..self.log.columns.len()).filter_map(field).collect()
    }

    /// The fields that have one column for the old value and another for the new.
    pub fn pairs(&self) -> Vec<FieldColumn> {
        let fields = &self.fields;
        let is_paired = |field: &&FieldColumn| {
            let sides: Vec<_> =
                fields.iter().filter(|other| other.name == field.name).map(|other| other.side).collect();
            sides.len() == 2 && sides.contains(&Some(Side::Before)) && sides.contains(&Some(Side::After))
        };
        fields.iter().filter(is_paired).cloned().collect()
    }

    /// The side of all that an update puts into these slots, if that is one.
    pub fn side(&self, slots: &[usize]) -> Option<Side> {
        let origins = self.updates().flat_map(|row| slots.iter().filter_map(|slot| row.slots.get(slot))).flatten();
        let sides = origins.filter_map(|origin| match origin {
            Origin::Column(side, _) | Origin::Row(side) => Some(*side),
            _ => None,
        });
        let mut sides: BTreeSet<Side> = sides.collect();
        sides.pop_first().filter(|_| sides.is_empty())
    }
}
