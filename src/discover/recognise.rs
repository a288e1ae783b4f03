//! Holding each promising table against the conventions, with the user's corrections laid over them.

use super::matcher::{self, Draft, Matcher, Setting};
use super::shelf::Shelf;
use super::{hints, keys, nameless, owners, twins};
use crate::config::{Config, Convention, Mirror, SourceSpec, Trial, vocabulary};
use crate::error::{Error, Result, suggest};
use crate::model::{Role, Shape, Source, Table, names};
use crate::store::postgres::Postgres;
use std::{collections::BTreeSet, sync::Arc};

/// A table with the readings of it that are still possible, the likeliest first.
pub struct Prospect {
    pub table: Arc<Table>,
    pub drafts: Vec<Draft>,
    /// A reading that its rows refuted, and how.
    pub refuted: Option<(Draft, String)>,
    /// What is wrong with its config, unless its contents supply what is missing.
    pub mistake: Option<Error>,
}

impl Prospect {
    pub fn of(table: &Arc<Table>, drafts: Vec<Draft>) -> Prospect {
        Prospect { table: table.clone(), drafts, refuted: None, mistake: None }
    }
}

pub fn all(shelf: &Shelf, config: &Config, notices: &mut Vec<String>) -> Vec<Prospect> {
    let one = |table: &Arc<Table>| {
        read(table, shelf, config, config.spec_of(&table.name), false, notices)
            .unwrap_or_else(|mistake| Prospect { mistake: Some(mistake), ..Prospect::of(table, Vec::new()) })
    };
    shelf.prospects.iter().map(one).collect()
}

/// Copies under names of their own, read again beside the live tables that have their columns.
pub fn adopt_orphans(
    server: &mut Postgres,
    shelf: &mut Shelf,
    config: &Config,
    prospects: &[Prospect],
) -> Result<Vec<Prospect>> {
    let orphans: Vec<&Source> = prospects.iter().filter_map(orphan).collect();
    let mut oids = shelf.most_alike(server, &orphans.iter().copied().map(copied_columns).collect::<Vec<_>>())?;
    let unlinked = prospects.iter().filter(|prospect| is_unlinked(prospect)).map(|prospect| &prospect.table);
    let ids = unlinked.clone().flat_map(|table| &table.columns).filter_map(|column| keys::identified(&column.name));
    oids.extend(ids.flat_map(|of| shelf.called(&of)).map(|table| table.oid));
    shelf.load(server, oids)?;
    let again = |table: &Arc<Table>| {
        let prospect = read(table, shelf, config, config.spec_of(&table.name), true, &mut Vec::new()).ok()?;
        prospect.drafts.iter().any(|draft| draft.twin.is_some() || draft.is_excerpt).then_some(prospect)
    };
    let tables = orphans.iter().map(|source| &source.relation.table).chain(unlinked);
    let unread = prospects.iter().filter(|prospect| prospect.drafts.is_empty());
    let events = unread.filter_map(|prospect| nameless::read(&prospect.table, shelf, config));
    Ok(events.chain(tables.filter_map(again)).collect())
}

/// Its old values may be those of a table that only an id column names.
fn is_unlinked(prospect: &Prospect) -> bool {
    let draft = prospect.drafts.first();
    (owners::has_old_values(&prospect.table) || (draft.is_none() && nameless::is_nameless(&prospect.table)))
        && orphan(prospect).is_none()
        && draft.is_none_or(|draft| draft.key_is_a_guess && owners::is_wanted(Some(draft)))
}

fn orphan(prospect: &Prospect) -> Option<&Source> {
    let refuted = prospect.refuted.iter().map(|(draft, _)| draft).filter(|draft| draft.mirror == Mirror::Always);
    let is_orphan = |draft: &&Draft| {
        let copies = draft.mirror == Mirror::Always
            || (draft.mirror == Mirror::Maybe
                && (draft.source.has(Role::Op)
                    || (draft.key_is_a_guess && (draft.source.shape == Shape::Images || is_called_history(draft)))));
        copies && draft.twin.is_none() && !draft.source.is_lossy()
    };
    prospect.drafts.iter().chain(refuted).find(is_orphan).map(|draft| &draft.source)
}

