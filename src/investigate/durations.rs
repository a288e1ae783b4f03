//! Time spent in each value of a field, and who stayed past a limit or a deadline.

use super::{Session, entity};
use crate::discover::Focus;
use crate::error::{Error, Result};
use crate::history::{Story, stays};
use crate::model::{Entity, Instant, Period, Span, Value};
use indexmap::IndexMap;
use std::ops::ControlFlow;

#[derive(Clone, Debug, Default)]
pub struct Request {
    /// An entity, or a type.
    pub subject: String,
    pub field: String,
    pub value: Option<String>,
    pub over: Option<Span>,
    pub deadline: Option<String>,
    /// Where open stays are cut off; now, if unset.
    pub until: Option<Instant>,
    pub after: Option<String>,
    pub limit: usize,
}

pub struct Durations {
    pub subject: String,
    pub field: String,
    pub until: Instant,
    pub totals: IndexMap<String, Total>,
    pub stays: Vec<Stay>,
    pub next: Option<String>,
}

pub struct Total {
    pub value: Value,
    pub entities: usize,
    pub stays: usize,
    pub total: Span,
    pub longest: Span,
}

pub struct Stay {
    pub entity: Entity,
    pub value: Value,
    pub period: Period,
    /// It had not ended at the cut-off.
    pub ongoing: bool,
    pub deadline: Option<Instant>,
    /// How far it went past the limit or the deadline.
    pub excess: Option<Span>,
}

impl Request {
    pub fn focus(&self) -> Focus {
        Focus { whole_tables: self.is_for_type(), ..Focus::on([&self.subject]) }
    }

    pub fn is_for_type(&self) -> bool {
        !self.subject.contains(':')
    }
}

pub fn durations(session: &mut Session, request: &Request) -> Result<Durations> {
    let until = request.until.unwrap_or(session.now());
    let mut answer = Durations {
        subject: String::new(),
        field: request.field.clone(),
        until,
        totals: IndexMap::new(),
        stays: Vec::new(),
        next: None,
    };
    if !request.is_for_type() {
        let story = session.story(&request.subject)?;
        entity::disclose(session, &story);
        request.deadline.iter().try_for_each(|field| entity::require_field(&story, field))?;
        (answer.subject, answer.stays) = (story.entity.to_string(), measure(session, &story, request, &mut answer));
        if answer.totals.is_empty() {
            entity::require_field(&story, &request.field)?;
        }
        return Ok(answer);
    }
    let selection = session.layout.select(&request.subject)?;
    let (mut flawed, mut last, mut mistyped): (usize, Option<String>, Option<Error>) = (0, None, None);
    let mut deadline_seen = request.deadline.is_none();
    session.sweep_type(&selection, request.after.as_deref(), &mut |session, stories| {
        for (story, position) in stories {
            let mut stays = measure(session, &story, request, &mut answer);
            stays.retain(|stay| {
                stay.excess.is_some()
                    || (request.value.is_some() && request.over.is_none() && request.deadline.is_none())
            });
            flawed += usize::from(story.flaws.iter().any(|flaws| !flaws.is_empty()));
            deadline_seen =
                deadline_seen || request.deadline.iter().all(|field| entity::require_field(&story, field).is_ok());
            if answer.totals.is_empty() || !deadline_seen {
                mistyped = [&request.field]
                    .into_iter()
                    .chain(&request.deadline)
                    .find_map(|field| entity::require_field(&story, field).err());
            }
            // The totals go on to the end, even once the page is full.
            if !stays.is_empty() && answer.stays.len() >= request.limit {
                answer.next = last.clone();
            } else if !stays.is_empty() {
                answer.stays.extend(stays);
                last = Some(position);
            }
        }
        Ok(ControlFlow::Continue(()))
    })?;
    if let Some(error) = mistyped.filter(|_| answer.totals.is_empty() || !deadline_seen) {
        return Err(error);
    }
    if flawed > 0 {
        session.warn(format!(
            "gaps count for no value and overlaps for each; there are some in {}",
            crate::model::names::count(flawed, "entity")
        ));
    }
    if request.after.is_some() {
        session.warn("the totals cover only the entities after the position given");
    }
    answer.totals.sort_by(|_, a, _, b| b.total.cmp(&a.total));
    Ok(Durations { subject: selection.name.to_string(), ..answer })
}

fn measure(session: &mut Session, story: &Story, request: &Request, answer: &mut Durations) -> Vec<Stay> {
    let Some((history, mut told)) = stays::best(story, &request.field) else { return Vec::new() };
    if story
        .histories
        .iter()
        .any(|other| !other.track.is(&history.track) && other.names.contains(request.field.as_str()))
    {
        session.warn(format!(
            "{} is in several sources; measured by {}",
            request.field,
            history.track.source.name().short()
        ));
    }
    told.retain(|stay| {
        stay.period.from.is_finite()
            && stay.period.from < answer.until
            && request.value.as_ref().is_none_or(|typed| stay.value.is_spelt(typed))
    });
    let mut counted = Vec::new();
    let measured = told.into_iter().map(|stay| {
        let period = Period { to: stay.period.to.min(answer.until), ..stay.period };
        let total = answer.totals.entry(stay.value.identity());
        let first_for_entity = !counted.contains(total.key());
        counted.extend(first_for_entity.then(|| total.key().clone()));
        let total = total.or_insert(Total {
            value: stay.value.clone(),
            entities: 0,
            stays: 0,
            total: Span(0),
            longest: Span(0),
        });
        (total.entities, total.stays) = (total.entities + usize::from(first_for_entity), total.stays + 1);
        (total.total, total.longest) =
            (Span(total.total.0.saturating_add(period.length().0)), total.longest.max(period.length()));
        // The deadline that counts is the one in force as the stay ended.
        let deadline = request.deadline.as_ref().and_then(|field| {
            let state = story.state(period.to.minus(Span(1)), None);
            let value = &state.fields.get(field.as_str())?.value;
            let is_day = matches!(value, Value::Text(text) if text.len() == 10);
            let at = value.instant(history.track.reading().zone());
            if at.is_none() && !value.is_null() {
                session.warn(format!("{field} holds values that are no times, which set no deadline"));
            }
            Some(at?.plus(if is_day { Span::DAY } else { Span(0) }))
        });
        let excess = request
            .over
            .map(|limit| Span(period.length().0.saturating_sub(limit.0)))
            .max(deadline.map(|deadline| period.to.since(deadline)));
        Stay {
            entity: story.entity.clone(),
            value: stay.value,
            period,
            ongoing: stay.period.to > answer.until,
            deadline,
            excess: excess.filter(|excess| excess.0 > 0),
        }
    });
    measured.collect()
}
