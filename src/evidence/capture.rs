//! Making a capture: asking the questions that the file will have to answer, and keeping every row that they read.

use super::format::{Bookmark, Capture, CapturedTable, Dossier, Header, Row, Rules, Tab};
use super::{file, seal};
use crate::discover::Focus;
use crate::error::{Code, Error, Result};
use crate::investigate::activity::{self, Criteria};
use crate::investigate::entity::{self, Window};
use crate::investigate::{Answer, Investigator, Recording, Session, check, doctor, trace};
use crate::model::{Key, Relation, Term};
use crate::store::{Control, Filter, Read};
use indexmap::IndexSet;
use std::{path::Path, sync::Arc};

/// A whole database is held in memory when the file is opened.
const MOST_ROWS_OF_A_WHOLE: u64 = 2_000_000;
const MOST_ACTIVITY: usize = 500;

#[derive(Clone, Debug, Default)]
pub struct Request {
    pub bookmarks: Vec<Bookmark>,
    pub children: bool,
    pub whole: bool,
    pub seals: Vec<String>,
}

pub fn add(
    investigator: &mut Investigator,
    control: &Control,
    path: &Path,
    request: &Request,
) -> Result<Answer<Dossier>> {
    if path.exists() {
        file::read(path)?;
    }
    let focus = Focus {
        whole_tables: request.whole || !request.seals.is_empty(),
        // A file reads each table in one way, so that cannot depend on what one capture asks for.
        key_parts: Vec::new(),
        ..Focus::on(request.bookmarks.iter().filter_map(|bookmark| bookmark.entity.as_ref()))
    };
    let Answer { value: (mut header, rows), warnings } =
        investigator.ask(&focus, control, |session| take(session, request))?;
    header.warnings = warnings
        .iter()
        .filter(|warning| ["skipped", "left out", "stopped at"].iter().any(|sign| warning.contains(sign)))
        .cloned()
        .collect();
    let capture = Capture::new(header, &rows)?;
    control.check()?;
    Ok(Answer { value: file::append(path, &capture, |dossier| admit(dossier, &capture.header))?, warnings })
}

/// Rows that were masked or filtered differently would show changes that never happened.
fn admit(dossier: &Dossier, new: &Header) -> Result<()> {
    for old in dossier.captures.iter().map(|capture| &capture.header) {
        let clash = match (&old.mask_key, &new.mask_key) {
            _ if old.provenance.database != new.provenance.database => {
                format!("is of the database {}", old.provenance.database)
            }
            _ if old.tenant != new.tenant => "was made with another --tenant".into(),
            (Some(old), Some(new)) if old != new => "was masked with another key (HISTUI_MASK_KEY)".into(),
            (Some(_), _) if new.revealed => "was made without --reveal".into(),
            (_, Some(_)) if old.revealed => "was made with --reveal".into(),
            _ => continue,
        };
        return Err(Error::new(
            Code::Usage,
            format!("{} {clash}", dossier.name),
            "Capture as it was captured before, or start another file.",
        ));
    }
    Ok(())
}

