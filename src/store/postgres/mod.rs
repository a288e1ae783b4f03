//! A PostgreSQL server as a store. Every statement goes through `run`, inside one read-only transaction.

mod bookmark;
mod describe;
pub mod design;
mod directory;
mod errors;
mod pages;
mod roster;
mod signals;
mod wire;

pub use directory::{Directory, Listed};
pub use signals::Signals;

use super::sql::{self, Statement};
use super::{Control, Cursor, Provenance, Read, Screen, Store};
use crate::connect::{Connection, Target};
use crate::error::{Code, Error, Result};
use crate::model::{Instant, Key, Record, Source, Span, Zone, quote_identifier};
use bookmark::Bookmark;
use futures_util::future::{join, join_all};
use std::path::PathBuf;
use tokio::runtime::Runtime;
use tokio_postgres::{Row, SimpleQueryMessage};
use wire::Watch;

#[derive(Clone, Debug)]
pub struct Limits {
    /// None leaves it to the kind of question.
    pub statement_timeout: Option<Span>,
    pub lock_timeout: Span,
    pub role: Option<String>,
    pub jobs: usize,
    /// Whether to keep a bookmark of the catalog.
    pub cache: bool,
}

pub struct Postgres {
    runtime: Runtime,
    target: Target,
    limits: Limits,
    connection: Option<Connection>,
    control: Control,
    timeout: Span,
    /// Set once the transaction has begun.
    provenance: Option<Provenance>,
    /// The one that is true of this transaction's snapshot, and its file.
    bookmark: Option<(PathBuf, Bookmark)>,
    cursors: usize,
    pub round_trips: usize,
}

impl Postgres {
    const LOOK_UP_TIMEOUT: Span = Span(30 * Span::SECOND.0);
    const SWEEP_TIMEOUT: Span = Span(30 * Span::MINUTE.0);

    pub fn new(target: Target, limits: Limits) -> Result<Self> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
        let runtime =
            runtime.map_err(|error| Error::new(Code::Failed, format!("cannot start: {error}"), "Try again."))?;
        let (control, timeout) = (Control::default(), Self::LOOK_UP_TIMEOUT);
        Ok(Postgres {
            runtime,
            target,
            limits,
            connection: None,
            control,
            timeout,
            provenance: None,
            bookmark: None,
            cursors: 0,
            round_trips: 0,
        })
    }

    pub fn target(&mut self) -> &mut Target {
        &mut self.target
    }

    pub fn is_connected(&self) -> bool {
        self.connection.is_some()
    }

    /// Prepares for one question. The transaction itself starts with the first statement, in the same round trip.
    pub fn start(&mut self, control: &Control, whole_tables: bool) -> Result<()> {
        self.finish();
        let usual = if whole_tables { Self::SWEEP_TIMEOUT } else { Self::LOOK_UP_TIMEOUT };
        (self.control, self.timeout, self.round_trips) =
            (control.clone(), self.limits.statement_timeout.unwrap_or(usual), 0);
        if self.connection.as_ref().is_none_or(|connection| connection.client.is_closed()) {
            self.connection = None;
            let watch = Watch::new(control, Span(0));
            self.connection = Some(self.runtime.block_on(watch.over(&[], self.target.connect()))??);
        }
        Ok(())
    }

    /// Ends the transaction without waiting for the server to say so.
    pub fn finish(&mut self) {
        self.bookmark = None;
        if let (Some(_), Some(connection)) = (self.provenance.take(), &self.connection) {
            self.runtime.block_on(async {
                let sent = connection.client.batch_execute("ROLLBACK");
                tokio::select! { biased; _ = sent => {}, _ = wire::flush() => {} }
            });
        }
    }

    pub fn provenance(&self) -> Result<&Provenance> {
        self.provenance.as_ref().ok_or_else(errors::lost)
    }

    fn begin_sql(&self) -> String {
        let millis = |span: Span| ((span.0 + 999) / 1000).min(i32::MAX.into()).to_string();
        let role = self.limits.role.as_ref().map(|role| format!("SET LOCAL ROLE {};", quote_identifier(role)));
        include_str!("../../../queries/begin.sql")
            .replace("{statement_timeout}", &millis(self.timeout))
            .replace("{lock_timeout}", &millis(self.limits.lock_timeout))
            + &role.unwrap_or_default()
    }

    /// Sends the statements in one round trip, and returns each one's outcome.
    fn pipeline<T>(&mut self, statements: &[Statement], convert: fn(Row) -> T) -> Result<Vec<Result<Vec<T>>>> {
        if statements.is_empty() {
            return Ok(Vec::new());
        }
        let begin =
            self.provenance.is_none().then(|| self.begin_sql() + include_str!("../../../queries/provenance.sql"));
        let connection = self.connection.as_ref().ok_or_else(errors::lost)?;
        let watch = Watch::new(&self.control, self.timeout);
        let begun = async {
            match &begin {
                Some(begin) => connection.client.simple_query(begin).await.map(Some).map_err(errors::from_server),
                None => Ok(None),
            }
        };
        let answers = join_all(statements.iter().map(|statement| wire::query(connection, statement, &watch, convert)));
        self.round_trips += 1;
        let outcome =
            self.runtime.block_on(watch.over(&[connection], join(begun, answers))).and_then(|(begun, answers)| {
                if let Some(messages) = begun? {
                    self.provenance = Some(provenance(connection, &messages).ok_or_else(errors::lost)?);
                }
                match failure(&answers, Code::Connection) {
                    // A standby may end the whole connection over a conflict, and that is worth another try.
                    Some(lost) => Err(failure(&answers, Code::Conflict).unwrap_or(lost).clone()),
                    None => Ok(answers),
                }
            });
        if outcome.is_err() {
            // A cancel request may still be on its way, so this connection is never used again.
            self.disconnect();
        }
        outcome
    }

    fn disconnect(&mut self) {
        (self.connection, self.provenance, self.bookmark) = (None, None, None);
        self.runtime.block_on(wire::flush());
    }

    fn run<T>(&mut self, statements: &[Statement], convert: fn(Row) -> T) -> Result<Vec<Vec<T>>> {
        self.pipeline(statements, convert)?.into_iter().collect()
    }

    /// Runs statements whose columns are all text.
    pub fn records(&mut self, statements: &[Statement]) -> Result<Vec<Vec<Record>>> {
        self.run(statements, wire::record)
    }

    /// Like `records`, but one statement's failure leaves the others and the transaction intact.
    pub fn attempt(&mut self, statements: Vec<Statement>) -> Result<Vec<Result<Vec<Record>>>> {
        if statements.is_empty() {
            return Ok(Vec::new());
        }
        let count = statements.len();
        let guarded = statements.into_iter().flat_map(|statement| [statement, "ROLLBACK TO attempt".into()]);
        let all: Vec<Statement> =
            ["SAVEPOINT attempt".into()].into_iter().chain(guarded).chain(["RELEASE attempt".into()]).collect();
        let answers: Vec<_> = self.pipeline(&all, wire::record)?.into_iter().skip(1).step_by(2).take(count).collect();
        match failure(&answers, Code::Conflict) {
            Some(conflict) => Err(conflict.clone()),
            None => Ok(answers),
        }
    }
}

