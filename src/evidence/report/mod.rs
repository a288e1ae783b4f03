//! One self-contained page of an investigation: the notes in order with what each shows, then every entity, then provenance.

mod html;

use super::contents::provenance;
use super::{Bookmark, Dossier, Tab};
use crate::discover::Focus;
use crate::error::Result;
use crate::history::lanes::{self, Lane};
use crate::investigate::activity::{self, Criteria};
use crate::investigate::entity::{self, Detail, Point, Timeline};
use crate::investigate::{Investigator, Session, check, decisions, trace};
use crate::model::{Instant, Period};
use crate::output::answers::state::Blame;
use crate::output::lanes::{self as drawn, Scale, Strip};
use crate::output::{Block, Cell, Format, Printable, Tone, View, markdown};
use crate::store::Control;
use indexmap::IndexSet;

const MOST_CHANGES: usize = 500;

pub struct Drawing {
    lanes: Vec<Lane>,
    period: Period,
    cursor: Option<Instant>,
}

#[derive(Default)]
pub struct Section {
    heading: String,
    /// Paragraphs.
    note: Vec<String>,
    drawing: Option<Drawing>,
    blocks: Vec<Block>,
}

pub fn write(dossier: &Dossier, file: &mut Investigator, format: Format, view: &View) -> Result<Vec<u8>> {
    let control = Control::default();
    let mut sections = Vec::new();
    let mut add = |heading: String, note: &str, fill: &dyn Fn(&mut Session) -> Result<Section>| {
        let (mut section, warnings) = match file.ask(&Focus::default(), &control, fill) {
            Ok(answer) => (answer.value, answer.warnings),
            Err(error) => (Section::default(), vec![error.to_string()]),
        };
        section.blocks.extend(
            warnings.iter().map(|warning| Block::Line(Cell::toned(Tone::Warning, format!("Warning: {warning}")))),
        );
        let note = note.lines().filter(|line| !line.trim().is_empty()).map(|line| Cell::from(line).text()).collect();
        sections.push(Section { heading: Cell::from(heading).text(), note, ..section });
    };
    for (number, bookmark) in (1..).zip(dossier.bookmarks()) {
        let subject = Some(bookmark.subject(view.zone)).filter(|subject| !subject.is_empty());
        add(format!("{number}. {}", subject.as_deref().unwrap_or("Note")), &bookmark.note, &|session| {
            step(session, bookmark, view)
        });
    }
    for name in dossier.bookmarks().filter_map(|bookmark| bookmark.entity.as_ref()).collect::<IndexSet<_>>() {
        add(format!("The whole history of {name}"), "", &|session| whole(session, name, view));
    }
    let captures = (1..).zip(&dossier.captures).flat_map(|(number, capture): (usize, _)| {
        [Block::title(format!("Capture {number}")), provenance(capture, view.zone)]
    });
    sections.push(Section { heading: "Provenance".into(), blocks: captures.collect(), ..Section::default() });
    let altered = if dossier.first_altered().is_some() { "ALTERED AFTER CAPTURE: " } else { "" };
    let database = dossier.captures.last().map_or("", |last| &last.header.provenance.database);
    let (title, digest) =
        (Cell::from(format!("{altered}Evidence from {database}")).text(), dossier.digests().pop().unwrap_or_default());
    Ok(if format == Format::Markdown {
        as_markdown(&title, &digest, &sections, view).unwrap_or_default()
    } else {
        html::page(&title, &digest, &sections, view).into_bytes()
    })
}

fn drawing(story: &crate::history::Story, cursor: Option<Instant>, view: &View) -> Option<Drawing> {
    let lanes = lanes::of(story, |field| view.hides(&story.entity.kind, field));
    (!lanes.is_empty()).then(|| Drawing { lanes, period: lanes::extent(story), cursor })
}

