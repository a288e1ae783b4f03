//! An entity's page: what is read of it, where its cursors are, and how they move.

use super::app::{App, Load};
use super::worker::Job;
use crate::discover::Focus;
use crate::error::{Code, Result};
use crate::evidence::Bookmark;
use crate::history::lanes::{self, Lane};
use crate::history::{History, Place, State, Story};
use crate::investigate::entity::Point;
use crate::investigate::{Answer, Session, check};
use crate::model::{Change, Finding, Instant, Period, Role, Severity, Span};
use crate::output::View;
use std::sync::Arc;

/// A longer history first shows this many of its newest rows, while the rest is read.
const FIRST_LOOK: usize = 500;

pub struct Loaded {
    pub story: Story,
    pub children: Vec<Story>,
    pub lanes: Vec<Lane>,
    pub extent: Period,
    /// The times at which something was recorded.
    pub learnings: Vec<Instant>,
    /// Set in a first look, which has only the changes after this time, and no state.
    pub cut_at: Option<Instant>,
    pub warnings: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Line {
    /// The story, where 0 is the entity's own and the rest are its children's.
    Change(usize, Place),
    Finding(usize),
}

#[derive(Clone)]
pub struct EntityView {
    pub name: String,
    pub data: Load<Arc<Loaded>>,
    pub findings: Load<Arc<Answer<check::Report>>>,
    /// Read again, while what is there stays on the screen.
    pub stale: bool,
    pub lines: Arc<Vec<(Instant, Line)>>,
    pub selected: usize,
    /// None follows the newest change.
    pub at: Option<Instant>,
    wanted_change: Option<String>,
    pub known_at: Option<Instant>,
    pub mark: Option<(Point, Instant)>,
    /// None shows the whole history.
    pub window: Option<Period>,
    pub in_state: bool,
    pub field: Option<Arc<str>>,
    pub filter: String,
    pub children: bool,
    pub plane: bool,
}

impl Loaded {
    pub fn change(&self, line: Line) -> Option<&Change> {
        let Line::Change(story, place) = line else { return None };
        Some(story.checked_sub(1).map_or(&self.story, |child| &self.children[child]).change(place))
    }

    pub fn bitemporal(&self) -> Option<&History> {
        self.story.histories.iter().find(|history| history.track.source.is_bitemporal() && !history.versions.is_empty())
    }
}

fn read(session: &mut Session, typed: &str, first_look: bool, children: bool) -> Result<Loaded> {
    session.newest = first_look.then_some(FIRST_LOOK);
    let story = session.story(typed)?;
    session.newest = None;
    let cut_at = session.cut_at;
    let children = if children && cut_at.is_none() { session.children(&story.entity)? } else { Vec::new() };
    let lanes = if cut_at.is_none() { lanes::of(&story, |_| false) } else { Vec::new() };
    Ok(Loaded {
        extent: lanes::extent(&story),
        learnings: lanes::learnings(story.histories.iter()),
        story,
        children,
        lanes,
        cut_at,
        warnings: Vec::new(),
    })
}

impl App {
    pub fn fill_entity(&mut self) {
        let Some(entity) = self.entity() else { return };
        let (typed, children, focus) = (entity.name.clone(), entity.children, Focus::on([&entity.name]));
        let whole = entity.data.ready().filter(|loaded| loaded.cut_at.is_none()).cloned();
        if matches!(entity.data, Load::Failed(_)) && !entity.stale {
            return;
        }
        if whole.is_none() || entity.stale {
            let first_look = entity.data.ready().is_none();
            return self.send(
                "reading the history",
                Job::asking(focus, move |session| read(session, &typed, first_look, children), App::take_story),
            );
        }
        if let (Load::Wanted, Some(loaded)) = (&entity.findings, whole) {
            let job = Job::asking(
                focus,
                move |session| check::again(session, &loaded.story),
                |app, answer| {
                    let view = app.view.clone();
                    let Some(entity) = app.page_mut().entity.as_mut() else { return };
                    entity.findings = match answer {
                        Ok(report) => Load::Ready(Arc::new(report)),
                        Err(error) if error.code == Code::Connection => Load::Wanted,
                        Err(error) => Load::Failed(error),
                    };
                    entity.arrange(&view);
                },
            );
            self.send("checking", job);
        }
    }

