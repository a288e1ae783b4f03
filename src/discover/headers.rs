//! Reading a log from its header table, so that a change with no detail rows, such as a delete, is not missed.

use super::Focus;
use super::matcher::HEADER;
use super::shelf::Shelf;
use crate::model::{Role, Slot, Source, Table, TableName, Term};
use crate::store::{Filter, Read, cost};
use std::sync::Arc;

pub fn let_lead(sources: &mut [Source], shelf: &Shelf, focus: &Focus) {
    let joins = sources.iter().flat_map(|source| &source.relation.joins);
    let joined: Vec<TableName> = joins.map(|join| join.table.clone()).collect();
    for source in sources {
        let Some(join) = source.relation.join_called(HEADER) else { continue };
        let Some(header) = shelf.get(&source.relation.joins[join].table) else { continue };
        let Some(led) = led_by(source, join, &header).map(Arc::new) else { continue };
        // Where two tables share a header, a row with no details in one may have them in the other.
        let is_shared = joined.iter().filter(|other| **other == header.name).count() > 1;
        let is_worth_it = || !is_shared && (finds_entities(&led) || !finds_entities(&Arc::new(source.clone())));
        if focus.led.get(source.name()).copied().unwrap_or_else(is_worth_it) {
            *source = Arc::unwrap_or_clone(led);
        }
    }
}

/// The source, if its header alone says what happened to whom and when.
fn led_by(source: &Source, join: usize, header: &Table) -> Option<Source> {
    let relation = &source.relation;
    let is_in_header = |term: &Term| {
        let near = |n: &usize| relation.join_of(relation.joins[*n].on);
        std::iter::successors(relation.join_of(term.slot), near).any(|n| n == join)
    };
    let told = [Role::Op, Role::Type, Role::Namespace, Role::At].into_iter().flat_map(|role| source.terms(role));
    let key = if source.key.is_empty() { source.terms(Role::Key) } else { &source.key };
    let is_told = source.has(Role::Op) && !key.is_empty() && told.chain(key).all(is_in_header);
    if !is_told || relation.filter.is_some() {
        return None;
    }
    let column = header.column(&relation.joins[join].to).filter(|id| !id.denied)?.clone();
    let mut led = source.clone();
    let relation = Arc::make_mut(&mut led.relation);
    relation.joins[join].leads = true;
    let (id, on) = (relation.slot_for(Slot { join, column }), Term::slot(relation.joins[join].on));
    led.roles.get_mut(&Role::Transaction).into_iter().flatten().filter(|term| **term == on).for_each(|t| t.slot = id);
    led.why.push(format!("a row of {} with no details counts too", header.name.short()));
    Some(led)
}

/// A look-up by key scans no large table.
fn finds_entities(source: &Arc<Source>) -> bool {
    let terms = [Role::Type, Role::Namespace].into_iter().filter_map(|role| source.term(role)).chain(&source.key);
    cost::is_cheap(&Read::of(source, Filter::all(terms.map(|term| Filter::In(term.clone(), vec!["0".into()])))))
}
