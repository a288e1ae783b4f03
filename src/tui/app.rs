//! The TUI's state: the pages visited, what is being asked, and what lies on top.

use super::entity::EntityView;
use super::list::ListView;
use super::prompt::{Prompt, Purpose};
use super::query::Query;
use super::worker::{Job, Survey};
use super::{Keymap, Launch, draw::Areas};
use crate::error::{Code, Error};
use crate::evidence::{Bookmark, Tab};
use crate::investigate::Investigator;
use crate::investigate::entity::Point;
use crate::model::Instant;
use crate::output::{Cell, Tone, View, theme::Theme};
use crate::store::Control;
use std::path::PathBuf;
use std::time::{Duration, Instant as Clock};

/// Each may hold a long history in memory.
const MOST_PAGES: usize = 30;
const RETRY: Duration = Duration::from_secs(2);

#[derive(Clone, Default)]
pub enum Load<T> {
    #[default]
    Wanted,
    Ready(T),
    Failed(Error),
}

#[derive(Clone)]
pub struct Page {
    /// The entity that this page is about, or was reached from.
    pub entity: Option<EntityView>,
    pub body: Body,
}

#[derive(Clone)]
pub enum Body {
    Timeline,
    Diff { from: Point, to: Point, scroll: usize },
    List(Box<ListView>),
}

/// Text to read in full.
pub struct Viewer {
    pub title: String,
    pub lines: Vec<Cell>,
    /// What the copy key takes.
    pub content: String,
    pub scroll: usize,
    /// The lines as wrapped for this width.
    pub wrapped: (usize, Vec<Cell>),
}

pub struct Pending {
    pub label: &'static str,
    pub control: Control,
    pub since: Clock,
}

pub struct App {
    pub pages: Vec<Page>,
    pub current: usize,
    pub viewer: Option<Viewer>,
    pub prompt: Option<Prompt>,
    /// Shown until the next key.
    pub message: Option<Cell>,
    pub pending: Option<Pending>,
    pub outbox: Vec<Job>,
    /// Text for the terminal's clipboard.
    pub copied: Option<String>,
    pub survey: Option<Survey>,
    /// When to try the server again, or to poll it.
    pub wake: Option<Clock>,
    pub offline: bool,
    pub bookmarks: Vec<Bookmark>,
    pub step: Option<usize>,
    pub note_shown: bool,
    pub file: Option<String>,
    pub record: Option<PathBuf>,
    pub view: View,
    pub theme: Theme,
    pub keys: Keymap,
    pub command: Vec<String>,
    /// Of the last pin; it is printed on exit, to be kept.
    pub digest: Option<String>,
    pub side_by_side: bool,
    pub areas: Areas,
    pub quit: bool,
    may_ask_password: bool,
}

impl<T> Load<T> {
    pub fn ready(&self) -> Option<&T> {
        if let Load::Ready(value) = self { Some(value) } else { None }
    }
}

impl Viewer {
    pub fn new(title: impl Into<String>, lines: Vec<Cell>) -> Self {
        let content = lines.iter().map(Cell::text).collect::<Vec<_>>().join("\n");
        Viewer { title: title.into(), lines, content, scroll: 0, wrapped: (0, Vec::new()) }
    }
}

impl App {
    /// The entity types, once they are known.
    pub fn types(&self) -> &[String] {
        self.survey.as_ref().map_or(&[], |survey| &survey.types)
    }

    pub fn new(launch: Launch) -> (App, Investigator) {
        let Launch { investigator, dossier, entity, record, view, theme, keys, command, may_ask_password } = launch;
        let first = match entity {
            Some(typed) => Page { entity: Some(EntityView::new(typed)), body: Body::Timeline },
            None => Page { entity: None, body: Body::List(Box::new(ListView::new(Query::Overview))) },
        };
        let app = App {
            pages: vec![first],
            current: 0,
            viewer: None,
            prompt: None,
            message: None,
            pending: None,
            outbox: Vec::new(),
            copied: None,
            survey: None,
            wake: None,
            offline: false,
            bookmarks: dossier.iter().flat_map(|dossier| dossier.bookmarks()).cloned().collect(),
            step: None,
            note_shown: false,
            file: dossier.map(|dossier| dossier.name),
            digest: None,
            side_by_side: false,
            areas: Areas::default(),
            quit: false,
            record,
            view,
            theme,
            keys,
            command,
            may_ask_password,
        };
        (app, investigator)
    }

    pub fn page(&self) -> &Page {
        &self.pages[self.current]
    }

    pub fn page_mut(&mut self) -> &mut Page {
        &mut self.pages[self.current]
    }

    pub fn entity(&self) -> Option<&EntityView> {
        self.page().entity.as_ref()
    }

    /// The entity, where its timeline or diff is what the page shows.
    pub fn shown_entity(&self) -> Option<&EntityView> {
        self.entity().filter(|_| self.list().is_none())
    }