/// A dimension is no copy of the table that it is loaded from.
fn is_called_history(draft: &Draft) -> bool {
    let is_called = |words| hints::has_word(&draft.source.name().name, words);
    is_called(&vocabulary().version_words) && !is_called(&vocabulary().weak_words)
}

fn copied_columns(source: &Source) -> Vec<String> {
    source.fields.iter().map(|field| field.name.to_string()).chain(source.spelt_key()).collect()
}

pub fn as_specified(table: &Arc<Table>, shelf: &Shelf, config: &Config, spec: &SourceSpec) -> Vec<Draft> {
    read(table, shelf, config, Some(spec), false, &mut Vec::new()).map(|prospect| prospect.drafts).unwrap_or_default()
}

fn read(
    table: &Arc<Table>,
    shelf: &Shelf,
    config: &Config,
    spec: Option<&SourceSpec>,
    by_columns: bool,
    notices: &mut Vec<String>,
) -> Result<Prospect> {
    let named = match spec.and_then(|spec| spec.live.as_ref()) {
        Some(live) => Vec::from_iter(shelf.get(&shelf.configured(config, live)?.name)),
        None => twins::namesakes(table, shelf),
    };
    let twin = twins::find(table, &named, shelf, by_columns);
    let flats = table.flat_names();
    let setting = Setting { table, flats: &flats, shelf, config, spec, twin, named, readable_only: false };
    let earlier_notices = notices.len();
    let mut drafts = drafts_of(&setting, notices)?;
    if spec.is_none() && setting.twin.is_none() && holds_proposals(table) {
        drafts.retain(|draft| matches!(draft.source.shape, Shape::Events | Shape::Periods));
        return Ok(Prospect::of(table, drafts));
    }
    let bare = matcher::unprefixed(table);
    if setting.twin.is_none() && bare != flats && drafts.iter().all(|draft| draft.mirror != Mirror::Always) {
        let mut logs = drafts_of(&Setting { flats: &bare, ..setting.clone() }, &mut Vec::new()).unwrap_or_default();
        logs.retain(|draft| draft.source.is_lossy());
        let roles = |drafts: &[Draft]| {
            let log = drafts.iter().find(|draft| draft.source.is_lossy());
            log.iter().flat_map(|draft| draft.source.roles.keys().copied()).collect::<BTreeSet<Role>>()
        };
        if roles(&logs).len() > roles(&drafts).len()
            && (roles(&logs).is_superset(&roles(&drafts)) || !drafts.iter().any(Draft::records_rows))
        {
            drafts.splice(..0, logs);
        }
    }
    // `previous_state` and `new_state` are payloads only if a sample says so, which leaves the next reading to be made good.
    let plain = |drafts: &[Draft]| drafts.iter().position(|draft| !draft.hopes_for_payloads()).unwrap_or(0);
    let at = plain(&drafts);
    if setting.twin.is_none()
        && owners::is_wanted(drafts.get(at))
        && let Some(owner) = owners::find(&setting, drafts.get(at))
    {
        let beside = Setting { twin: owner.twin(table), named: vec![owner.kept.clone()], ..setting.clone() };
        let others = drafts_of(&beside, &mut Vec::new())?;
        let adopted = others.get(plain(&others)).and_then(|draft| owner.adopt(draft.clone(), !drafts.is_empty()));
        drafts.splice(at..at, adopted);
    }
    if let Some(spec) = spec.filter(|_| drafts.is_empty() && notices.len() == earlier_notices) {
        drafts.push(insisted(&setting, spec)?);
    }
    Ok(Prospect::of(table, drafts))
}

