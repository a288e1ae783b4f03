//! Trace ids, and the tree that recorded causes and shared ids make of a set of changes.

use crate::model::{Change, Record, Role, Source};
use std::collections::HashMap;

/// Values that writers store where they have no id.
const PLACEHOLDERS: [&str; 9] =
    ["0", "-", "-1", "n/a", "none", "null", "unknown", "system", "00000000-0000-0000-0000-000000000000"];

/// The roles whose ids a causation id may name, the most exact first.
pub const CAUSES: [Role; 3] = [Role::EventId, Role::Command, Role::Request];

/// An id together with what makes it comparable to another.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TraceId {
    pub role: Role,
    pub value: String,
    /// The table that issued a small number; empty for an id that is unlikely to recur by chance.
    pub issuer: String,
}

impl TraceId {
    pub fn of(source: &Source, record: &Record, role: Role) -> Option<TraceId> {
        let value = source.text(record, role)?;
        let real = !PLACEHOLDERS.iter().any(|placeholder| placeholder.eq_ignore_ascii_case(&value));
        real.then(|| TraceId::in_source(source, role, &value))
    }

    pub fn in_source(source: &Source, role: Role, value: &str) -> TraceId {
        let counter = role != Role::Txid && value.len() < 15 && value.bytes().all(|b| b.is_ascii_digit());
        let issuer = || {
            let (relation, term) = (&source.relation, source.term(role)?);
            let joined = relation.join_for(term.slot);
            let through =
                joined.or_else(|| relation.joins.iter().find(|join| join.on == term.slot)).map(|join| &join.table);
            through.or_else(|| Some(&source.table().reference(&relation.column(term.slot).name)?.table))
        };
        let issuer = if counter { issuer().unwrap_or(source.name()).to_string() } else { String::new() };
        TraceId { role, value: value.to_owned(), issuer }
    }

    pub fn as_role(&self, role: Role) -> TraceId {
        TraceId { role, ..self.clone() }
    }
}

/// As `histui trace` takes it, with a small number qualified so that it means this id alone.
impl std::fmt::Display for TraceId {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.issuer.as_str() {
            "" if self.role == Role::Txid => write!(f, "txid:{}", self.value),
            "" => f.write_str(&self.value),
            issuer => write!(f, "{issuer}/{}:{}", self.role.word(), self.value),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Link {
    /// Nothing leads to it.
    Root,
    /// Its causation id names this change.
    Cause(usize),
    /// It merely has an id in common with this change.
    Shared(usize, TraceId),
    /// Its causation id names no record that was found.
    MissingCause(String),
    /// Its causation id names this change, which is also among its effects.
    Cycle(usize),
}

#[derive(Clone, Debug)]
pub struct Node {
    pub change: Change,
    pub link: Link,
    pub depth: usize,
    /// The tree drawn to its left: for each level, whether further siblings follow.
    pub rails: Vec<bool>,
}

pub fn id(change: &Change, role: Role) -> Option<TraceId> {
    change.text(role).and_then(|_| TraceId::of(&change.track.source, &change.record, role))
}

/// Arranges changes depth first. Links hold positions in the result.
pub fn arrange(mut changes: Vec<Change>) -> Vec<Node> {
    // At one instant, the event that others can name stands before the rows written with it.
    changes.sort_by_cached_key(|change| (change.at, change.text(Role::EventId).is_none(), change.id()));
    let mut holders: HashMap<TraceId, Vec<usize>> = HashMap::new();
    for (n, change) in changes.iter().enumerate() {
        let ids = Role::TRACE.into_iter().chain([Role::EventId]).filter_map(|role| id(change, role));
        ids.for_each(|id| holders.entry(id).or_default().push(n));
    }
    let mut links: Vec<Link> = vec![Link::Root; changes.len()];
    for (n, change) in changes.iter().enumerate() {
        let Some(cause) = id(change, Role::Causation) else { continue };
        let named = |role| holders.get(&cause.as_role(role)).into_iter().flatten().copied();
        // Those that the same command caused are its siblings, not its cause.
        let parent = CAUSES
            .into_iter()
            .flat_map(named)
            .find(|&other| id(&changes[other], Role::Causation).as_ref() != Some(&cause));
        links[n] = match parent {
            Some(parent) if leads_to(&links, parent, n) => Link::Cycle(parent),
            Some(parent) => Link::Cause(parent),
            None if CAUSES.into_iter().flat_map(named).next().is_some() => Link::Root,
            None => Link::MissingCause(cause.value),
        };
    }
    for n in 0..changes.len() {
        let shared = Role::TRACE.into_iter().filter_map(|role| id(&changes[n], role)).find_map(|id| {
            let caused =
                |other: &&usize| matches!(links[**other], Link::Cause(_)) && changes[**other].at <= changes[n].at;
            let other =
                holders[&id].iter().find(|other| (**other < n || caused(other)) && !leads_to(&links, **other, n))?;
            Some(Link::Shared(*other, id))
        });
        if let (Link::Root, Some(shared)) = (&links[n], shared) {
            links[n] = shared;
        }
    }
    depth_first(changes, &links)
}

fn above(link: &Link) -> Option<usize> {
    match link {
        Link::Cause(parent) | Link::Shared(parent, _) => Some(*parent),
        _ => None,
    }
}

fn leads_to(links: &[Link], from: usize, target: usize) -> bool {
    std::iter::successors(Some(from), |n| above(&links[*n])).any(|n| n == target)
}

fn depth_first(changes: Vec<Change>, links: &[Link]) -> Vec<Node> {
    /// Deeper levels are drawn at this one.
    const DRAWN_DEPTH: usize = 12;
    let mut children: HashMap<Option<usize>, Vec<usize>> = HashMap::new();
    links.iter().enumerate().for_each(|(n, link)| children.entry(above(link)).or_default().push(n));
    let mut stack: Vec<(usize, usize, Vec<bool>)> =
        children.get(&None).into_iter().flatten().rev().map(|n| (*n, 0, Vec::new())).collect();
    let mut order = Vec::with_capacity(changes.len());
    while let Some((n, depth, rails)) = stack.pop() {
        for (from_last, child) in children.get(&Some(n)).into_iter().flatten().rev().enumerate() {
            stack.push((*child, depth + 1, rails.iter().copied().take(DRAWN_DEPTH).chain([from_last > 0]).collect()));
        }
        order.push((n, depth, rails));
    }
    let position: HashMap<usize, usize> = order.iter().enumerate().map(|(position, (n, ..))| (*n, position)).collect();
    let nodes = order.into_iter().map(|(n, depth, rails)| {
        let link = match links[n].clone() {
            Link::Cause(other) => Link::Cause(position[&other]),
            Link::Shared(other, id) => Link::Shared(position[&other], id),
            Link::Cycle(other) => Link::Cycle(position[&other]),
            link => link,
        };
        Node { change: changes[n].clone(), link, depth, rails }
    });
    nodes.collect()
}