    fn take_story(&mut self, answer: Result<Answer<Loaded>>) {
        let (view, offline) = (self.view.clone(), self.offline);
        let Some(entity) = self.page_mut().entity.as_mut() else { return };
        match answer {
            Ok(Answer { value, warnings }) => {
                entity.wanted_change = entity
                    .wanted_change
                    .take()
                    .or_else(|| entity.change().filter(|_| entity.at.is_some()).map(Change::id));
                entity.name = value.story.entity.to_string();
                (entity.data, entity.findings, entity.stale) =
                    (Load::Ready(Arc::new(Loaded { warnings, ..value })), Load::Wanted, false);
                entity.lines = Arc::default();
                entity.arrange(&view);
            }
            Err(_) if offline => {}
            Err(error) => (entity.data, entity.stale, entity.lines) = (Load::Failed(error), false, Arc::default()),
        }
    }
}

impl EntityView {
    pub fn new(name: String) -> Self {
        EntityView {
            name,
            data: Load::Wanted,
            findings: Load::Wanted,
            stale: false,
            lines: Arc::default(),
            selected: 0,
            at: None,
            wanted_change: None,
            known_at: None,
            mark: None,
            window: None,
            in_state: false,
            field: None,
            filter: String::new(),
            children: false,
            plane: false,
        }
    }

    pub fn loaded(&self) -> Option<&Loaded> {
        self.data.ready().map(|loaded| &**loaded)
    }

    pub fn aim_at(&mut self, bookmark: &Bookmark, view: &View) {
        (self.at, self.known_at, self.wanted_change) = (bookmark.at, bookmark.known_at, bookmark.change.clone());
        (self.plane, self.filter, self.window, self.lines) =
            (bookmark.known_at.is_some(), String::new(), None, Arc::default());
        self.arrange(view);
    }

    pub fn is_hidden(&self, view: &View, field: &str) -> bool {
        self.loaded().is_some_and(|loaded| view.hides(&loaded.story.entity.kind, field))
    }

    /// Lists the changes and findings that pass the filter, and puts the cursor back where it was.
    pub fn arrange(&mut self, view: &View) {
        let Some(loaded) = self.data.ready().cloned() else { return };
        let kept = self.line();
        let wanted = self.filter.to_lowercase();
        let has = |text: &str| text.to_lowercase().contains(&wanted);
        let passes = |change: &Change| {
            let only_noise = !view.hidden.is_empty()
                && change.op == crate::model::Op::Update
                && !change.fields.is_empty()
                && change.fields.iter().all(|field| self.is_hidden(view, &field.name));
            let names = || {
                change.fields.iter().any(|field| {
                    has(&field.name) || field.old.iter().chain(&field.new).any(|value| has(&value.plain()))
                })
            };
            let words = || {
                [Role::Action, Role::Actor, Role::ActorName, Role::Via, Role::Reason, Role::Payload]
                    .into_iter()
                    .chain(Role::TRACE)
                    .any(|role| change.text(role).is_some_and(|text| has(&text)))
            };
            !only_noise
                && loaded.cut_at.is_none_or(|cut| change.at > cut)
                && (wanted.is_empty()
                    || names()
                    || words()
                    || has(change.op.word())
                    || has(&change.id())
                    || has(&change.entity().to_string()))
        };
        let stories = [&loaded.story].into_iter().chain(&loaded.children).enumerate();
        let changes = stories.flat_map(|(n, story)| {
            story.order.iter().map(move |place| (story.change(*place), Line::Change(n, *place)))
        });
        let findings = self.findings().iter().enumerate().filter(|(_, finding)| {
            finding.severity != Severity::Info && (has(&finding.message) || has(finding.kind.word()))
        });
        let findings = findings.map(|(n, finding)| (finding.at.unwrap_or(Instant::EARLIEST), Line::Finding(n)));
        let mut lines: Vec<(Instant, Line)> = changes
            .filter(|(change, _)| passes(change))
            .map(|(change, line)| (change.at, line))
            .chain(findings)
            .collect();
        // Going to an instant picks its last line, which should be a change.
        lines.sort_by_key(|(at, line)| (*at, matches!(line, Line::Change(..))));
        self.lines = Arc::new(lines);
        let wanted_id = self.wanted_change.take_if(|_| loaded.cut_at.is_none());
        let is_wanted = |(at, line): &(Instant, Line)| match &wanted_id {
            Some(id) => {
                self.at.is_none_or(|own| own == *at) && loaded.change(*line).is_some_and(|change| change.id() == *id)
            }
            None => self.at.is_some() && Some(*line) == kept,
        };
        match self.lines.iter().position(is_wanted) {
            Some(line) if wanted_id.is_some() => self.select(line),
            Some(line) => self.selected = line,
            None => self.selected = self.line_at(self.at.unwrap_or(Instant::LATEST)),
        }
    }

    fn line_at(&self, at: Instant) -> usize {
        self.lines.partition_point(|(own, _)| *own <= at).saturating_sub(1)
    }

    pub fn findings(&self) -> &[Finding] {
        self.findings.ready().map_or(&[], |report| &report.value.findings)
    }

    pub fn line(&self) -> Option<Line> {
        self.lines.get(self.selected).map(|(_, line)| *line)
    }

    pub fn change(&self) -> Option<&Change> {
        self.loaded()?.change(self.line()?)
    }

    pub fn finding(&self) -> Option<&Finding> {
        if let Line::Finding(n) = self.line()? { self.findings().get(n) } else { None }
    }

