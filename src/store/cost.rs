//! Whether a read would scan a large table, and which index would spare it that.

use super::{Filter, Read, sql};
use crate::model::{Relation, Role, Table, Term};

/// The largest table that a read with no index would have to scan.
pub fn scanned(relation: &Relation) -> &Table {
    let leader = relation.leader().and_then(|(join, _)| join.large.as_deref());
    leader.filter(|leader| leader.rows > relation.table.rows).unwrap_or(&relation.table)
}

/// Whether a read can do without scanning a large table.
pub fn is_cheap(read: &Read) -> bool {
    let own_is_small = !read.relation.table.is_large();
    !scanned(&read.relation).is_large() || read.filter.is_impossible() || is_served(read, &read.filter, own_is_small)
}

/// Whether an index narrows the read to few rows. One on the type or tenant alone does not.
pub fn is_indexed(read: &Read, filter: &Filter) -> bool {
    is_served(read, filter, false)
}

/// With `own_is_small`, only the joined tables need an index.
fn is_served(read: &Read, filter: &Filter, own_is_small: bool) -> bool {
    let relation = &read.relation;
    let is_broad = |term: &Term| {
        let broad = [Role::Type, Role::Namespace, Role::Tenant];
        read.source.as_ref().is_some_and(|source| broad.iter().any(|role| source.term(*role) == Some(term)))
    };
    let parts = if let Filter::All(parts) = filter { &parts[..] } else { std::slice::from_ref(filter) };
    let fixed: Vec<String> = parts
        .iter()
        .filter_map(|part| if let Filter::In(term, _) = part { Some(relation.spell(term)) } else { None })
        .collect();
    parts.iter().any(|part| match part {
        Filter::In(term, _) | Filter::Null(term) | Filter::Compare(term, ..) => !is_broad(term) && serves(relation, term, &fixed, own_is_small),
        Filter::Any(choices) => {
            let equalities = || parts.iter().filter(|part| matches!(part, Filter::In(..))).cloned();
            let is_op = |choice: &Filter| matches!(choice, Filter::In(term, _) if read.source.as_ref().is_some_and(|s| s.term(Role::Op) == Some(term)));
            let served = |choice: &Filter| is_served(read, &Filter::all(equalities().chain([choice.clone()])), own_is_small);
            choices.iter().all(served) && !choices.iter().all(is_op)
        }
        Filter::All(_) => is_served(read, part, own_is_small),
        Filter::Present(_) | Filter::Contains(..) => false,
    })
}

/// An index finds the term's rows, in its own table and in each one on the way there. `fixed` terms have one value.
fn serves(relation: &Relation, term: &Term, fixed: &[String], own_is_small: bool) -> bool {
    let name = &*relation.column(term.slot).name;
    let step = term.path.last().map(|step| Term::split_pattern(step).unwrap_or(step.clone()));
    let inner = step.as_deref().or(term.spare.map(|slot| &*relation.column(slot).name));
    let finds = |table: &Table, prefix: &str| {
        table.indexes.iter().filter(|index| !(index.partial && index.unique)).any(|index| match inner {
            Some(step) => index.expressions.as_ref().is_some_and(|sql| sql.contains(name) && sql.contains(step)),
            None => {
                let is_fixed = |column: &str| fixed.iter().any(|spelt| spelt.strip_prefix(prefix) == Some(column));
                let first_open = index.columns.iter().find(|column| *column == name || !is_fixed(column));
                first_open.is_some_and(|column| column == name)
            }
        })
    };
    match relation.join_for(term.slot) {
        None => own_is_small || finds(&relation.table, ""),
        Some(join) if join.each.is_some() => own_is_small,
        Some(join) => {
            join.large.as_ref().is_none_or(|table| finds(table, &format!("{}.", join.alias)))
                && serves(relation, &Term::slot(join.on), fixed, own_is_small)
        }
    }
}

/// The indexes that would serve a filter.
pub fn index_for(relation: &Relation, filter: &Filter) -> String {
    fn alternatives(filter: &Filter) -> Vec<Vec<Term>> {
        match filter {
            Filter::Any(choices) => choices.iter().flat_map(alternatives).collect(),
            Filter::All(parts) => parts.iter().map(alternatives).fold(vec![Vec::new()], |so_far, next| {
                so_far
                    .iter()
                    .flat_map(|terms| next.iter().map(move |more| [&terms[..], more].concat()))
                    .take(4)
                    .collect()
            }),
            Filter::In(term, _) | Filter::Null(term) | Filter::Compare(term, ..) => vec![vec![term.clone()]],
            Filter::Present(_) | Filter::Contains(..) => vec![Vec::new()],
        }
    }
    let statements: indexmap::IndexSet<String> = alternatives(filter)
        .iter()
        .filter(|terms| !terms.is_empty())
        .map(|terms| sql::create_index(relation, terms))
        .filter(|statement| !statement.is_empty())
        .collect();
    Vec::from_iter(statements).join(" ")
}
