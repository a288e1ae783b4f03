//! Taking a view out of the TUI: as a command, a file, the clipboard, or a pin in an evidence file.

use super::app::{App, Body};
use super::query::{Query, Words};
use super::worker::Job;
use crate::error::{Error, Result};
use crate::evidence::{Bookmark, Tab, capture};
use crate::investigate::Answer;
use crate::investigate::entity::{self, Difference, Point, Timeline};
use crate::output::{Format, Printer, Tone, answers::count, create_file};
use std::path::Path;

impl App {
    /// The one-shot that gives this view, without the options that every command shares.
    pub fn words(&self) -> Vec<String> {
        let spelt = |point: &Point| match point {
            Point::Time(at) => Some(at.to_string()),
            Point::Change(id) => Some(id.clone()),
            Point::Now => None,
        };
        let words = match (&self.page().body, self.entity()) {
            (Body::List(list), _) => list.query.words(),
            (Body::Diff { from, to, .. }, Some(entity)) => Words::of(["diff", &entity.name])
                .with("--from", spelt(from))
                .with("--to", spelt(to))
                .with("--known-at", entity.known_at),
            (_, Some(entity)) => Words::of([])
                .with("--entity", Some(&entity.name))
                .with("--as-of", Some(entity.time()))
                .with("--known-at", entity.known_at),
            (_, None) => Words::of([]),
        };
        words.0
    }

    pub fn copy_command(&mut self) {
        let zone = Some(self.view.zone).filter(|zone| *zone != crate::model::Zone::UTC);
        let words =
            [vec!["histui".into()], self.command.clone(), self.words(), Words::of([]).with("--tz", zone).0].concat();
        self.copy(crate::command::join(&words));
    }

    /// A paste must not be able to act on the terminal that it lands in.
    pub fn copy(&mut self, text: String) {
        let text = text
            .split('\n')
            .map(|line| line.split('\t').map(crate::output::safe).collect::<Vec<_>>().join("\t"))
            .collect::<Vec<_>>()
            .join("\n");
        self.say(Tone::Info, format!("Copied: {}", text.chars().take(300).collect::<String>()));
        self.copied = Some(text);
    }

    pub fn difference(&self) -> Option<Result<Difference>> {
        let (Body::Diff { from, to, .. }, entity) = (&self.page().body, self.entity()?) else { return None };
        Some(entity::difference(
            &entity.loaded().filter(|loaded| loaded.cut_at.is_none())?.story,
            from,
            to,
            entity.known_at,
        ))
    }

    pub fn export(&mut self, name: &str) -> Result<()> {
        let format = match Path::new(name).extension().and_then(|extension| extension.to_str()) {
            Some("json") => Format::Json,
            Some("jsonl") => Format::Jsonl,
            Some("csv") => Format::Csv,
            Some("md") => Format::Markdown,
            _ => Format::Text,
        };
        let (printer, mut out) =
            (Printer { format, view: self.view.clone(), theme: None, indent_json: true }, Vec::new());
        if name.is_empty() {
            return Err(Error::usage("the file has no name", "Type one, such as view.csv."));
        }
        let nothing = || Error::usage("there is nothing to export here yet", "Wait for the view to be read.");
        let (warnings, mut part) = (self.warnings(), "");
        match (self.list(), self.difference()) {
            (Some(list), _) => {
                list.answers.first().ok_or_else(nothing)?.export(&printer, &mut out)?;
                if list.answers[0].listing(&self.view).next.is_some() {
                    part = ". It holds the first page only; the copied command with --limit 0 gives all";
                } else if !list.filter.is_empty() {
                    part = ". It holds every row, whatever the search";
                }
            }
            (None, Some(difference)) => printer.print(&mut out, &Answer { value: difference?, warnings })?,
            (None, None) => {
                let (entity, loaded) = self
                    .entity()
                    .and_then(|entity| Some((entity, entity.loaded().filter(|loaded| loaded.cut_at.is_none())?)))
                    .ok_or_else(nothing)?;
                let changes: Vec<_> =
                    entity.lines.iter().filter_map(|(_, line)| loaded.change(*line)).cloned().collect();
                let total = loaded.story.order.len().max(changes.len());
                printer.print(
                    &mut out,
                    &Answer { value: Timeline { entity: loaded.story.entity.clone(), changes, total }, warnings },
                )?;
            }
        }
        create_file(Path::new(name), &out)?;
        self.say(Tone::Info, format!("Wrote {name}{part}."));
        Ok(())
    }

    fn bookmark(&self) -> Bookmark {
        let Some(list) = self.list() else {
            let Some(entity) = self.entity() else { return Bookmark::default() };
            let own = Bookmark { entity: Some(entity.name.clone()), known_at: entity.known_at, ..Bookmark::default() };
            return match self.difference().and_then(Result::ok) {
                Some(difference) => {
                    Bookmark { view: Tab::Diff, from: Some(difference.from.at), at: Some(difference.to.at), ..own }
                }
                None => {
                    Bookmark { at: Some(entity.time()), change: entity.exact_change().map(|change| change.id()), ..own }
                }
            };
        };
        match &list.query {
            Query::Chain(id) => Bookmark::of_chain(id),
            Query::Findings { entity: entity @ Some(_), .. } => {
                Bookmark { view: Tab::Findings, entity: entity.clone(), ..Bookmark::default() }
            }
            Query::Decisions(entity @ Some(_), _) => {
                Bookmark { view: Tab::Decisions, entity: entity.clone(), ..Bookmark::default() }
            }
            Query::Activity(criteria)
                if !criteria.narrows() && criteria.kind.is_none() && criteria.window.since.is_some() =>
            {
                Bookmark {
                    view: Tab::Activity,
                    from: criteria.window.since,
                    at: criteria.window.until,
                    ..Bookmark::default()
                }
            }
            _ => list.item().and_then(|item| item.target.clone()).unwrap_or_default(),
        }
    }

    pub fn pin(&mut self, note: &str) {
        let Some(path) = self.record.clone() else { return };
        let children = self.entity().is_some_and(|entity| entity.children);
        let request = capture::Request {
            bookmarks: vec![Bookmark { note: note.to_owned(), ..self.bookmark() }],
            children,
            ..Default::default()
        };
        let job = Job::new(move |investigator, control| {
            let added = capture::add(investigator, control, &path, &request);
            Box::new(move |app| match added {
                Ok(Answer { value: dossier, .. }) => {
                    app.bookmarks = dossier.bookmarks().cloned().collect();
                    let digest = dossier.captures.last().map_or("", |last| &last.digest);
                    app.say(
                        Tone::Info,
                        format!("Pinned; {} has {}. Digest {digest}", dossier.name, count(app.bookmarks.len(), "note")),
                    );
                    app.digest = Some(format!("{}: digest {digest}", dossier.name));
                }
                Err(error) => app.complain(&error),
            })
        });
        self.send(PINNING, job);
    }
}

/// The label of the one job that is waited for rather than cancelled by the next key.
pub const PINNING: &str = "pinning";