    pub fn time(&self) -> Instant {
        self.at
            .or(self.lines.last().map(|(at, _)| *at))
            .or(self.loaded().map(|loaded| loaded.story.now))
            .unwrap_or(Instant::LATEST)
    }

    /// The entity's own change that the cursor is exactly on.
    pub fn exact_change(&self) -> Option<&Change> {
        self.change().filter(|change| change.at == self.time() && matches!(self.line(), Some(Line::Change(0, _))))
    }

    pub fn point(&self) -> Point {
        self.exact_change().map_or(Point::Time(self.time()), |change| Point::Change(change.id()))
    }

    pub fn state(&self) -> Option<State> {
        let story = &self.loaded().filter(|loaded| loaded.cut_at.is_none())?.story;
        Some(
            self.exact_change().map_or_else(
                || story.state(self.time(), self.known_at),
                |change| story.state_after(change, self.known_at),
            ),
        )
    }

    /// The names that the state pane lists.
    pub fn field_names(&self, state: &State, view: &View) -> Vec<Arc<str>> {
        let known = state.fields_beside_key().map(|(name, _)| name);
        known.chain(&state.unknown).filter(|name| !self.is_hidden(view, name)).cloned().collect()
    }

    /// In the state pane, the one selected; in the list, the first that the change touches.
    pub fn field_under_cursor(&self, view: &View) -> Option<Arc<str>> {
        let touched = || self.change().filter(|_| !self.in_state).map(|change| &change.fields[..]).unwrap_or_default();
        let kept =
            self.field.clone().filter(|kept| touched().is_empty() || touched().iter().any(|field| field.name == *kept));
        kept.or_else(|| touched().iter().map(|field| field.name.clone()).find(|name| !self.is_hidden(view, name)))
            .or_else(|| self.field_names(&self.state()?, view).into_iter().next())
    }

    pub fn select(&mut self, line: usize) {
        let line = line.min(self.lines.len().saturating_sub(1));
        if let Some((at, _)) = self.lines.get(line) {
            (self.selected, self.at) = (line, Some(*at));
            self.keep_in_sight();
        }
    }

    pub fn set_time(&mut self, at: Instant) {
        (self.at, self.selected) = (Some(at), self.line_at(at));
        self.keep_in_sight();
    }

    pub fn period(&self) -> Period {
        self.window.or(self.loaded().map(|loaded| loaded.extent)).unwrap_or(Period::NEVER)
    }

    fn keep_in_sight(&mut self) {
        let (period, at) = (self.period(), self.time());
        if at.is_finite() && !period.contains(at) && self.loaded().is_some() {
            let length = period.length();
            let from = at.minus(Span(if at < period.from { length.0 / 10 } else { length.0 / 10 * 9 }));
            self.window = Some(Period { from, to: from.plus(length) });
        }
    }

    /// The cursor keeps its column.
    pub fn zoom(&mut self, closer: bool) {
        const WIDEST: i64 = 2000 * 365 * Span::DAY.0;
        let (period, at) = (self.period(), self.time());
        let at = at.clamp(period.from, period.to.max(period.from));
        let scaled = |span: Span| Span(if closer { span.0 / 2 } else { span.0.saturating_mul(2) });
        let zoomed = Period {
            from: at.minus(scaled(at.since(period.from))),
            to: at.plus(scaled(period.to.since(at))).plus(Span(1)),
        };
        if (200..WIDEST).contains(&zoomed.length().0) {
            self.window = Some(zoomed);
        }
    }

    pub fn step_known(&mut self, later: bool) {
        let Some(loaded) = self.loaded() else { return };
        let own = loaded.bitemporal().map(|history| lanes::learnings([history].into_iter()));
        let times = own.as_ref().unwrap_or(&loaded.learnings);
        let passed = times.partition_point(|at| *at <= self.known_at.unwrap_or(Instant::LATEST));
        self.known_at = match later {
            true => times.get(passed).copied().filter(|_| passed + 1 < times.len()),
            false => passed
                .checked_sub(2)
                .map(|earlier| times[earlier])
                .or(times.first().map(|first| first.minus(Span::SECOND))),
        };
        self.plane |= own.is_some();
    }

    /// False where there is no such change.
    pub fn step_field(&mut self, field: Arc<str>, later: bool) -> bool {
        let touches = |line: &usize| {
            matches!(self.lines[*line].1, Line::Change(0, _))
                && self.loaded().and_then(|loaded| loaded.change(self.lines[*line].1)?.field(&field)).is_some()
        };
        let on_it = self.lines.get(self.selected).is_some_and(|(at, _)| *at >= self.time());
        let found = if later {
            (self.selected + 1..self.lines.len()).find(touches)
        } else {
            (0..(self.selected + usize::from(!on_it)).min(self.lines.len())).rev().find(touches)
        };
        self.field = Some(field);
        found.map(|line| self.select(line)).is_some()
    }
}