fn drafts_of(setting: &Setting, notices: &mut Vec<String>) -> Result<Vec<Draft>> {
    let (spec, mut drafts) = (setting.spec, Vec::new());
    for convention in
        setting.config.conventions().filter(|convention| spec.is_none_or(|spec| is_allowed(spec, convention)))
    {
        let insist = spec.is_some_and(|spec| spec.convention.is_some());
        let Some(draft) = Matcher::attempt(setting, convention, insist)? else { continue };
        // Naming a table in the config says that it is history, but not whether its payloads are rows.
        let payloads = matches!(draft.trial, Some(Trial::Payloads | Trial::Snapshots));
        let settled = draft.trial.is_none() || super::trials::is_irrefutable(&draft) || (spec.is_some() && !payloads);
        match readable(setting, convention, draft)? {
            Ok(draft) => drafts.push(draft),
            Err(notice) => {
                notices.extend(drafts.is_empty().then_some(notice));
                break;
            }
        }
        if settled {
            break;
        }
    }
    Ok(drafts)
}

fn is_allowed(spec: &SourceSpec, convention: &Convention) -> bool {
    match &spec.convention {
        Some(name) => *name == convention.name,
        None => spec.shape.is_none_or(|shape| shape == convention.shape),
    }
}

/// A source that fits no convention, read by its config alone.
fn insisted(setting: &Setting, spec: &SourceSpec) -> Result<Draft> {
    let mistake = |cause: &str, hint: String| {
        setting.config.file.mistake(&[&spec.table], format!("`{}` {cause}", spec.table), hint)
    };
    let shape =
        spec.shape.ok_or_else(|| mistake("fits no convention", "Give its `shape`, `key` and `roles`.".into()))?;
    let mirror = if matches!(shape, Shape::Periods | Shape::Images) { "maybe" } else { "never" };
    let mut bare: Convention =
        toml::from_str(&format!("name = 'custom'\nshape = 'events'\nmirror = '{mirror}'\nrequire = []\n[roles]"))
            .map_err(|error| mistake("cannot be read", error.to_string()))?;
    bare.shape = shape;
    let draft = Matcher::attempt(setting, &bare, true)?;
    draft.ok_or_else(|| mistake("has no key", suggest("id", setting.table.columns.iter().map(|column| &column.name))))
}

/// The draft without the columns that the role may not read; a notice where it cannot do without them.
fn readable(setting: &Setting, convention: &Convention, draft: Draft) -> Result<std::result::Result<Draft, String>> {
    let source = &draft.source;
    let relation = &source.relation;
    let denied: Vec<String> = (0..relation.width())
        .filter(|slot| relation.column(*slot).denied)
        .map(|slot| relation.spell(&crate::model::Term::slot(slot)))
        .collect();
    let closed_join = relation
        .joins
        .iter()
        .any(|join| setting.shelf.get(&join.table).is_none_or(|table| table.column(&join.to).is_none_or(|c| c.denied)));
    if denied.is_empty() && !closed_join {
        return Ok(Ok(draft));
    }
    let vital =
        source.roles.iter().filter(|(role, _)| **role <= Role::New).flat_map(|(_, terms)| terms).chain(&source.key);
    let lost: Vec<String> = vital
        .filter(|term| relation.column(term.slot).denied)
        .map(|term| relation.spell(&crate::model::Term::slot(term.slot)))
        .collect();
    let narrowed = if lost.is_empty() {
        Matcher::attempt(&Setting { readable_only: true, ..setting.clone() }, convention, true)?
    } else {
        None
    };
    let Some(mut narrowed) = narrowed else {
        let what = if relation.table.columns.iter().all(|c| c.denied) || lost.is_empty() {
            "it".into()
        } else {
            lost.join(", ")
        };
        return Ok(Err(format!("{} holds history but is left out: this role may not read {what}", source.name())));
    };
    narrowed
        .source
        .doubts
        .extend((!denied.is_empty()).then(|| format!("this role may not read {}", denied.join(", "))));
    Ok(Ok(narrowed))
}

/// `edit_requests` has old and new values too, but a status says whether they were ever applied.
pub fn holds_proposals(table: &Table) -> bool {
    let is_verdict = |flat: String| ["status", "state", "approved"].contains(&&*flat);
    names::words(&table.name.name).last().is_some_and(|last| vocabulary().proposal_words.contains(last))
        && table.flat_names().into_iter().any(is_verdict)
}
