//! Choosing among a table's time columns, once the patterns have had their say.

use super::Matcher;
use crate::config::{Lives, vocabulary};
use crate::discover::trials::two_periods::PLAIN_PERIOD;
use crate::model::{Column, Kind, Role, Shape, Table, Term, names};
use itertools::Itertools;
use std::collections::BTreeMap;

const DATE_AND_TIME: &str = "date dt day on time tm at data fecha hora datum zeit uhrzeit heure ora dato tid";

fn is_time_of_day(column: &Column) -> bool {
    matches!(&*column.sql_type, "time" | "timetz")
}

fn is_named_as_period(range: &str) -> bool {
    ["plain_start", "plain_range"].iter().any(|word| vocabulary().calls(word, range))
}

/// A history's own `updated_at` moves whenever its row is touched, as when a flag for the newest one is cleared.
pub fn time_by_creation(roles: &mut BTreeMap<Role, Vec<Term>>, created: usize) {
    roles.retain(|role, terms| *role != Role::Recorded || terms[0].slot != created);
    roles.insert(Role::At, vec![Term::slot(created)]);
}

impl Matcher<'_> {
    /// Only for events: a log of values may have copied both times from the entity, which takes a sample to tell.
    pub(super) fn prefer_creation(&mut self) -> Option<()> {
        let is_open = self.convention.shape == Shape::Events && !self.is_configured(Role::At);
        let at = self.term(Role::At).filter(|_| is_open)?;
        self.setting.flats.get(at.slot).filter(|flat| names::is_update_time(flat))?;
        time_by_creation(&mut self.roles, vocabulary().words["created"].first_in(self.setting.table)?);
        Some(())
    }

    /// A copy or a payload that is timed by a `deleted_at` of its own holds rows as they were deleted.
    pub(super) fn note_deletions(&mut self) -> Option<()> {
        let at = self.roles.get(&Role::At).filter(|_| self.convention.roles.contains_key(&Role::Deleted))?.clone();
        let flat = self.setting.flats.get(at.first()?.slot)?;
        let is_own = (self.is_extra(&self.relation.column(at[0].slot).name) || self.roles.contains_key(&Role::Image))
            && !self.is_configured(Role::Deleted);
        (is_own && vocabulary().words["removed"].match_name(flat))
            .then(|| _ = self.roles.entry(Role::Deleted).or_insert(at))
    }

    /// `audit_time` beside `audit_date`.
    pub(super) fn add_time_of_day(&mut self) -> Option<()> {
        let at = self.term(Role::At)?;
        if self.relation.kind(at) != Kind::Date || self.is_configured(Role::TimeOfDay) {
            return None;
        }
        let join = self.relation.join_of(at.slot);
        let stem = |name: &str| {
            let words = names::words(name).into_iter();
            words.filter(|word| !DATE_AND_TIME.split(' ').any(|plain| plain == word)).collect::<Vec<_>>()
        };
        let own = stem(&self.relation.column(at.slot).name);
        let is_clock = |column: &Column| is_time_of_day(column) && stem(&column.name) == own;
        let clock = self.table_of(join).columns.iter().position(is_clock)?;
        let slot = self.slot((join, clock));
        self.roles.insert(Role::TimeOfDay, vec![Term::slot(slot)]).map(drop)
    }

    /// A log's date may be backdated, or just the day of the time at which its row was written.
    pub(super) fn doubt_of_date(&self) -> Option<String> {
        let at = self.term(Role::At).filter(|_| !self.is_configured(Role::At))?;
        let holds_values = [Role::Field, Role::Changes, Role::Before].iter().any(|role| self.roles.contains_key(role));
        let is_day = self.relation.kind(at) == Kind::Date && !self.roles.contains_key(&Role::TimeOfDay);
        let table = self.setting.table;
        let created = vocabulary().words["created"].first_in(table).map(|slot| &table.columns[slot]);
        let (role, finer) = match created.filter(|created| created.kind != Kind::Date) {
            Some(created) => (Role::At, created),
            None => {
                (Role::TimeOfDay, table.columns.iter().find(|own| is_time_of_day(own) && !self.is_in_twin(&own.name))?)
            }
        };
        (is_day && (holds_values || (role == Role::TimeOfDay && self.roles.contains_key(&Role::Op)))).then(|| {
            format!(
                "changes count from the start of the day in {}; `roles.{}` in the config can choose {}",
                self.relation.spell(at),
                role.word(),
                finer.name
            )
        })
    }

    /// A live table with no key and a period of its own may have several rows for what looks like one entity.
    pub(super) fn doubt_of_second_period(&self, twin: Option<&Table>) -> Option<String> {
        let live =
            twin.filter(|live| self.convention.shape == Shape::Periods && live.unique_keys().next().is_none())?;
        let is_period = |column: &Column| column.kind == Kind::Range || names::flat(&column.name) == "validfrom";
        let mut columns = self.setting.table.columns.iter().enumerate();
        let (_, period) =
            columns.find(|(slot, own)| !self.is_taken(*slot) && live.column(&own.name).is_some_and(is_period))?;
        Some(format!(
            "{} {PLAIN_PERIOD}, so a state may be just one of an entity's rows; `key` in the config can include it",
            period.name
        ))
    }

    /// Beside a recorded period, any range is tried for the valid one.
    pub(super) fn doubt_of_range(&self) -> Option<String> {
        let is_open = self.roles.keys().any(|role| [Role::KnownFrom, Role::KnownPeriod].contains(role));
        let name =
            self.relation.spell(self.term(Role::Period).filter(|_| is_open && !self.is_configured(Role::Period))?);
        let is_constrained = self.setting.table.exclusions.iter().any(|columns| columns.contains(&name));
        (!is_constrained && !is_named_as_period(&name)).then(|| {
            format!(
                "{name} is taken for the valid period, and may be just a value; `roles.period` in the config settles it"
            )
        })
    }

    /// `version_end` goes with `version_start`, though a `valid_from` that has no end of its own is there too.
    pub(super) fn pair_bounds(&mut self) -> Option<()> {
        let [from, to] = [Role::From, Role::To].map(|role| self.term(role).filter(|_| !self.is_configured(role)));
        let (from, to, table) = (from?.slot, to?.slot, self.setting.table);
        let ending = names::words(&table.columns.get(to)?.name);
        let is_its_start = |slot: &usize| {
            let own = names::words(&table.columns[*slot].name);
            let differing = own.iter().zip(&ending).filter(|(own, other)| own != other).exactly_one();
            own.len() == ending.len()
                && table.columns[*slot].kind == table.columns[to].kind
                && differing.is_ok_and(|(start, end)| {
                    matches!((&**start, &**end), ("start" | "begin", "end") | ("from", "to" | "until"))
                })
        };
        let starts: Vec<usize> = (0..table.columns.len()).filter(is_its_start).collect();
        let start = starts.first().filter(|slot| !starts.contains(&from) && !self.is_taken(**slot))?;
        self.roles.insert(Role::From, vec![Term::slot(*start)]).map(drop)
    }

    /// `warranty` or `season`, beside a start and an end that have a time of day.
    pub(super) fn is_range_of_days(&self, slot: usize) -> bool {
        let (table, column) = (self.setting.table, self.relation.column(slot));
        let has_clock = |other: &Column| matches!(other.kind, Kind::Timestamp | Kind::Timestamptz);
        let is_start = |other: &Column| {
            has_clock(other) && ["from", "plain_start"].iter().all(|word| vocabulary().calls(word, &other.name))
        };
        column.sql_type == "daterange"
            && !is_named_as_period(&column.name)
            && table.columns.iter().any(is_start)
            && table.columns.iter().any(|other| has_clock(other) && vocabulary().calls("to", &other.name))
    }

    /// A period is two columns or a range, whichever the config or the convention names first.
    pub(super) fn settle_periods(&mut self) {
        for [from, to, range] in
            [[Role::From, Role::To, Role::Period], [Role::KnownFrom, Role::KnownTo, Role::KnownPeriod]]
        {
            let rank = |role| (!self.is_configured(role), self.convention.roles.get_index_of(&role));
            let paired = self.roles.contains_key(&from) && (self.roles.contains_key(&to) || self.is_configured(from));
            let is_value =
                !self.is_configured(range) && self.term(range).is_some_and(|own| self.is_range_of_days(own.slot));
            let losers = if paired && (!self.roles.contains_key(&range) || rank(from) < rank(range) || is_value) {
                vec![range]
            } else {
                vec![from, to]
            };
            self.roles.retain(|role, _| !losers.contains(role));
        }
    }
}