fn take(session: &mut Session, request: &Request) -> Result<(Header, Vec<Row>)> {
    session.server("a database to capture from")?;
    session.layout.require_history()?;
    let review = if request.whole { Some(doctor::review(session, &[])?) } else { None };
    let seals = request.seals.iter().map(|table| seal::make(session, table)).collect::<Result<Vec<_>>>()?.concat();
    session.recording = Some(Recording::default());
    if request.whole {
        take_whole(session)?;
    }
    let mut bookmarks = request.bookmarks.clone();
    let mut entities: IndexSet<String> = IndexSet::new();
    for bookmark in &mut bookmarks {
        entities.extend(concerned(session, bookmark, request.children)?);
    }
    let mut pinned = 0;
    while let Some(name) = entities.get_index(pinned) {
        let story = session.story(name)?;
        check::story(session, &story, &[], &[])?;
        let cited =
            session.citations(&story.into_changes())?.into_iter().flatten().filter_map(|citation| citation.entity);
        entities.extend(cited.map(|entity| entity.to_string()));
        pinned += 1;
    }
    let recording = session.recording.take().unwrap_or_default();
    let (mut tables, mut rows) = (Vec::new(), Vec::new());
    for ((name, history), (relation, records)) in
        recording.rows.into_iter().filter(|(_, (_, records))| !records.is_empty())
    {
        let each = records.iter().flat_map(|(record, count)| std::iter::repeat_n(record, *count));
        let mut own: Vec<Row> = each
            .map(|record| (tables.len(), record.values().map(|value| value.map(str::to_owned)).collect()))
            .collect();
        own.sort();
        rows.extend(own);
        tables.push(CapturedTable {
            name,
            history,
            columns: (0..relation.width()).map(|slot| relation.spell(&Term::slot(slot))).collect(),
        });
    }
    let (config, options) = (session.config(), &session.investigator.options);
    let header = Header {
        histui: env!("CARGO_PKG_VERSION").into(),
        provenance: session.provenance.clone(),
        revealed: options.reveal,
        mask_key: session.investigator.masker.key_id().filter(|_| !options.reveal),
        tenant: options.tenant.clone(),
        whole: request.whole,
        entities: entities.into_iter().collect(),
        traces: bookmarks.iter().filter_map(|bookmark| bookmark.trace.clone()).collect(),
        warnings: Vec::new(),
        queries: recording.queries.into_iter().collect(),
        rules: Rules {
            policy: config.policy.clone(),
            accept: config.accept.clone(),
            entity: config.entity.clone(),
            hide: config.hide.clone(),
        },
        sources: session.layout.sources.iter().map(|source| (**source).clone()).collect(),
        candidates: session.layout.candidates.clone(),
        bookmarks,
        review,
        seals,
        tables,
    };
    Ok((header, rows))
}

/// The entities that a bookmark's view shows. Its own names are made canonical on the way.
fn concerned(session: &mut Session, bookmark: &mut Bookmark, children: bool) -> Result<Vec<String>> {
    let mut entities = Vec::new();
    if let Some(typed) = &bookmark.entity {
        let story = session.story(typed)?;
        if let Some(change) = bookmark.change.as_ref().map(|id| entity::find_change(&story, id)).transpose()? {
            (bookmark.change, bookmark.at) = (Some(change.id()), bookmark.at.or(Some(change.at)));
        }
        bookmark.entity = Some(story.entity.to_string());
        let children = if children { session.children(&story.entity)? } else { Vec::new() };
        entities.extend([story].iter().chain(&children).map(|story| story.entity.clone()));
    }
    if let Some(id) = &bookmark.trace {
        entities.extend(trace::trace(session, id, trace::USUAL_LIMIT)?.nodes.iter().map(|node| node.change.entity()));
    }
    if bookmark.view == Tab::Activity {
        let page = activity::page(session, &bookmark.criteria(), None, MOST_ACTIVITY, false)?;
        if page.next.is_some() {
            session.warn(format!("the capture of activity stopped at the newest {MOST_ACTIVITY} changes"));
        }
        entities.extend(page.changes.iter().map(|change| change.entity()));
    }
    Ok(entities.iter().filter(|entity| entity.key != Key::none()).map(ToString::to_string).collect())
}

impl Bookmark {
    pub fn criteria(&self) -> Criteria {
        Criteria { window: Window { since: self.from, until: self.at }, ..Criteria::default() }
    }
}

fn take_whole(session: &mut Session) -> Result<()> {
    let sources = &session.layout.sources;
    let others = sources.iter().flat_map(|source| source.live_tables().chain(&source.evidence));
    let others: indexmap::IndexMap<_, _> = others
        .filter(|table| table.columns.iter().any(|column| !column.denied))
        .map(|table| (&table.name, table))
        .collect();
    let others =
        others.values().map(|table| Read::table(&Arc::new(Relation::of((*table).clone())), Filter::EVERYTHING));
    let reads: Vec<Read> = sources.iter().map(|source| Read::of(source, Filter::EVERYTHING)).chain(others).collect();
    let rows: u64 = reads.iter().map(|read| read.relation.table.rows).sum();
    if rows > MOST_ROWS_OF_A_WHOLE {
        return Err(Error::usage(
            format!("the database has about {rows} rows, too many for --all"),
            "Pin entities and chains, and use --seal for whole tables.",
        ));
    }
    session.fetch(&reads).map(drop)
}
