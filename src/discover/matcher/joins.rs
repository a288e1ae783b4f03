//! The other tables that a source is read with: revisions, headers, types and actors' names.

use super::{Found, Matcher};
use crate::config::{JoinSpec, Patterns, vocabulary};
use crate::discover::keys;
use crate::discover::{hints, shelf::Shelf};
use crate::model::{Column, ForeignKey, Join, Kind, Role, Slot, Table, Term, names};
use itertools::Itertools;
use std::sync::Arc;

/// The alias of the join that `header` finds.
pub const HEADER: &str = "header";
/// The alias of the row that has the key, among those of one header.
pub(super) const KEY_ROW: &str = "key";
/// The alias of the header's own header.
pub(super) const REQUEST: &str = "request";

/// A column that points to a row which stands for the whole revision, transaction or audit entry; with that row's table and key.
pub fn header(table: &Table, shelf: &Shelf, is_copied: impl Fn(&str) -> bool) -> Option<(usize, Arc<Table>, String)> {
    let is_header = |far: &Arc<Table>| {
        let others = ["transaction", "changeset", "commit"];
        let telling = hints::has_word(&far.name.name, &vocabulary().history_words)
            || others.iter().any(|word| names::flat(&far.name.name).contains(word))
            || (names::mentions(&far.name.name, "action") && vocabulary().words["field"].first_in(table).is_some());
        let has = |word: &str| vocabulary().words[word].first_in(far).is_some();
        // Changed fields with no time of their own can only have it from the one row that they refer to.
        let is_needed = table.foreign_keys.len() == 1
            && table.columns.iter().all(|column| !column.kind.is_time())
            && ["field", "old"].iter().all(|word| vocabulary().words[*word].first_in(table).is_some())
            && !far.foreign_keys.is_empty()
            && vocabulary().words["updated"].first_in(far).is_none()
            && vocabulary().words["at"].first_in(table).is_none();
        // A row that has a history named after it, with times of its own, is an entity.
        let is_subject = has("updated")
            && hints::has_word(&table.name.name, &vocabulary().version_words)
            && vocabulary().words["at"].first_in(table).is_some();
        far.name != table.name && (telling || is_needed || (has("type") && has("key") && !is_subject))
    };
    let declared = table.foreign_keys.iter().filter_map(|key| {
        let far = shelf.get(&key.table).filter(is_header)?;
        // Of a composite key, a part that is unique by itself finds the same row.
        let (own, to) = key.columns.iter().zip(&key.to).find(|(_, to)| key.to.len() == 1 || far.is_unique(to))?;
        Some((table.position(own)?, far, to.clone()))
    });
    // Rails declares no foreign key: `journal_id` in `journal_details` is enough.
    let named = table.columns.iter().enumerate().filter_map(|(slot, column)| {
        let of = keys::identified(&column.name)?;
        let parent = table.name.name.rsplit_once('_').map(|(parent, _)| parent).filter(|own| names::ends_in(own, &of));
        let kin = shelf.called(&of).into_iter().chain(parent.into_iter().flat_map(|own| shelf.called(own)));
        let kin = kin.filter(|far| far.name.schema == table.name.schema);
        let far = kin.filter_map(|far| shelf.get(&far.name)).find(is_header)?;
        (is_detail(table, &far) && far.primary_key.len() == 1).then(|| (slot, far.clone(), far.primary_key[0].clone()))
    });
    // A dictionary of fields has a model and an id too.
    let is_other =
        |name: &str| is_copied(name) || keys::identified(name).is_some_and(|of| ["field", "column"].contains(&&*of));
    declared.chain(named).find(|(slot, ..)| !is_other(&table.columns[*slot].name))
}

fn is_optional(table: &Table, key: &ForeignKey) -> bool {
    table.column(&key.columns[0]).is_some_and(|column| !column.required)
}

/// `snapshot_items` for `snapshots`.
fn is_detail(table: &Table, header: &Table) -> bool {
    names::flat(&table.name.name).starts_with(&names::root(&header.name.name))
}

