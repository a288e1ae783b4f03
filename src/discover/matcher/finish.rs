//! From cast roles to a draft source: its row id, its fields and how it is read.

use super::{Draft, Matcher, side_of};
use crate::config::{Lives, Mirror, Trial, vocabulary};
use crate::discover::{hints, keys};
use crate::error::Result;
use crate::model::{
    Column, Deletes, FieldColumn, Kind, Notation, Role, Shape, Side, Source, Storage, Table, Term, names,
};
use std::sync::Arc;

/// A row has a status from the start, even where the column allows NULL.
fn pairs_only_status(fields: &[FieldColumn]) -> bool {
    let mut paired = fields.iter().filter(|field| field.side.is_some()).peekable();
    paired.peek().is_some() && paired.all(|field| vocabulary().calls("status", &field.name))
}

impl Matcher<'_> {
    pub fn is_bookkeeping(&self, slot: usize) -> bool {
        let column = &self.setting.table.columns[slot];
        let own = self
            .convention
            .bookkeeping
            .all()
            .chain(self.convention.columns.all())
            .chain(vocabulary().connection.all().filter(|_| self.setting.twin.is_some()))
            .any(|pattern| self.fits(pattern, slot));
        let configured = self
            .setting
            .spec
            .is_some_and(|spec| spec.bookkeeping.iter().any(|pattern| names::matches(pattern, &column.name)));
        configured
            || (own
                && !self.is_in_twin(&column.name)
                && !(self.convention.live.is_some() && self.any_has(&column.name)))
    }

    /// `dml_seq` beside `dml_type`, in a copy of a table that has neither.
    fn is_named_like_a_role(&self, slot: usize) -> bool {
        let columns = &self.setting.table.columns;
        let prefix = |column: &Column| {
            Some(names::words(&column.name)).filter(|words| words.len() > 1).map(|mut words| words.remove(0))
        };
        let Some(own) = prefix(&columns[slot]).filter(|_| self.is_extra(&columns[slot].name)) else { return false };
        let may_share = |other: &usize| self.setting.flats[*other].starts_with(&own);
        let kin = || {
            columns
                .iter()
                .enumerate()
                .filter(|(other, column)| may_share(other) && prefix(column).as_ref() == Some(&own))
        };
        kin().all(|(_, column)| self.is_extra(&column.name))
            && kin().any(|(other, _)| self.is_taken(other) && !self.key.contains(&Term::slot(other)))
    }

    /// In a copy: an `id` that is no field of the live table, or `old_price` beside `price`.
    fn is_own_column(&self, slot: usize) -> bool {
        let (table, twin) = (self.setting.table, self.setting.twin.as_deref());
        let name = &table.columns[slot].name;
        let is_copied = |base: &str| {
            table
                .columns
                .iter()
                .any(|column| names::flat(&column.name) == names::flat(base) && !self.is_extra(&column.name))
        };
        let repeats = side_of(name).is_some_and(|(side, base)| side == Side::Before && is_copied(&base));
        let is_live_key = twin.is_some_and(|twin| twin.primary_key == [&**name]);
        ((self.is_extra(name) || is_live_key) && self.setting.flats[slot] == "id") || (self.is_extra(name) && repeats)
    }

    /// `customer_sk` beside the key `customer_id`, in a warehouse that declares no primary key.
    fn is_surrogate(&self, slot: usize) -> bool {
        let flat = &self.setting.flats[slot];
        let of = ["sk", "surrogatekey", "key"].iter().find_map(|suffix| flat.strip_suffix(suffix));
        let mut keyed = self.key.iter().filter_map(|term| keys::identified(&self.relation.column(term.slot).name));
        self.convention.shape == Shape::Periods
            && (flat == "surrogatekey"
                || keyed.any(|entity| Some(&*names::flat(&entity)) == of.map(|of| of.strip_suffix("id").unwrap_or(of))))
    }

    pub(super) fn fields(&self, twin: Option<&Table>) -> Vec<FieldColumn> {
        let table = self.setting.table;
        if let Some(prefix) = &self.convention.field_prefix {
            let readable = table.columns.iter().enumerate().filter(|(_, column)| !column.denied);
            let named = readable.filter_map(|(slot, column)| Some((slot, column.name.strip_prefix(prefix)?)));
            return named.map(|(slot, name)| FieldColumn { slot, name: name.into(), side: None }).collect();
        }
        let bounds = |slot| {
            [Role::From, Role::To, Role::Period]
                .iter()
                .any(|role| self.roles.get(role).is_some_and(|terms| terms[0].slot == slot))
        };
        let live_key = twin.map(keys::of_live).unwrap_or_default();
        let is_field = |slot: &usize| {
            let column = &table.columns[*slot];
            let copied = twin.is_some_and(|twin| twin.column(&column.name).is_some())
                && !live_key.iter().any(|key| **key == *column.name);
            let own = self.is_taken(*slot)
                || self.is_named_like_a_role(*slot)
                || self.is_own_column(*slot)
                || self.is_surrogate(*slot)
                || table.primary_key == [&*column.name]
                || self.relation.joins.iter().any(|join| join.on == *slot);
            let is_key = self.key.iter().any(|term| term.path.is_empty() && term.slots().any(|own| own == *slot));
            // No two versions could share its value.
            let is_row_id = twin.is_some()
                && hints::is_hinted(&table.name, &vocabulary().version_words)
                && column.kind == Kind::Uuid
                && table.is_unique(&column.name);
            !column.denied
                && !is_row_id
                && !is_key
                && !bounds(*slot)
                && !self.is_bookkeeping(*slot)
                && (copied || self.is_found_value(&column.name) || !own)
        };
        let slots: Vec<usize> =
            (0..table.columns.len()).filter(is_field).filter(|_| self.convention.mirror != Mirror::Itself).collect();
        let field = |slot: &usize| {
            let name = &table.columns[*slot].name;
            let sided = (self.convention.shape == Shape::Deltas).then(|| self.paired(*slot)).flatten();
            FieldColumn {
                slot: *slot,
                side: sided.as_ref().map(|(side, _)| *side),
                name: sided.map_or(name.clone(), |(_, base)| base.into()),
            }
        };
        slots.iter().map(field).collect()
    }

    pub(super) fn finish(&self, choice: super::key::Choice) -> Result<Draft> {
        let (setting, convention, table) = (self.setting, self.convention, self.setting.table);
        let mut roles = self.roles.clone();
        roles.remove(&Role::Key);
        roles.retain(|role, terms| *role != Role::Namespace || self.roles.get(&Role::Type) != Some(terms));
        let row_id: Vec<usize> =
            table.unique_keys().next().into_iter().flatten().filter_map(|name| table.position(name)).collect();
        // A partitioned table has its time in the primary key only because it must.
        let beside_time: Vec<usize> =
            row_id.iter().copied().filter(|slot| !table.columns[*slot].kind.is_time()).collect();
        let is_own_id = table.storage == Storage::Partitioned
            && matches!(beside_time[..], [slot] if !self.key.contains(&Term::slot(slot)));
        let row_id = if is_own_id { beside_time } else { row_id };
        if let ([slot], true) =
            (&row_id[..], convention.roles.contains_key(&Role::EventId) && !self.is_configured(Role::EventId))
        {
            roles.entry(Role::EventId).or_insert(vec![Term::slot(*slot)]);
        }
        let counted = row_id
            .iter()
            .filter(|slot| table.columns[**slot].kind == Kind::Integer && !self.key.contains(&Term::slot(**slot)));
        if let ([slot], false) = (&counted.collect::<Vec<_>>()[..], self.is_configured(Role::Sequence)) {
            let is_counter = row_id.len() == 1 || setting.flats[**slot] == "id" || convention.shape != Shape::Periods;
            if is_counter && roles.get(&Role::Version).is_none_or(|terms| terms[0].slot != **slot) {
                roles.entry(Role::Sequence).or_insert(vec![Term::slot(**slot)]);
            }
        }
        let is_place =
            |slot: &usize| self.relation.is_listed(*slot) && self.relation.column(*slot).kind == Kind::Integer;
        let places: Vec<usize> =
            (0..self.relation.width()).filter(|slot| !row_id.is_empty() && is_place(slot)).collect();
        let row_id = [row_id, places].concat();
        let mut reading = convention.reading.clone();
        // A delete that is noted only in a header has no row here.
        let is_own =
            |terms: &Vec<Term>| self.relation.join_of(terms[0].slot).is_none() || !roles.contains_key(&Role::Field);
        let names_deletes =
            roles.get(&Role::Op).is_some_and(is_own) && roles.get(&Role::Op) != roles.get(&Role::Action);
        if !names_deletes && !reading.holes_are_deletes && reading.deletes == Deletes::Always {
            reading.deletes = Deletes::Optional;
        }
        let mut fields = self.fields(choice.twin.as_deref());
        reading.inserts_from_null |= pairs_only_status(&fields);
        reading.zone = reading.zone.or(setting.config.zone);
        let mut reading =
            setting.spec.map_or(Ok(reading.clone()), |spec| spec.reading_over(&reading, &setting.config.file))?;
        if let Some(text) = roles.get(&Role::Changes).filter(|_| reading.notation == Some(Notation::Prose)).cloned() {
            roles.entry(Role::Comment).or_insert(text);
        }
        if roles.contains_key(&Role::Old) && !roles.contains_key(&Role::New) {
            reading.image = Some(Side::Before);
        }
        reading.new_values_from_later |= reading.image == Some(Side::Before)
            && !roles.contains_key(&Role::After)
            && !roles.contains_key(&Role::Changes);
        let shape = setting.spec.and_then(|spec| spec.shape).unwrap_or(convention.shape);
        let timed = if shape == Shape::Periods { &[Role::From, Role::Period][..] } else { &[Role::At] };
        if let Some(spec) = setting.spec.filter(|spec| spec.shape.is_some() || spec.convention.is_some())
            && convention.require.is_empty() != spec.convention.is_some()
            && !timed.iter().any(|role| roles.contains_key(role))
        {
            let hint = format!("Name the column under [source.roles]: {} = \"...\".", timed[0].word());
            return Err(setting.config.file.mistake(&[&spec.table], format!("`{}` has no time", spec.table), hint));
        }
        for field in fields.iter_mut().filter(|_| shape != Shape::Events) {
            field.name = reading.rename.get(&*field.name).map_or(field.name.clone(), |given| given.as_str().into());
        }
        let in_live = |term: &&Term| {
            choice.twin.as_ref().is_some_and(|twin| twin.column(&self.relation.column(term.slot).name).is_some())
        };
        let housekeeping = [Role::From, Role::To, Role::Period, Role::Entries]
            .into_iter()
            .filter_map(|role| roles.get(&role)?.first())
            .filter(in_live);
        let ignored = housekeeping.map(|term| self.relation.column(term.slot).name.to_string());
        let ignored = ignored.chain(setting.spec.iter().flat_map(|spec| spec.bookkeeping.clone())).collect();
        let seen = convention.require.iter().flat_map(|item| item.split('|')).filter_map(Role::named);
        let seen: indexmap::IndexSet<String> = seen
            .filter_map(|role| Some(format!("{} as {}", self.relation.spell(roles.get(&role)?.first()?), role.word())))
            .collect();
        // Discovery's own findings come as a spec too.
        let origin = if setting.spec.and(setting.config.spec_of(&setting.table.name)).is_some() {
            "set in the config".into()
        } else {
            format!("has {}", Vec::from_iter(seen).join(", "))
        };
        let source = Source {
            relation: Arc::new(self.relation.clone()),
            convention: convention.name.clone(),
            key: self.key.clone(),
            why: vec![origin, choice.why],
            doubts: self
                .doubt_of_date()
                .into_iter()
                .chain(self.doubt_of_range())
                .chain(self.doubt_of_second_period(choice.twin.as_deref()))
                .collect(),
            subjects: Vec::new(),
            subjects_complete: true,
            evidence: None,
            shape,
            roles,
            row_id,
            fields,
            ignored,
            reading,
        };
        let (mirror, configured) = (convention.mirror, setting.spec.is_some());
        // A `start_date` that both tables have may be a value, and a number may count revisions.
        let is_vague = |from: &Term| {
            !self.relation.kind(from).is_time()
                || ["own_start", "known_from"].iter().all(|word| !vocabulary().calls(word, &self.relation.spell(from)))
        };
        let is_in_doubt =
            mirror == Mirror::Required && shape == Shape::Periods && source.term(Role::From).is_some_and(is_vague);
        let trial = convention.sample.or(is_in_doubt.then_some(Trial::Periods));
        let dictated = Role::IMAGES.iter().any(|role| self.is_configured(*role))
            || setting.spec.is_some_and(|spec| spec.shape.is_some());
        Ok(Draft {
            source,
            mirror,
            trial,
            configured,
            dictated,
            given: setting.spec.iter().flat_map(|spec| spec.roles.keys().copied()).collect(),
            given_reading: setting.spec.iter().flat_map(|spec| spec.reading.keys().cloned()).collect(),
            presumes_old_rows: convention.reading.image == Some(Side::Before)
                && setting.spec.is_none_or(|spec| !spec.reading.contains_key("image")),
            sampled: Vec::new(),
            members: Default::default(),
            labels: Default::default(),
            is_excerpt: false,
            unproven: None,
            may_hold_more: false,
            fault: None,
            is_proved: false,
            stored_side: None,
            names_live_fields: false,
            twin: choice.twin,
            live: choice.live,
            other_keys: choice.others,
            stand_ins: choice.stand_ins,
            key_is_a_guess: choice.guessed,
        })
    }
}
