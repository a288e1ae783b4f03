//! A review of the audit design rather than of its rows. Each item has the DDL that would mend it, never run.

mod access;
mod schema;

use crate::error::Result;
use crate::investigate::Session;
use crate::model::{Role, Severity, Shape, Source, Table, Term, Track, quote_identifier, quote_literal};
use crate::store::postgres::design::Fact;
use crate::store::sql;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Review {
    pub findings: Vec<Item>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Item {
    pub kind: String,
    pub severity: Severity,
    pub table: String,
    pub message: String,
    pub ddl: String,
}

impl Review {
    pub fn fails(&self) -> bool {
        self.findings.iter().any(|item| item.severity != Severity::Info)
    }
}

struct Doctor<'a> {
    source: &'a Arc<Source>,
    tracks: Vec<Track>,
    facts: &'a [Fact],
    items: &'a mut Vec<Item>,
}

pub fn review(session: &mut Session, tables: &[String]) -> Result<Review> {
    session.layout.require_history()?;
    let named = session.layout.sources_of(tables)?;
    let is_wanted = |table: &str| named.is_empty() || named.iter().any(|source| source.name().to_string() == table);
    if let Some(mut kept) = session.file().and_then(|file| file.review.clone()) {
        session
            .layout
            .sources
            .clone()
            .iter()
            .filter(|source| is_wanted(&source.name().to_string()))
            .for_each(|source| session.disclose(source));
        kept.findings.retain(|item| is_wanted(&item.table));
        return Ok(kept);
    }
    let sources: Vec<Arc<Source>> =
        session.layout.sources.iter().filter(|source| is_wanted(&source.name().to_string())).cloned().collect();
    let lives = sources.iter().flat_map(|source| source.live_tables());
    let reachable = sources
        .iter()
        .map(|source| source.table())
        .chain(lives.map(|live| &**live))
        .filter(|table| table.columns.iter().any(|c| !c.denied));
    let facts = session.server("the database's design")?.design_facts(reachable.map(|table| &table.name))?;
    let mut findings = Vec::new();
    for source in &sources {
        session.disclose(source);
        let mut doctor = Doctor {
            source,
            tracks: session.layout.tracks_of(source).cloned().collect(),
            facts: &facts,
            items: &mut findings,
        };
        doctor.columns();
        doctor.constraints();
        doctor.indexes();
        doctor.access();
        doctor.secrets(session)?;
        for track in doctor.tracks.clone() {
            doctor.live_table(session, &track)?;
        }
    }
    findings.sort_by_key(|item| item.severity);
    Ok(Review { findings })
}

