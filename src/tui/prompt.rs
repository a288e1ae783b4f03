//! The line at the bottom: what is being asked for, its completions, and what a typed answer does.

use super::app::App;
use super::completion;
use super::query::Query;
use super::worker::Job;
use crate::command::requests::Clock;
use crate::discover::Focus;
use crate::error::{Error, Result};
use crate::investigate::activity::Criteria;
use crate::investigate::{Backend, sources};
use crate::timespec;
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use tui_input::{Input, InputRequest};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    GoTo,
    Search,
    AsOf,
    KnownAt,
    Window,
    Zone,
    Export,
    RecordFile,
    Note,
    Password,
}

pub struct Prompt {
    pub purpose: Purpose,
    pub input: Input,
    pub choices: Vec<String>,
    pub chosen: Option<usize>,
    pub error: Option<Error>,
    keys: indexmap::IndexSet<String>,
    /// The text for which keys were last asked of the server.
    asked: String,
}

impl Purpose {
    pub fn label(self) -> &'static str {
        match self {
            Purpose::GoTo => "go to",
            Purpose::Search => "search",
            Purpose::AsOf => "as of",
            Purpose::KnownAt => "known at (empty for now)",
            Purpose::Window => "window (FROM .. TO, or a day)",
            Purpose::Zone => "zone",
            Purpose::Export => "export to (.txt .json .jsonl .csv .md)",
            Purpose::RecordFile => "evidence file",
            Purpose::Note => "note",
            Purpose::Password => "password",
        }
    }
}

impl Prompt {
    pub fn new(purpose: Purpose, text: &str) -> Self {
        Prompt {
            purpose,
            input: Input::new(text.to_owned()),
            choices: Vec::new(),
            chosen: None,
            error: None,
            keys: Default::default(),
            asked: String::new(),
        }
    }

    fn rank(&mut self, types: &[String]) {
        let typed = self.input.value();
        self.choices = match self.purpose {
            Purpose::GoTo => completion::of_go_to(typed, types, &self.keys),
            Purpose::Zone => completion::of_zone(typed),
            _ => Vec::new(),
        };
        self.chosen = self.chosen.filter(|chosen| *chosen < self.choices.len());
    }

    pub fn paste(&mut self, text: &str) {
        text.chars().filter(|c| !c.is_control()).for_each(|c| _ = self.input.handle(InputRequest::InsertChar(c)));
    }
}

fn edit(key: KeyEvent) -> Option<InputRequest> {
    Some(match (key.code, key.modifiers.contains(KeyModifiers::CONTROL)) {
        (KeyCode::Char('u'), true) => InputRequest::DeleteLine,
        (KeyCode::Char('w'), true) => InputRequest::DeletePrevWord,
        (KeyCode::Char('k'), true) => InputRequest::DeleteTillEnd,
        (KeyCode::Char('a'), true) | (KeyCode::Home, _) => InputRequest::GoToStart,
        (KeyCode::Char('e'), true) | (KeyCode::End, _) => InputRequest::GoToEnd,
        (KeyCode::Char('h'), true) | (KeyCode::Backspace, _) => InputRequest::DeletePrevChar,
        (KeyCode::Char(c), false) if !c.is_control() => InputRequest::InsertChar(c),
        (KeyCode::Delete, _) => InputRequest::DeleteNextChar,
        (KeyCode::Left, by_word) => {
            if by_word {
                InputRequest::GoToPrevWord
            } else {
                InputRequest::GoToPrevChar
            }
        }
        (KeyCode::Right, by_word) => {
            if by_word {
                InputRequest::GoToNextWord
            } else {
                InputRequest::GoToNextChar
            }
        }
        _ => return None,
    })
}

impl App {
    pub fn open_prompt(&mut self, purpose: Purpose, text: &str) {
        self.prompt = Some(Prompt::new(purpose, text));
        self.rank_choices();
    }

    pub fn rank_choices(&mut self) {
        let Some(mut prompt) = self.prompt.take() else { return };
        prompt.rank(self.types());
        self.prompt = Some(prompt);
    }

    /// Asks for the keys that might complete what is typed. True if it did.
    pub fn complete(&mut self) -> bool {
        let Some(prompt) = self
            .prompt
            .as_mut()
            .filter(|prompt| prompt.purpose == Purpose::GoTo && prompt.asked != prompt.input.value())
        else {
            return false;
        };
        prompt.asked = prompt.input.value().to_owned();
        let Some((kind, start)) = prompt
            .asked
            .split_once(':')
            .filter(|(kind, _)| !kind.contains(' '))
            .map(|(kind, start)| (kind.to_owned(), start.to_owned()))
        else {
            return false;
        };
        let job = Job::asking(
            Focus::on([&kind]),
            move |session| sources::keys_from(session, &kind, &start),
            |app, keys| {
                app.prompt.iter_mut().zip(keys).for_each(|(prompt, keys)| prompt.keys.extend(keys.value));
                app.rank_choices();
            },
        );
        self.send("completing", job);
        true
    }