/// `order_history`, whose child tables are parts of its versions; not `history` or `commits`.
fn is_history_of_one(table: &Table) -> bool {
    let is_hinted = hints::has_word(&table.name.name, &vocabulary().history_words);
    is_hinted && names::words(&table.name.name).iter().any(|word| !vocabulary().history_words.contains(word))
}

impl Matcher<'_> {
    pub(super) fn is_in_header(&self, required: &str) -> bool {
        self.convention.look_ups && matches!(required, "at" | "op")
    }

    /// Joins the table of types that this one, or the join with that alias, points to.
    fn join_types(&mut self, alias: Option<&str>) -> Option<()> {
        let near = self.table_of(alias.and_then(|alias| self.relation.join_called(alias)));
        let is_open = self.convention.roles.contains_key(&Role::Type) && !self.roles.contains_key(&Role::Type);
        let is_typed = || vocabulary().words["type_reference"].first_in(&near).is_some();
        let word = match is_open {
            true if is_typed() => "type_reference",
            true if self.lists_tables(&near) => "table_reference",
            _ => return None,
        };
        let patterns = |text: &str| Patterns::new(vec![text.to_owned()]);
        let on = patterns(&format!("@{word}"));
        let on = alias.map_or(on.clone(), |alias| on.through(alias));
        self.join("type", &JoinSpec { on, table: patterns("django_content_type"), to: None, only: None, each: false })?;
        self.cast(Role::Type, &patterns("type.@type_name"));
        self.cast(Role::Namespace, &patterns("type.app_label"));
        Some(())
    }

    /// Its `table_id` leads to the names of tables, by the names of the columns or because the type is said to be there.
    fn lists_tables(&self, near: &Table) -> bool {
        let Some(slot) = vocabulary().words["table_reference"].first_in(near) else { return false };
        let name = &near.columns[slot].name;
        let far = near.reference(name).and_then(|key| self.setting.shelf.get(&key.table));
        let is_named = name.starts_with("audit") || far.is_some_and(|far| far.column_like("table_name").is_some());
        self.is_configured(Role::Type) || (is_named && vocabulary().words["key"].first_in(near).is_some())
    }

    /// Joins a table of types and a header, where roles have to be looked for there.
    pub(super) fn look_up(&mut self) -> Option<()> {
        self.join_types(None);
        let has_type =
            |far: &Table| self.convention.roles.get(&Role::Type).and_then(|words| words.first_in(far)).is_some();
        let names_actor = |table: &Table| vocabulary().context[&Role::Actor].first_in(table).is_some();
        let is_of_revisions = |far: &Table| hints::is_bare_revisions(&far.name) && !is_detail(self.setting.table, far);
        let lacks = |role| !self.roles.contains_key(&role);
        let (slot, far, to) = header(self.setting.table, self.setting.shelf, |name| self.is_in_twin(name))
            .filter(|(_, far, _)| {
                lacks(Role::At)
                    || if lacks(Role::Type) {
                        has_type(far) || (is_of_revisions(far) && names_actor(far) && !names_actor(self.setting.table))
                    } else {
                        is_detail(self.setting.table, far)
                            && (lacks(Role::Key) || (names_actor(far) && !names_actor(self.setting.table)))
                    }
            })
            .filter(|(_, far, _)| self.convention.roles.contains_key(&Role::Op) || !is_history_of_one(far))?;
        // A header that is updated may stand for the entity, and have the time of its last change alone.
        let has_the_time = vocabulary().words["updated"].first_in(&far).is_none()
            || vocabulary().words["at"].first_in(self.setting.table).is_none();
        self.add_join(HEADER, (None, slot), far, to)?;
        self.join_types(Some(HEADER));
        // In a shared log, `record_id` may just lead to the header, which then has a key beside its own id.
        let far = self.table_of(self.relation.join_called(HEADER));
        let is_key = |own: &Column| {
            vocabulary().calls("key", &own.name) && !far.is_unique(&own.name) && far.reference(&own.name).is_none()
        };
        if self.roles.contains_key(&Role::Type)
            && self.term(Role::Key) == Some(&Term::slot(slot))
            && !self.is_configured(Role::Key)
            && let Some(position) = far.columns.iter().position(is_key)
        {
            let key = Term::slot(self.slot((self.relation.join_called(HEADER), position)));
            self.roles.insert(Role::Key, vec![key]);
        }
        let shared = [Role::Type, Role::Namespace, Role::Key, Role::Op, Role::Action, Role::At, Role::Comment];
        let convention = self.convention;
        convention
            .roles
            .iter()
            .filter(|(role, _)| shared.contains(role) && (has_the_time || **role != Role::At))
            .for_each(|(role, patterns)| self.cast(*role, &patterns.through(HEADER)));
        if has_the_time && !self.roles.contains_key(&Role::At) && self.join_request().is_some() {
            self.cast(Role::At, &vocabulary().words["at"].through(REQUEST));
        }
        let is_in_header =
            |role| self.roles.get(&role).is_some_and(|terms| self.relation.join_of(terms[0].slot).is_some());
        // The header's time is the change's, and the only one that a change with no details has.
        if is_in_header(Role::Op)
            && is_in_header(Role::Type)
            && !self.is_configured(Role::At)
            && has_the_time
            && let Some(own) = self.roles.remove(&Role::At)
        {
            self.cast(Role::At, &vocabulary().words["at"].through(HEADER));
            self.roles.entry(Role::At).or_insert(own);
        }
        self.roles.entry(Role::Transaction).or_insert(vec![Term::slot(slot)]);
        self.key_from_header()
    }

    /// Changed fields that name no entity belong to the one that their header is named after, or alone refers to.
    fn key_from_header(&mut self) -> Option<()> {
        let join = self.relation.join_called(HEADER)?;
        let header = self.joined_tables[join].clone();
        let is_open = self.roles.contains_key(&Role::Field)
            && [Role::Type, Role::Key].iter().all(|role| !self.roles.contains_key(role));
        let is_entity = |column: &Column| {
            keys::identified(&column.name).is_some_and(|of| names::mentions(&header.name.name, &of))
                && !header.is_unique(&column.name)
                && self.setting.table.column(&column.name).is_none()
        };
        let referring =
            header.foreign_keys.iter().filter(|key| key.columns.len() == 1 && !vocabulary().is_person(&key.columns[0]));
        // One optional reference for each kind of entity: the first kind is read.
        let first = referring.clone().next().filter(|_| referring.clone().all(|key| is_optional(&header, key)));
        let only = referring.exactly_one().ok().or(first).filter(|_| self.setting.table.foreign_keys.len() <= 1);
        let position = header
            .columns
            .iter()
            .position(is_entity)
            .or_else(|| header.position(&only?.columns[0]))
            .filter(|_| is_open)?;
        let slot = self.slot((Some(join), position));
        self.roles.insert(Role::Key, vec![Term::slot(slot)]);
        Some(())
    }

    /// Where the header could be about any of several tables.
    pub(super) fn doubt_of_header(&self) -> Option<String> {
        let key = self.key.first().filter(|_| self.roles.contains_key(&Role::Field) && self.setting.spec.is_none())?;
        let (header, column) = (&self.joined_tables[self.relation.join_of(key.slot)?], self.relation.column(key.slot));
        let is_optional = |key: &&ForeignKey| is_optional(header, key) && !vocabulary().is_person(&key.columns[0]);
        (header.reference(&column.name).is_some() && header.foreign_keys.iter().filter(is_optional).count() > 1).then(|| {
            format!("it is read by {} alone, though its header refers to other tables too; `key` in the config can choose another", column.name)
        })
    }

    pub(super) fn refers_from_header(&self, slot: usize, live: &Table) -> bool {
        let header = self.relation.join_of(slot).map(|join| &self.joined_tables[join]);
        let reference = header.and_then(|header| header.reference(&self.relation.column(slot).name));
        reference.is_some_and(|key| key.table == live.name && key.to == live.primary_key)
    }

    /// Where no column could hold the key, each header may have a row for the field `id`.
    pub(super) fn key_from_row(&mut self) -> Option<()> {
        let join = self.relation.join_called(HEADER).filter(|_| self.key.is_empty())?;
        let (table, header, to_header) =
            (self.setting.table.clone(), self.table_of(Some(join)), self.relation.joins[join].on);
        let is_id = |owner: &Table, column: &Column| {
            keys::identified(&column.name).is_some()
                && !owner.is_unique(&column.name)
                && !vocabulary().is_context(&column.name)
        };
        let ids =
            [&table, &header].into_iter().flat_map(|owner| owner.columns.iter().filter(|column| is_id(owner, column)));
        let is_open = self.roles.contains_key(&Role::Type) && !self.roles.contains_key(&Role::Key) && ids.count() <= 1;
        let own = |role| Some(self.term(role)?.slot).filter(|slot| is_open && *slot < table.columns.len());
        let (field, old, new) = (own(Role::Field)?, own(Role::Old)?, own(Role::New)?);
        let name = |slot: usize| table.columns[slot].name.to_string();
        let join = (table.columns[old].sql_type == table.columns[new].sql_type)
            .then(|| self.add_join(KEY_ROW, (None, to_header), table.clone(), name(to_header)))??;
        self.relation.joins[join].only = Some((name(field), "id".into()));
        let key = Term { spare: Some(self.slot((Some(join), old))), ..Term::slot(self.slot((Some(join), new))) };
        self.roles.insert(Role::Key, vec![key]);
        Some(())
    }

    /// Joins the row that several headers share, where that one names the user or has the only time.
    pub(super) fn join_request(&mut self) -> Option<()> {
        let join = self.relation.join_called(HEADER)?;
        let (position, far, to) = header(&self.joined_tables[join], self.setting.shelf, |_| false)?;
        let is_request = ["audit", "request", "transaction", "changeset", "commit"]
            .iter()
            .any(|word| names::mentions(&far.name.name, word));
        let names_user = is_request && vocabulary().context[&Role::Actor].first_in(&far).is_some();
        let readable = !self.joined_tables[join].columns[position].denied && far.columns.iter().all(|c| !c.denied);
        let is_other = far.name != self.setting.table.name && self.setting.named.iter().all(|own| own.name != far.name);
        let is_needed = !self.roles.contains_key(&Role::At)
            && self.joined_tables[join].columns.iter().all(|own| !own.kind.is_time());
        ((names_user || is_needed) && readable && is_other)
            .then(|| self.add_join(REQUEST, (Some(join), position), far, to))?
            .map(drop)
    }

    /// A header that names the field is a dictionary of fields, and stands for no transaction.
    pub(super) fn forget_dictionary(&mut self) -> Option<()> {
        let on = self.relation.join_for(self.term(Role::Field)?.slot)?.on;
        (self.term(Role::Transaction)?.slot == on).then(|| _ = self.roles.remove(&Role::Transaction))
    }

    /// The row that several headers share is the request, unless it names one.
    pub(super) fn identify_request(&mut self) {
        let join = self.relation.joins.iter().find(|join| join.alias == REQUEST);
        if let Some(join) = join.filter(|_| self.convention.look_ups && !self.is_configured(Role::Request)) {
            self.roles.entry(Role::Request).or_insert(vec![Term::slot(join.on)]);
        }
    }

    pub(super) fn join(&mut self, alias: &str, spec: &JoinSpec) -> Option<()> {
        if self.relation.join_called(alias).is_some() {
            return Some(());
        }
        let mut patterns = spec.on.all();
        let (found, on) = patterns.find_map(|on| Some((*self.columns(on, Role::EventId, true).first()?, on)))?;
        if spec.each {
            return self.join_items(alias, found, &on.path);
        }
        let (near, column) = (self.table_of(found.0), found.1);
        let reference = near.reference(&near.columns[column].name);
        let by_name = || {
            let fits = |table: &&Arc<Table>| {
                spec.table.written.iter().any(|name| table.name.is(name))
                    || spec.table.all().any(|p| p.matches_name(&names::flat(&table.name.name)))
            };
            self.setting.shelf.loaded().filter(fits).min_by_key(|table| table.name.schema != near.name.schema).cloned()
        };
        let far = reference.and_then(|key| self.setting.shelf.get(&key.table)).or_else(by_name)?;
        let to = spec.to.as_ref().or(reference.and_then(|key| key.to.first())).or(far.primary_key.first())?.clone();
        spec.only.iter().all(|(name, _)| far.column(name).is_some()).then_some(())?;
        let join = self.add_join(alias, found, far, to)?;
        self.relation.joins[join].only = spec.only.clone();
        Some(())
    }

    fn join_items(&mut self, alias: &str, (join, on): Found, path: &[String]) -> Option<()> {
        let table = self.setting.table;
        let list = table.columns.get(on).filter(|list| join.is_none() && list.kind == Kind::Json && !list.array)?;
        let column = |name: &str, kind, sql_type: &str| Column {
            name: name.into(),
            kind,
            sql_type: sql_type.into(),
            required: false,
            ..list.clone()
        };
        let place = column(Join::PLACE, Kind::Integer, "int8");
        let columns = vec![column(Join::ITEM, Kind::Json, "jsonb"), place.clone()];
        let items = Table { columns, foreign_keys: Vec::new(), rows: 0, ..Table::clone(table) };
        let (items, join) = (Arc::new(items), self.relation.joins.len());
        self.relation
            .joins
            .push(Join { each: Some(path.to_vec()), ..Join::new(alias, on, &items, list.name.to_string()) });
        self.joined_tables.push(items);
        // The place is part of a row's id, though no role takes it.
        self.relation.slot_for(Slot { join, column: place });
        Some(())
    }

    pub(super) fn add_join(&mut self, alias: &str, on: Found, far: Arc<Table>, to: String) -> Option<usize> {
        if let known @ Some(_) = self.relation.join_called(alias) {
            return known;
        }
        far.column(&to).filter(|column| !(self.setting.readable_only && column.denied))?;
        let on = self.slot(on);
        self.relation.joins.push(Join::new(alias, on, &far, to));
        self.joined_tables.push(far);
        Some(self.joined_tables.len() - 1)
    }

    /// Follows the actor's foreign key to a name.
    pub(super) fn name_the_actor(&mut self) -> Option<()> {
        const NAMES: [&str; 8] =
            ["username", "displayname", "fullname", "name", "login", "email", "emailaddress", "lastname"];
        let actor = self
            .roles
            .get(&Role::Actor)?
            .first()
            .filter(|term| term.path.is_empty() && !self.roles.contains_key(&Role::ActorName))?;
        let join = self.relation.join_of(actor.slot);
        let (near, name) = (self.table_of(join), self.relation.column(actor.slot).name.clone());
        let reference = near.reference(&name).filter(|_| !self.is_configured(Role::ActorName))?;
        let far = self
            .setting
            .shelf
            .get(&reference.table)
            .filter(|far| far.column(&reference.to[0]).is_some_and(|c| !c.denied))?;
        let column = NAMES
            .iter()
            .find_map(|name| far.columns.iter().position(|c| !c.denied && names::flat(&c.name) == *name))?;
        let join = self.add_join("actor", (join, near.position(&name)?), far, reference.to[0].clone())?;
        let slot = self.slot((Some(join), column));
        self.roles.insert(Role::ActorName, vec![Term::slot(slot)]);
        Some(())
    }
}