impl Doctor<'_> {
    fn say(&mut self, kind: &str, severity: Severity, message: String, ddl: String) {
        self.items.push(Item { kind: kind.into(), severity, table: self.source.name().to_string(), message, ddl });
    }

    fn quoted(&self, term: &Term) -> String {
        let relation = &self.source.relation;
        // Without the joins, a column is written with no alias, as DDL needs it.
        let alone = crate::model::Relation::of(relation.table.clone());
        sql::Writer::for_people(if relation.join_of(term.slot).is_some() { relation } else { &alone }).term(term)
    }

    fn own(&self, role: Role) -> Option<Term> {
        self.source.term(role).filter(|term| self.source.relation.join_of(term.slot).is_none()).cloned()
    }

    fn entity_terms(&self) -> Vec<Term> {
        self.own(Role::Type).into_iter().chain(self.source.key.clone()).collect()
    }

    fn facts_on<'f>(facts: &'f [Fact], table: &Table, kind: &'f str) -> impl Iterator<Item = &'f Fact> + use<'f> {
        let name = table.name.bound();
        facts.iter().filter(move |fact| fact.kind == kind && (fact.table == name || fact.table.is_empty()))
    }

    fn live_table(&mut self, session: &mut Session, track: &Track) -> Result<()> {
        let (source, table) = (self.source.clone(), self.source.name().quoted());
        let Some(live) = track.live_table() else { return Ok(()) };
        let secured = |table: &Table| Self::facts_on(self.facts, table, "secured").next().is_some();
        if secured(live) && !secured(source.table()) {
            let ddl =
                format!("ALTER TABLE {table} ENABLE ROW LEVEL SECURITY; -- then repeat the policies of the live table");
            self.say(
                "row-security",
                Severity::Warning,
                format!("{} has row security, but its history shows every row", live.name),
                ddl,
            );
        }
        self.triggers(live);
        if !track.subject.mirrors {
            return Ok(());
        }
        if !source.is_lossy() && source.shape != Shape::Deltas {
            let lacking = live
                .columns
                .iter()
                .filter(|column| source.table().column(&column.name).is_none() && !track.is_key(&column.name));
            let (names, steps): (Vec<&str>, Vec<String>) = lacking
                .map(|column| {
                    (
                        &*column.name,
                        format!(
                            "ADD COLUMN {} {}{}",
                            quote_identifier(&column.name),
                            column.sql_type,
                            if column.array { "[]" } else { "" }
                        ),
                    )
                })
                .unzip();
            if !names.is_empty() {
                let message = format!("lacks {} of {}, so changes to them leave no trace", names.join(", "), live.name);
                self.say(
                    "missing-column",
                    Severity::Warning,
                    message,
                    format!("ALTER TABLE {table} {};", steps.join(", ")),
                );
            }
        }
        // In these layouts a row that never changed has no history by design, or its key is not in the log.
        if source.reading.current_in_live()
            || source.has(Role::Link)
            || source.reading.opaque
            || (source.reading.new_values_from_later && !source.is_lossy())
        {
            return Ok(());
        }
        let siblings = session.layout.siblings(track);
        let others: Vec<Track> = siblings.filter(|other| other.subject.mirrors && !other.is(track)).cloned().collect();
        let server = session.server("its rows")?;
        let counted = server.count_without_history(track, live)?;
        // A log that only notes some rows' events lacks nothing, where another source records them all.
        let mut is_whole = |other: &Track| matches!(server.count_without_history(other, live), Ok(Some((0, _))));
        match counted {
            Some((0, _)) => {}
            Some(_) if source.has(Role::Type) && others.iter().any(&mut is_whole) => {}
            Some((count, unrecorded)) => {
                let message = format!(
                    "has no history for {} of {}; a first version of each would let a bypass show",
                    crate::model::names::count(count as usize, "row"),
                    live.name
                );
                self.say("no-history", Severity::Warning, message, backfill(track, live, &unrecorded));
            }
            None => session.warn(format!("rows of {} with no history could not be counted", live.name)),
        }
        Ok(())
    }
}

/// A first version for each of the live rows `l` that `unrecorded` picks; where the layout takes more than SQL, their list.
fn backfill(track: &Track, live: &Table, unrecorded: &str) -> String {
    let source = &track.source;
    let own = |slot: usize| quote_identifier(&source.relation.column(slot).name);
    let copied = |name: &str| Some(format!("l.{}", quote_identifier(&live.column(name)?.name)));
    let key = source
        .key
        .iter()
        .zip(&track.subject.key_names)
        .filter_map(|(term, name)| Some((own(term.slot), copied(name)?)));
    let fields = source
        .fields
        .iter()
        .filter(|_| !source.is_lossy())
        .filter_map(|field| Some((own(field.slot), copied(&field.name)?)));
    let stored_type = track.subject.stored.first().map(|stored| quote_literal(&stored.name)).unwrap_or_default();
    let is_letter = source.term(Role::Op).is_some_and(|term| source.relation.column(term.slot).sql_type == "bpchar")
        || source.shape == Shape::Periods;
    let set = [
        (Role::Type, stored_type.as_str()),
        (Role::At, "now()"),
        (Role::From, "now()"),
        (Role::Period, "tstzrange(now(), NULL)"),
        (Role::Op, if is_letter { "'I'" } else { "'INSERT'" }),
        (Role::Version, "1"),
        (Role::Current, "true"),
        (Role::After, "to_jsonb(l)"),
    ];
    let roles = set.into_iter().filter_map(|(role, value)| Some((own(source.term(role)?.slot), value.to_owned())));
    if !["scd2", "row-copies", "row-images", "row-versions"].contains(&source.convention.as_str())
        || source.relation.joins.iter().any(|join| join.alias != "actor")
    {
        return format!("SELECT l.* {unrecorded}; -- save each once through {}", source.convention);
    }
    let (columns, values): (Vec<String>, Vec<String>) =
        key.chain(fields).chain(roles).collect::<indexmap::IndexMap<_, _>>().into_iter().unzip();
    format!(
        "INSERT INTO {} ({}) SELECT {} {unrecorded};",
        source.name().quoted(),
        columns.join(", "),
        values.join(", ")
    )
}
