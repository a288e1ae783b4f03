//! Answers about all entities of a type: snapshots and durations.

use super::change::{Fields, brief, csv_field, csv_value};
use super::{count, header, or_empty};
use crate::investigate::durations::{Durations, Stay, Total};
use crate::investigate::snapshot::{self, Snapshot};
use crate::model::{Instant, Op, Span, Value};
use crate::output::json::{List, object};
use crate::output::{Block, Cell, Printable, Row, Table, Tone, View};
use indexmap::IndexSet;
use serde_json::json;

object!(snapshot::Row, |own| {
    "entity": own.entity, "status": own.status, "state": Some(&own.values).filter(|values| !values.is_empty()), "unknown": own.unknown,
    "against_status": own.compared.as_ref().map(|(status, _)| status), "fields": own.compared.as_ref().map(|(_, fields)| Fields(fields)),
    "warnings": own.warnings,
});

object!(Snapshot, |own| {
    "type": own.kind, "as_of": own.at, "known_at": own.known_at, "against": own.against.map(|(at, _)| at),
    "against_known_at": own.against.and_then(|(_, known)| known), "group_by": own.group_by,
    "groups": own.group_by.as_ref().map(|_| List(own.groups.iter().map(|(value, [here, there])| {
        json!({"value": value, "known": value.is_some(), "count": here, "against_count": own.against.map(|_| there)})
    }))),
    "entities": own.group_by.is_none().then_some(&own.rows), "next": own.next,
});

impl Snapshot {
    fn fields(&self) -> IndexSet<&str> {
        self.rows.iter().flat_map(|row| row.values.keys().chain(&row.unknown)).map(|name| &**name).collect()
    }

    pub fn heading(&self, view: &View) -> String {
        let side = |at: Instant, known: Option<Instant>| {
            format!(
                "{}{}",
                at.shown(view.zone),
                or_empty(known.map(|known| format!(" as known at {}", known.shown(view.zone))))
            )
        };
        format!(
            "{} as of {}{}",
            self.kind,
            side(self.at, self.known_at),
            or_empty(self.against.map(|(at, known)| format!(", against {}", side(at, known))))
        )
    }

    pub fn table(&self, view: &View) -> Table {
        let value =
            |value: Option<&Value>| value.map_or(Cell::toned(Tone::Warning, "?"), |value| brief(value, view).into());
        let (headers, rows): (Vec<&str>, Vec<Row>) = if let Some(field) = &self.group_by {
            let rows = self.groups.iter().map(|(own, [here, there])| {
                Row::of([value(own.as_ref()), here.to_string().into(), or_empty(self.against.map(|_| there)).into()])
            });
            (vec![field, "count", "against"], rows.collect())
        } else if self.against.is_some() {
            let row = |row: &snapshot::Row| {
                let (status, fields) = row.compared.as_ref()?;
                let (here, there) =
                    (row.status >= crate::history::Status::Known, *status >= crate::history::Status::Known);
                let changed = fields
                    .iter()
                    .filter(|_| here && there)
                    .flat_map(|field| super::diff::lines(field, Op::Update, view));
                let changed = changed.fold(Cell::default(), |line, (name, change)| {
                    line.and(Tone::Accent, format!("{name} ")).then(change).and(Tone::Plain, "  ")
                });
                let whole = if here {
                    Cell::toned(Tone::Removed, format!("- then {}", status.describe()))
                } else {
                    Cell::toned(Tone::Added, format!("+ first {}", row.status.describe()))
                };
                Some(Row::of([
                    Cell::toned(Tone::Accent, row.entity.to_string()),
                    if here && there { changed } else { whole },
                ]))
            };
            (vec!["entity", "difference"], self.rows.iter().filter_map(row).collect())
        } else {
            let mut fields = self.fields();
            fields.retain(|field| !view.hides(&self.kind, field));
            let row = |row: &snapshot::Row| {
                let entity = Cell::toned(Tone::Accent, row.entity.to_string())
                    .and(Tone::Warning, if row.warnings.is_empty() { "" } else { " !" });
                Row::of([entity].into_iter().chain(fields.iter().map(|field| value(row.values.get(*field)))))
            };
            (["entity"].into_iter().chain(fields.iter().copied()).collect(), self.rows.iter().map(row).collect())
        };
        Table::new(&headers, rows)
    }
}

