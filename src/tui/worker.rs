//! Questions as jobs for the thread that owns the connection, and their answers as changes to the state.

use super::app::App;
use crate::discover::Focus;
use crate::error::Result;
use crate::investigate::{Answer, Investigator, Session};
use crate::store::{Control, Provenance};
use std::collections::BTreeMap;

pub type Update = Box<dyn FnOnce(&mut App) + Send>;

type Work = Box<dyn FnOnce(&mut Investigator, &Control) -> Update + Send>;

pub struct Job {
    pub control: Control,
    work: Work,
}

/// What discovery found for the latest answer.
#[derive(Clone)]
pub struct Survey {
    pub provenance: Provenance,
    pub types: Vec<String>,
    /// The columns of each history table and live table.
    pub tables: BTreeMap<String, Vec<String>>,
}

impl Survey {
    fn of(session: &Session) -> Self {
        let sources = session.layout.sources.iter();
        let tables = sources.flat_map(|source| {
            let lives = source.live_tables().filter(|_| source.subjects_complete).map(|live| &**live);
            [source.table()].into_iter().chain(lives)
        });
        Survey {
            provenance: session.provenance.clone(),
            types: session.layout.types.iter().map(|kind| kind.name.to_string()).collect(),
            tables: tables
                .map(|table| {
                    (
                        table.name.short().into_owned(),
                        table.columns.iter().map(|column| column.name.to_string()).collect(),
                    )
                })
                .collect(),
        }
    }

    /// How the tables differ from those of an earlier survey.
    pub fn news(&self, earlier: &Survey) -> Vec<String> {
        let gone =
            earlier.tables.keys().filter(|name| !self.tables.contains_key(*name)).map(|name| format!("{name} is gone"));
        let changed = self.tables.iter().filter_map(|(name, columns)| match earlier.tables.get(name) {
            None => Some(format!("{name} is new")),
            Some(before) => (before != columns).then(|| format!("{name} has other columns")),
        });
        gone.chain(changed).collect()
    }
}

impl Job {
    pub fn new(work: impl FnOnce(&mut Investigator, &Control) -> Update + Send + 'static) -> Self {
        Job { control: Control::default(), work: Box::new(work) }
    }

    pub fn asking<T: Send + 'static>(
        focus: Focus,
        mut question: impl FnMut(&mut Session) -> Result<T> + Send + 'static,
        then: impl FnOnce(&mut App, Result<Answer<T>>) + Send + 'static,
    ) -> Self {
        Job::new(move |investigator, control| {
            let mut survey = None;
            let answer = investigator.ask(&focus, control, |session| {
                survey = Some(Survey::of(session));
                question(session)
            });
            Box::new(move |app| {
                app.heard(survey, answer.as_ref().err());
                then(app, answer);
            })
        })
    }

    /// The update does nothing if the job has been cancelled by the time it arrives.
    pub fn run(self, investigator: &mut Investigator) -> Update {
        let Job { control, work } = self;
        let update = control.check().is_ok().then(|| work(investigator, &control));
        Box::new(move |app| {
            if let Some(update) = update.filter(|_| control.check().is_ok()) {
                app.pending = None;
                update(app);
            }
        })
    }
}