fn step(session: &mut Session, bookmark: &Bookmark, view: &View) -> Result<Section> {
    let mut section = Section::default();
    let typed = bookmark.entity.as_deref();
    section.blocks = match (bookmark.view, typed, &bookmark.trace) {
        (Tab::Activity, ..) => activity::page(session, &bookmark.criteria(), None, 15, true)
            .map(|page| activity::Activity { next: None, ..page })?
            .document(view),
        (Tab::Chain, _, Some(id)) | (_, None, Some(id)) => {
            trace::trace(session, id, trace::USUAL_LIMIT)?.document(view)
        }
        (Tab::Decisions, ..) => decisions::list(session, typed, &Criteria::default(), None, 50)?.document(view),
        (Tab::Findings, ..) => {
            check::check(session, typed, &[], &[]).map(|report| vec![Block::title(report.tally()), report.listed()])?
        }
        (Tab::Diff, Some(typed), _) => {
            let (from, to) =
                (Point::Time(bookmark.from.unwrap_or(Instant::EARLIEST)), bookmark.at.map_or(Point::Now, Point::Time));
            entity::diff(session, typed, &from, &to, bookmark.known_at)?.document(view)
        }
        (_, Some(typed), _) => {
            let story = session.story(typed)?;
            section.drawing = drawing(&story, bookmark.at, view);
            let change = bookmark.change.as_ref().map(|id| entity::detail(session, typed, id)).transpose()?;
            let state = Blame(entity::as_of(session, typed, bookmark.at, bookmark.known_at)?).document(view);
            change.iter().flat_map(|detail: &Detail| detail.summary(view)).chain(state).collect()
        }
        (_, None, None) => Vec::new(),
    };
    Ok(section)
}

fn whole(session: &mut Session, name: &str, view: &View) -> Result<Section> {
    let story = session.story(name)?;
    let (report, drawing, entity) =
        (check::story(session, &story, &[], &[])?, drawing(&story, None, view), story.entity.clone());
    let mut changes = story.into_changes();
    let total = changes.len();
    changes.drain(..total.saturating_sub(MOST_CHANGES));
    let findings = [Block::title(format!("Findings: {}", report.tally())), report.listed()];
    Ok(Section {
        drawing,
        blocks: findings.into_iter().chain(Timeline { entity, changes, total }.document(view)).collect(),
        ..Section::default()
    })
}

const CAVEAT: &str = "This page shows what the history tables held when they were captured. It cannot show that they were not altered before.";

fn as_markdown(title: &str, digest: &str, sections: &[Section], view: &View) -> std::io::Result<Vec<u8>> {
    const LABEL: usize = 22;
    let mut out = Vec::new();
    markdown::write(
        &mut out,
        &[Block::title(title), Block::Line(format!("SHA-256 digest: {digest}").into()), Block::note(CAVEAT)],
        1,
    )?;
    for section in sections {
        let note = section.note.iter().map(|paragraph| Block::Line(paragraph.into()));
        let drawing = section.drawing.as_ref().map(|drawing| {
            let scale = Scale { period: drawing.period, columns: 76 };
            let labelled = |label: &str, mut strip: Strip| {
                drawing
                    .cursor
                    .and_then(|at| scale.column(at))
                    .into_iter()
                    .for_each(|column| strip.mark(column, Tone::Cursor, "┃"));
                let mut left = Strip::blank(LABEL);
                left.write(0, LABEL - 1, Tone::Plain, label);
                left.cell().then(strip.cell())
            };
            let lanes = drawing.lanes.iter().map(|lane| labelled(&lane.label, drawn::draw(lane, scale, view.zone)));
            Block::Code(
                [labelled("", drawn::axis(scale, view.zone, &[]))]
                    .into_iter()
                    .chain(lanes)
                    .chain([drawn::LEGEND.into()])
                    .collect(),
            )
        });
        markdown::write(
            &mut out,
            &[Block::title(&section.heading)].into_iter().chain(note).chain(drawing).collect::<Vec<_>>(),
            2,
        )?;
        markdown::write(&mut out, &section.blocks, 3)?;
    }
    Ok(out)
}
