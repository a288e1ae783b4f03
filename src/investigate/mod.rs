//! A function for each question. The command line and the TUI both call these, and hold no logic of their own.

pub mod activity;
pub mod check;
mod children;
mod context;
pub mod decisions;
pub mod doctor;
pub mod durations;
pub mod entity;
mod feed;
pub mod follow;
pub mod init;
mod load;
mod natural_keys;
pub mod restore;
mod session;
pub mod snapshot;
pub mod sources;
mod sweep;
pub mod trace;

pub use session::{Recording, Session};

use crate::config::Config;
use crate::discover::{self, Focus, Layout};
use crate::error::{Code, Result};
use crate::mask::Masker;
use crate::model::Instant;
use crate::store::{Control, Provenance, memory::Memory, postgres::Postgres};
use std::collections::{BTreeMap, BTreeSet};

/// Tries of a question that the server gave up on for a passing reason.
const TRIES: u32 = 4;

pub enum Backend {
    Server(Box<Postgres>),
    File(Box<Captured>),
}

/// What an evidence file holds, ready to answer from.
pub struct Captured {
    pub rows: Memory,
    pub layout: Layout,
    pub provenance: Provenance,
    /// The entities that were pinned, and when each was last read.
    pub entities: BTreeMap<String, Instant>,
    /// When the whole database was last read, if it ever was.
    pub whole: Option<Instant>,
    pub traces: BTreeSet<String>,
    pub review: Option<doctor::Review>,
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub exhaustive: bool,
    pub reveal: bool,
    pub tenant: Option<String>,
}

pub struct Investigator {
    pub backend: Backend,
    pub config: Config,
    pub options: Options,
    pub masker: Masker,
}

#[derive(Clone, Debug, serde::Serialize)]
pub struct Answer<T> {
    #[serde(flatten)]
    pub value: T,
    pub warnings: Vec<String>,
}

impl<T> Answer<T> {
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Answer<U> {
        Answer { value: convert(self.value), warnings: self.warnings }
    }
}

impl Focus {
    /// For questions about these entities or types.
    pub fn on<S: AsRef<str>>(typed: impl IntoIterator<Item = S>) -> Self {
        let mut focus = Focus::default();
        for typed in typed {
            let (kind, key) = typed.as_ref().split_once(':').unwrap_or((typed.as_ref(), ""));
            focus.types.push(kind.to_owned());
            focus.key_parts.push((kind.to_owned(), key.split_terminator(',').count()));
        }
        focus
    }

    pub fn sweeping(self) -> Self {
        Focus { whole_tables: true, ..self }
    }
}

impl Investigator {
    pub fn new(backend: Backend, config: Config, options: Options) -> Self {
        Investigator { masker: Masker::new(&config), backend, config, options }
    }

    /// Answers from one snapshot, and leaves no transaction open.
    pub fn ask<T>(
        &mut self,
        focus: &Focus,
        control: &Control,
        mut question: impl FnMut(&mut Session) -> Result<T>,
    ) -> Result<Answer<T>> {
        let mut stale = matches!(&self.backend, Backend::Server(server) if server.is_connected());
        let mut tries = 0;
        loop {
            let answer = self.ask_once(focus, control, &mut question);
            if let Backend::Server(server) = &mut self.backend {
                server.finish();
            }
            tries += 1;
            match &answer {
                Err(error) if error.code == Code::Conflict && tries < TRIES => {
                    std::thread::sleep(std::time::Duration::from_millis(50 << tries))
                }
                // A connection that sat idle may have been closed long ago.
                Err(error) if error.code == Code::Connection && std::mem::take(&mut stale) => {}
                _ => return answer,
            }
        }
    }

    fn ask_once<T>(
        &mut self,
        focus: &Focus,
        control: &Control,
        question: &mut impl FnMut(&mut Session) -> Result<T>,
    ) -> Result<Answer<T>> {
        let (layout, provenance, mut warnings) = match &mut self.backend {
            Backend::File(file) => (file.layout.clone(), file.provenance.clone(), file.warnings.clone()),
            Backend::Server(server) => {
                let focus = Focus { whole_tables: focus.whole_tables || self.options.exhaustive, ..focus.clone() };
                server.start(control, focus.whole_tables)?;
                (
                    discover::discover(server, &self.config, &focus)?,
                    server.provenance()?.clone(),
                    server.target().warnings().to_vec(),
                )
            }
        };
        warnings.extend(layout.notices.iter().cloned());
        let mut session = Session::new(self, layout, provenance, control.clone(), warnings);
        let value = question(&mut session)?;
        Ok(Answer { value, warnings: session.warnings() })
    }
}