impl Drop for Postgres {
    fn drop(&mut self) {
        self.finish();
        self.connection.take().into_iter().for_each(|connection| self.runtime.block_on(connection.close()));
    }
}

fn provenance(connection: &Connection, messages: &[SimpleQueryMessage]) -> Option<Provenance> {
    let row = messages
        .iter()
        .find_map(|message| if let SimpleQueryMessage::Row(row) = message { Some(row) } else { None })?;
    let text = |column: usize| row.try_get(column).ok().flatten();
    Some(Provenance {
        server: connection.server.clone(),
        server_version: connection.server_version,
        database: connection.database.clone(),
        role: text(2)?.to_owned(),
        time: Instant::parse(text(0)?, Zone::UTC)?,
        snapshot: text(1)?.to_owned(),
        standby: text(3)? == "t",
    })
}

fn failure<T>(answers: &[Result<T>], code: Code) -> Option<&Error> {
    answers.iter().filter_map(|answer| answer.as_ref().err()).find(|error| error.code == code)
}

fn fetch_statement(cursor: usize, batch: usize) -> Statement {
    format!("FETCH {batch} FROM c{cursor}").into()
}

impl Store for Postgres {
    fn fetch(&mut self, reads: &[Read]) -> Result<Vec<Vec<Record>>> {
        self.records(&reads.iter().map(sql::select).collect::<Vec<_>>())
    }

    fn open(&mut self, reads: &[Read], batch: usize) -> Result<Vec<Cursor>> {
        let first = self.cursors;
        self.cursors += reads.len();
        let statements = (first..).zip(reads).flat_map(|(id, read)| {
            let select = sql::select(read);
            [
                Statement { sql: format!("DECLARE c{id} NO SCROLL CURSOR FOR {}", select.sql), ..select },
                fetch_statement(id, batch),
            ]
        });
        let batches = self.records(&statements.collect::<Vec<_>>())?.into_iter().skip(1).step_by(2);
        Ok((first..)
            .zip(batches)
            .map(|(id, rows)| Cursor { id, exhausted: rows.len() < batch, rows: rows.into() })
            .collect())
    }

    fn advance(&mut self, cursor: &mut Cursor, batch: usize) -> Result<()> {
        let rows = self.records(&[fetch_statement(cursor.id, batch)])?.pop().unwrap_or_default();
        cursor.exhausted = rows.len() < batch;
        cursor.rows.extend(rows);
        Ok(())
    }

    fn odd_hashes(&mut self, source: &Source, limit: usize) -> Result<Vec<String>> {
        let rows = self.records(sql::odd_hashes(source, limit).as_slice())?;
        Ok(rows.iter().flatten().filter_map(|row| row.get(0)).map(str::to_owned).collect())
    }

    fn suspects(&mut self, screen: &Screen) -> Result<Option<Vec<Key>>> {
        self.screen_by_pages(screen)
    }
}