    pub fn list(&self) -> Option<&ListView> {
        if let Body::List(list) = &self.page().body { Some(list) } else { None }
    }

    pub fn list_mut(&mut self) -> Option<&mut ListView> {
        if let Body::List(list) = &mut self.page_mut().body { Some(list) } else { None }
    }

    pub fn now(&self) -> Instant {
        self.survey.as_ref().filter(|_| self.file.is_some()).map_or_else(Instant::now, |survey| survey.provenance.time)
    }

    pub fn say(&mut self, tone: Tone, text: impl AsRef<str>) {
        self.message = Some(Cell::toned(tone, text));
    }

    pub fn complain(&mut self, error: &Error) {
        self.say(Tone::Error, format!("! {error}"));
    }

    /// The newest request wins: the one before it is cancelled, on the server too.
    pub fn send(&mut self, label: &'static str, job: Job) {
        self.stop();
        self.pending = Some(Pending { label, control: job.control.clone(), since: Clock::now() });
        self.outbox.push(job);
    }

    pub fn stop(&mut self) -> bool {
        self.pending.take().map(|pending| pending.control.cancel()).is_some()
    }

    /// Every answer tells of the connection and of the tables.
    pub fn heard(&mut self, survey: Option<Survey>, error: Option<&Error>) {
        let lost =
            error.is_some_and(|error| error.code == Code::Connection) && (self.survey.is_some() || survey.is_some());
        if std::mem::replace(&mut self.offline, lost) && !lost {
            self.say(Tone::Info, "Connected again.");
        }
        self.wake = lost.then(|| Clock::now() + RETRY);
        if error.is_some_and(|error| error.code == Code::PasswordNeeded) && self.may_ask_password {
            self.prompt = Some(Prompt::new(Purpose::Password, ""));
        }
        let news = survey.as_ref().zip(self.survey.as_ref()).map(|(now, before)| now.news(before)).unwrap_or_default();
        if !news.is_empty() {
            self.say(Tone::Warning, format!("! The tables changed and were discovered again: {}.", news.join(", ")));
        }
        self.survey = survey.or(self.survey.take());
    }

    pub fn turn_to(&mut self, page: usize) {
        self.stop();
        (self.current, self.wake) = (page, self.wake.map(|_| Clock::now()));
    }

    pub fn visit(&mut self, page: Page) {
        self.pages.truncate(self.current + 1);
        self.pages.push(page);
        self.pages.drain(..self.pages.len().saturating_sub(MOST_PAGES));
        self.turn_to(self.pages.len() - 1);
    }

    pub fn show(&mut self, body: Body) {
        self.visit(Page { entity: self.entity().cloned(), body });
    }

    pub fn ask(&mut self, query: Query) {
        self.show(Body::List(Box::new(ListView::new(query))));
    }

    /// Goes to an entity at a moment, keeping what is already read of it.
    pub fn go(&mut self, bookmark: &Bookmark) {
        let entity = bookmark.entity.as_ref().map(|typed| {
            let mut entity = self
                .entity()
                .filter(|own| own.name == *typed)
                .cloned()
                .unwrap_or_else(|| EntityView::new(typed.clone()));
            entity.aim_at(bookmark, &self.view);
            entity
        });
        let listed = |query| Body::List(Box::new(ListView::new(query)));
        let body = match (bookmark.view, &bookmark.trace) {
            (Tab::Activity, _) => listed(Query::Activity(bookmark.criteria())),
            (Tab::Findings, _) => {
                listed(Query::Findings { entity: bookmark.entity.clone(), tables: Vec::new(), only: Vec::new() })
            }
            (Tab::Decisions, _) => listed(Query::Decisions(bookmark.entity.clone(), Default::default())),
            (view, Some(id)) if view == Tab::Chain || entity.is_none() => listed(Query::Chain(id.clone())),
            _ if entity.is_none() => listed(Query::Notes),
            (Tab::Diff, _) => Body::Diff {
                from: Point::Time(bookmark.from.unwrap_or(Instant::EARLIEST)),
                to: bookmark.at.map_or(Point::Now, Point::Time),
                scroll: 0,
            },
            _ => Body::Timeline,
        };
        self.visit(Page { entity, body });
    }

    pub fn walk_to(&mut self, step: usize) {
        if let Some(bookmark) = self.bookmarks.get(step).cloned() {
            (self.step, self.note_shown) = (Some(step), true);
            self.go(&bookmark);
        }
    }

    /// Asks for whatever the page lacks. It runs after every event.
    pub fn settle(&mut self) {
        if self.pending.is_some() || self.prompt.as_ref().is_some_and(|prompt| prompt.purpose == Purpose::Password) {
            return;
        }
        let due = self.wake.is_some_and(|wake| wake <= Clock::now());
        if due {
            self.wake = None;
        }
        if self.complete() || (self.offline && !due) {
            return;
        }
        if self.list().is_some() { self.fill_list(due) } else { self.fill_entity() }
    }
}
