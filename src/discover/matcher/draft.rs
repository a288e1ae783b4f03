//! One possible reading of a table, with what is still to be proved of it.

use super::joins::KEY_ROW;
use super::{REQUEST, side_of};
use crate::config::{Mirror, Trial};
use crate::model::{Column, Kind, Record, Role, Side, Source, Table, TableName, Term};
use std::{collections::BTreeSet, sync::Arc};

/// A source before its rows have been sampled and its entity types found.
#[derive(Clone)]
pub struct Draft {
    pub source: Source,
    pub mirror: Mirror,
    /// The live table whose columns this one copies.
    pub twin: Option<Arc<Table>>,
    /// The live table that its name points to and whose key it holds.
    pub live: Option<Arc<Table>>,
    /// Its twin is cut down to the few columns that it may be keeping.
    pub is_excerpt: bool,
    /// A survey has shown that its payloads name the fields of a live table.
    pub names_live_fields: bool,
    /// Other sets of slots that might be the key.
    pub other_keys: Vec<Vec<usize>>,
    /// In a shared log, the slots that may be filled in place of the key.
    pub stand_ins: Vec<usize>,
    pub key_is_a_guess: bool,
    /// Why it is refuted, unless its newest rows equal the live ones.
    pub unproven: Option<String>,
    /// The live rows have borne it out, so its trial can only amend it.
    pub is_proved: bool,
    /// What a sample shows to be wrong with it. It stands only if no better reading is deduced.
    pub fault: Option<String>,
    /// None of its live columns moves in a sample, and it has others; or its payloads may be one live column's values.
    pub may_hold_more: bool,
    pub trial: Option<Trial>,
    pub configured: bool,
    /// The config says what its payloads hold.
    pub dictated: bool,
    /// The roles that the config sets or takes away.
    pub given: Vec<Role>,
    /// The keys of `reading` that the config sets.
    pub given_reading: Vec<String>,
    /// Its convention expects old rows, but a sample may show new ones.
    pub presumes_old_rows: bool,
    /// Which row an update stores, where a trigger or a name says so. Unlike `image` in the config, it leaves the trials to run.
    pub stored_side: Option<Side>,
    /// Rows to hold against the live tables, once those are known.
    pub sampled: Vec<Record>,
    /// The names in sampled payloads, where the key has to be found there.
    pub members: BTreeSet<String>,
    /// What sampled rows call their fields, in a log with a row for each or with several parents.
    pub labels: BTreeSet<String>,
}

impl Draft {
    /// It holds the values of an entity's rows, rather than events or columns that may be anything.
    pub fn records_rows(&self) -> bool {
        self.source.holds_state() && (!self.source.is_copy() || self.twin.is_some() || self.names_live_fields)
    }

    pub fn payloads(&self) -> impl Iterator<Item = &Term> {
        Role::IMAGES.into_iter().filter_map(|role| self.source.term(role))
    }

    /// Its payloads may turn out to be plain values.
    pub fn hopes_for_payloads(&self) -> bool {
        let is_text = |term: &Term| self.source.relation.column(term.slot).kind == Kind::Text;
        matches!(self.trial, Some(Trial::Payloads | Trial::Snapshots))
            && (self.payloads().all(is_text) || self.live_with_its_payloads().is_some())
    }

    /// Its live table, if that has a JSON column of each payload's name: `content`, or `value` for `old_value`.
    pub fn live_with_its_payloads(&self) -> Option<&Table> {
        let live = self.live.as_deref().filter(|_| self.mirror == Mirror::Never && !self.dictated)?;
        let is_live = |term: &Term| {
            let name = &self.source.relation.column(term.slot).name;
            let column = live.column_like(&side_of(name).map_or(name.to_string(), |(_, base)| base));
            let is_document =
                |column: &Column| column.kind == Kind::Json || (column.kind == Kind::Text && column.name == *name);
            term.path.is_empty() && column.is_some_and(is_document)
        };
        self.payloads().all(is_live).then_some(live)
    }

    /// The other tables that this source is read with.
    pub fn helpers(&self) -> Vec<TableName> {
        let joins = self.source.relation.joins.iter().filter(|join| join.each.is_none());
        let joined = joins.filter(|join| !["actor", REQUEST, KEY_ROW].contains(&&*join.alias)).map(|join| &join.table);
        let twin =
            self.twin.iter().map(|twin| &twin.name).filter(|twin| *twin != self.source.name() && !self.is_excerpt);
        joined.chain(twin).cloned().collect()
    }
}
