//! From what triggers put into a log's columns to its convention and roles, if it is history at all.

use super::body::Origin;
use super::fills::{Fills, put_into};
use crate::config::vocabulary;
use crate::decode::op_of;
use crate::discover::findings::Findings;
use crate::discover::{hints, twins};
use crate::model::{FieldColumn, Op, Reading, Role, Shape, Side, Source, names};
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};

impl Fills<'_> {
    /// Whether more than this share of the one live table's telling columns is copied.
    fn copies_over(&self, share: f32) -> bool {
        let [live] = self.lives[..] else { return false };
        let (shared, all) = twins::likeness(live, |name| self.fields.iter().any(|field| *field.name == *name));
        shared as f32 > all as f32 * share
    }

    /// The slot that has the whole row, unless the columns beside it are a copy already.
    pub fn image(&self) -> Option<usize> {
        self.only(|origin| matches!(origin, Origin::Row(_))).filter(|_| !self.copies_over(0.5))
    }

    /// The database's user may be that of a pool, beside a column for the person.
    pub fn actor(&self) -> Option<usize> {
        self.only(|origin| *origin == Origin::User).filter(|_| !self.has_column("actor") && !self.has_column("user"))
    }

    /// A ledger's `add` and `remove` are no operations: an update has to be called one.
    fn op(&self) -> Option<usize> {
        let meaning = |origin: &Origin| match origin {
            Origin::Text(word) => op_of(word, &Reading::default(), ""),
            other => (*other == Origin::Op).then_some(Op::Update),
        };
        let slot = self.only(|origin| meaning(origin).is_some())?;
        put_into(slot, self.updates()).iter().any(|word| meaning(word) == Some(Op::Update)).then_some(slot)
    }

    /// A column that is named for this role, and is no copy.
    fn has_column(&self, word: &str) -> bool {
        vocabulary().words[word].first_in(self.log).is_some_and(|slot| !self.copies(slot))
    }

    /// Any trigger may pass a few values on, as to a table of refunds or of stock movements.
    fn keeps_versions(&self) -> bool {
        let fields = &self.fields;
        let is_called = |words| hints::is_hinted(&self.log.name, words);
        let keeps_old_value = |field: &FieldColumn| {
            field.side == Some(Side::Before) && names::mentions(&self.log.columns[field.slot].name, &field.name)
        };
        let is_meant = self.op().is_some()
            || self.copies_over(0.75)
            || is_called(&vocabulary().version_words)
            || (is_called(&vocabulary().history_words) && self.has_column("op"))
            || fields.iter().all(keeps_old_value);
        // An old row may well be signed with the new `updated_by`.
        let values = fields.iter().filter(|field| !vocabulary().is_boilerplate(&field.name));
        let slots: Vec<usize> = values.map(|field| field.slot).collect();
        let has_values = fields.iter().any(|field| !vocabulary().is_person(&field.name));
        let is_each_once = fields.iter().map(|field| &field.name).collect::<BTreeSet<_>>().len() == fields.len();
        is_meant && has_values && is_each_once && self.side(&slots).is_some()
    }

    /// Only deletes add to it.
    pub fn is_bin(&self) -> bool {
        self.rows.iter().all(|row| row.op == Op::Delete)
    }

    /// The convention for its values, and the roles of its payloads.
    fn values(&self) -> Option<(&'static str, Vec<(Role, usize)>)> {
        let [before, after] = [Side::Before, Side::After].map(|side| self.only(|origin| *origin == Origin::Row(side)));
        match (before.zip(after), self.image()) {
            (Some((before, after)), _) => Some(("row-images", vec![(Role::Before, before), (Role::After, after)])),
            (_, Some(image)) => Some(("snapshots", vec![(Role::Image, image)])),
            _ if self.is_bin() => self.copies_over(0.75).then(|| ("row-versions", Vec::new())),
            _ if !self.pairs().is_empty() => Some(("column-pairs", Vec::new())),
            _ if !self.keeps_versions() => None,
            _ if self.op().is_some() || self.has_column("op") => Some(("row-copies", Vec::new())),
            _ => Some(("row-versions", Vec::new())),
        }
    }

    /// `known` is how the log has been read so far. If that shows its payloads, it keeps its convention.
    pub fn findings(&self, known: Option<&Source>) -> Option<Findings> {
        let [typed, at] = [Origin::Table, Origin::Now].map(|origin| self.only(|own| *own == origin));
        let found = [(Role::Op, self.op()), (Role::Type, typed), (Role::At, at), (Role::Actor, self.actor())];
        let mut roles: BTreeMap<Role, usize> =
            found.into_iter().filter_map(|(role, slot)| Some((role, slot?))).collect();
        if self.is_bin() {
            let is_own = |slot: &usize| self.log.columns[*slot].kind.is_time() && self.origins[*slot].is_empty();
            let at = at.or_else(|| (0..self.log.columns.len()).filter(is_own).exactly_one().ok())?;
            roles.extend([(Role::At, at), (Role::Deleted, at)]);
        }
        let named = known.filter(|source| source.is_lossy() && source.holds_state());
        let (convention, payloads) = match named {
            Some(source) => (&*source.convention, Vec::new()),
            None => self.values()?,
        };
        if named.is_none() && payloads.is_empty() {
            // Others may write to it too: about other types, or events that leave its columns empty.
            let is_shared = match roles.remove(&Role::Type) {
                Some(_) => self.pairs().is_empty() && !self.copies_over(0.5),
                None => self.has_column("type"),
            };
            if is_shared || (known.is_some_and(|source| source.shape == Shape::Events) && self.op().is_none()) {
                return None;
            }
        }
        let earlier = known.filter(|source| payloads.is_empty() && source.has_columns_of_values());
        roles.extend(payloads);
        let name = |slot: usize| self.log.columns[slot].name.to_string();
        let part = |slot: usize| self.key_pair(slot).map_or_else(|| name(slot), |pair| pair.map(name).join("|"));
        let key: Vec<String> = self.key().into_iter().flatten().map(part).collect();
        let live = match self.lives[..] {
            _ if roles.contains_key(&Role::Type) => None,
            [live] => Some(live.name.clone()),
            _ => return None,
        };
        let mut origins = self.rows.iter().flat_map(|row| row.slots.values().flatten());
        let holds_rows = origins.any(|origin| matches!(origin, Origin::Row(_)));
        // A child's trigger may write to its parent's log, under the parent's key.
        let is_keyed = !key.is_empty() || (holds_rows && known.is_none_or(|source| source.key.is_empty()));
        let is_once_only = self.log.unique_keys().any(|unique| unique.iter().all(|name| key.contains(name)));
        let roles = roles.into_iter().map(|(role, slot)| (role, name(slot))).collect();
        let earlier_fields = earlier.iter().flat_map(|source| &source.fields);
        let values = earlier_fields.map(|field| field.slot).filter(|slot| self.copies(*slot)).map(name).collect();
        (is_keyed && (self.is_bin() || !is_once_only)).then(|| Findings {
            convention: Some(convention.into()),
            roles,
            key,
            live,
            header: None,
            values,
        })
    }
}