impl Printable for Snapshot {
    const LISTS: &'static [&'static str] = &["groups", "entities"];

    fn document(&self, view: &View) -> Vec<Block> {
        let total =
            if self.group_by.is_some() { self.groups.iter().map(|(_, [here, _])| here).sum() } else { self.rows.len() };
        [Block::title(format!("{}: {}", self.heading(view), count(total, "entity"))), Block::Table(self.table(view))]
            .into()
    }

    fn csv(&self) -> Vec<Vec<String>> {
        if let Some(field) = &self.group_by {
            let rows = self.groups.iter().map(|(value, [here, there])| {
                vec![csv_value(value.as_ref()), here.to_string(), or_empty(self.against.map(|_| there))]
            });
            return [header(&[field, "count", "against_count"])].into_iter().chain(rows).collect();
        }
        if self.against.is_some() {
            let rows = self.rows.iter().flat_map(|row| {
                let fields = row.compared.iter().flat_map(|(_, fields)| fields);
                fields.map(|field| [row.entity.to_string()].into_iter().chain(csv_field(field)).collect())
            });
            return [header(&["entity", "field", "value", "against"])].into_iter().chain(rows).collect();
        }
        let fields = self.fields();
        let rows = self.rows.iter().map(|row| {
            [row.entity.to_string()]
                .into_iter()
                .chain(fields.iter().map(|field| csv_value(row.values.get(*field))))
                .collect()
        });
        [["entity"].iter().chain(&fields).map(|name| (*name).to_owned()).collect()].into_iter().chain(rows).collect()
    }
}

object!(Total, |own| { "value": own.value, "entities": own.entities, "stays": own.stays, "total_seconds": own.total.seconds(), "longest_seconds": own.longest.seconds() });

object!(Stay, |own| {
    "entity": own.entity, "value": own.value, "from": own.period.from, "to": (!own.ongoing).then_some(own.period.to),
    "seconds": own.period.length().seconds(), "deadline": own.deadline, "over_by_seconds": own.excess.map(Span::seconds),
});

object!(Durations, |own| {
    "subject": own.subject, "field": own.field, "until": own.until, "totals": List(own.totals.values()),
    "stays": own.stays, "next": own.next,
});

impl Durations {
    pub fn totals_table(&self, view: &View) -> Table {
        let rows = self.totals.values().map(|own| {
            let numbers = [
                own.entities.to_string(),
                own.stays.to_string(),
                own.total.to_string(),
                Span(own.total.0 / own.stays.max(1) as i64).to_string(),
                own.longest.to_string(),
            ];
            Row::of([brief(&own.value, view)].into_iter().chain(numbers).map(Cell::from))
        });
        Table::new(&[&self.field, "entities", "stays", "total", "mean", "longest"], rows)
    }

    pub fn stays_table(&self, view: &View) -> Table {
        let rows = self.stays.iter().map(|own| {
            let to = if own.ongoing { Cell::dim("ongoing") } else { own.period.to.wall(view.zone).into() };
            let excess = Cell::toned(Tone::Error, or_empty(own.excess.map(|excess| format!("! {excess}"))));
            Row::of([
                Cell::toned(Tone::Accent, own.entity.to_string()),
                brief(&own.value, view).into(),
                own.period.from.wall(view.zone).into(),
                to,
                own.period.length().to_string().into(),
                excess,
            ])
        });
        Table::new(&["entity", &self.field, "from", "to", "for", "over by"], rows)
    }
}

impl Printable for Durations {
    const LISTS: &'static [&'static str] = &["stays"];

    fn document(&self, view: &View) -> Vec<Block> {
        let title = Block::title(format!(
            "{}: time in each {} until {}",
            self.subject,
            self.field,
            self.until.shown(view.zone)
        ));
        let stays = (!self.stays.is_empty()).then(|| Block::Table(self.stays_table(view)));
        [title, Block::Table(self.totals_table(view))].into_iter().chain(stays).collect()
    }

    fn csv(&self) -> Vec<Vec<String>> {
        let seconds = |span: Span| span.seconds().to_string();
        let totals = self.totals.values().map(|own| {
            vec![
                "total".into(),
                self.subject.clone(),
                csv_value(Some(&own.value)),
                String::new(),
                String::new(),
                seconds(own.total),
                String::new(),
            ]
        });
        let stays = self.stays.iter().map(|own| {
            let (to, excess) = (or_empty((!own.ongoing).then_some(own.period.to)), or_empty(own.excess.map(seconds)));
            vec![
                "stay".into(),
                own.entity.to_string(),
                csv_value(Some(&own.value)),
                own.period.from.to_string(),
                to,
                seconds(own.period.length()),
                excess,
            ]
        });
        [header(&["row", "entity", "value", "from", "to", "seconds", "over_by_seconds"])]
            .into_iter()
            .chain(totals)
            .chain(stays)
            .collect()
    }
}