    pub fn prompt_key(&mut self, key: KeyEvent) {
        let Some(mut prompt) = self.prompt.take() else { return };
        prompt.error = None;
        let count = prompt.choices.len();
        let choice = |index: Option<usize>| prompt.choices.get(index?).cloned();
        match key.code {
            KeyCode::Esc => return,
            KeyCode::Down if count > 0 => prompt.chosen = Some(prompt.chosen.map_or(0, |chosen| (chosen + 1) % count)),
            KeyCode::Up if count > 0 => {
                prompt.chosen = Some(prompt.chosen.map_or(count - 1, |chosen| (chosen + count - 1) % count))
            }
            KeyCode::Tab => {
                (prompt.input, prompt.chosen) =
                    (choice(prompt.chosen.or(Some(0))).map_or(prompt.input.clone(), Input::new), None)
            }
            KeyCode::Enter => {
                let is_zone = prompt.purpose == Purpose::Zone && timespec::zone(prompt.input.value()).is_err();
                match choice(prompt.chosen.or(is_zone.then_some(0))) {
                    Some(start) if start.ends_with([':', ' ']) => {
                        (prompt.input, prompt.chosen) = (Input::new(start), None)
                    }
                    text => match self.submit(prompt.purpose, text.as_deref().unwrap_or(prompt.input.value())) {
                        Ok(()) => return,
                        Err(error) => prompt.error = Some(error),
                    },
                }
            }
            _ => edit(key).into_iter().for_each(|request| (prompt.chosen, _) = (None, prompt.input.handle(request))),
        }
        self.prompt = Some(prompt);
        self.rank_choices();
    }

    fn submit(&mut self, purpose: Purpose, typed: &str) -> Result<()> {
        let clock = Clock { zone: self.view.zone, now: self.now() };
        let time = |text: &str| clock.time(&Some(text.trim().to_owned()).filter(|text| !text.is_empty()));
        let view = self.view.clone();
        match purpose {
            Purpose::GoTo => self.go_to(typed.trim(), clock)?,
            Purpose::Search => self.search(typed),
            Purpose::AsOf => time(typed)?
                .zip(self.page_mut().entity.as_mut())
                .into_iter()
                .for_each(|(at, entity)| entity.set_time(at)),
            Purpose::KnownAt => {
                let known_at = time(typed)?;
                self.page_mut()
                    .entity
                    .iter_mut()
                    .for_each(|entity| (entity.known_at, entity.plane) = (known_at, known_at.is_some()));
            }
            Purpose::Window => {
                let window = clock.typed_window(typed)?;
                let kept = if let Some(Query::Activity(criteria)) = self.list().map(|list| &list.query) {
                    criteria.clone()
                } else {
                    Criteria::default()
                };
                self.ask(Query::Activity(Criteria { window, ..kept }));
            }
            Purpose::Zone => {
                self.view = crate::output::View { zone: timespec::zone(typed.trim())?, ..view };
                self.rearrange();
            }
            Purpose::Export => self.export(typed.trim())?,
            Purpose::RecordFile if typed.trim().is_empty() => {}
            Purpose::RecordFile => {
                self.record = Some(typed.trim().into());
                self.open_prompt(Purpose::Note, "");
            }
            Purpose::Note => self.pin(typed),
            Purpose::Password => self.log_in(typed.to_owned()),
        }
        Ok(())
    }

    fn log_in(&mut self, password: String) {
        let job = Job::new(|investigator, _| {
            if let Backend::Server(server) = &mut investigator.backend {
                server.target().set_password(password);
            }
            Box::new(App::reload)
        });
        self.send("logging in", job);
    }

    pub fn search(&mut self, text: &str) {
        let view = self.view.clone();
        if let Some(viewer) = &mut self.viewer {
            let (lines, wanted) = (&viewer.wrapped.1, text.to_lowercase());
            let mut onwards = (1..=lines.len()).map(|ahead| (viewer.scroll + ahead) % lines.len());
            viewer.scroll =
                onwards.find(|line| lines[*line].text().to_lowercase().contains(&wanted)).unwrap_or(viewer.scroll);
        } else if self.list().is_some() {
            self.with_list(|list| (list.filter, list.selected) = (text.to_owned(), 0));
        } else if let Some(entity) = &mut self.page_mut().entity {
            entity.filter = text.to_owned();
            entity.arrange(&view);
            entity.select(entity.selected);
        }
    }
}
