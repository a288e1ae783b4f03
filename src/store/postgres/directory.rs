//! Every table's name, family and foreign keys, and what the search of its columns found.

use super::bookmark::{self, Bookmark, Quiet};
use super::roster::{Class, Reference, Roster};
use super::signals::Found;
use super::wire::get;
use super::{Postgres, Signals, errors};
use crate::error::{Code, Result};
use crate::model::{Storage, TableName};
use crate::store::sql::Statement;
use std::cell::LazyCell;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::PathBuf;
use tokio_postgres::Row;

pub struct Listed {
    pub oid: u32,
    pub name: TableName,
    pub storage: Storage,
    /// The table that it is a partition or a child of.
    pub parent: Option<u32>,
    /// It has a column that some convention looks for.
    pub signalled: bool,
    pub(super) has_own_types: bool,
    /// Its rows change only by this server's transactions.
    is_local: bool,
}

pub struct Directory {
    /// In order of name.
    pub tables: Vec<Listed>,
    positions: HashMap<u32, usize>,
    parents: HashMap<u32, Vec<u32>>,
    pub(super) references: Vec<Reference>,
}

/// Where one of these schemas exists, other servers hold and change a table's rows.
const DISTRIBUTED: [&str; 2] = ["citus", "gp_toolkit"];
/// The oid of the usual access method.
const HEAP: u32 = 2;

impl Directory {
    fn new(roster: &Roster, found: &Found) -> Self {
        let mut parents: HashMap<u32, Vec<u32>> = HashMap::new();
        roster.parents.iter().for_each(|(child, parent)| parents.entry(*child).or_default().push(*parent));
        let is_distributed = roster.schemas.values().any(|schema| DISTRIBUTED.contains(&&**schema));
        let listed = |(oid, schema, name, kind, method): &Class| Listed {
            oid: *oid,
            name: TableName { schema: roster.schemas.get(schema).cloned().unwrap_or_default(), name: name.clone() },
            storage: match *kind as u8 {
                b'p' => Storage::Partitioned,
                b'f' => Storage::Foreign,
                b'r' => Storage::Heap,
                _ => Storage::View,
            },
            parent: parents.get(oid).and_then(|all| all.last()).copied(),
            signalled: found.signalled.contains(oid),
            has_own_types: found.with_own_types.contains(oid),
            is_local: !is_distributed && matches!((*kind as u8, *method), (b'p', _) | (b'r', HEAP)),
        };
        let tables: Vec<Listed> = roster.tables.iter().map(listed).collect();
        let positions = tables.iter().enumerate().map(|(at, table)| (table.oid, at)).collect();
        let mut references = roster.references.clone();
        references.retain(|reference| !parents.contains_key(&reference.to));
        references.sort_by(|a, b| a.columns.cmp(&b.columns));
        Directory { tables, positions, parents, references }
    }

    pub fn get(&self, oid: u32) -> Option<&Listed> {
        self.tables.get(*self.positions.get(&oid)?)
    }

    /// The table and all its ancestors, each once.
    pub(super) fn lineage(&self, oid: u32) -> impl Iterator<Item = u32> {
        let mut line = vec![oid];
        let mut visited = 0;
        while let Some(next) = line.get(visited) {
            for parent in self.parents.get(next).into_iter().flatten() {
                line.extend((!line.contains(parent)).then_some(*parent));
            }
            visited += 1;
        }
        line.into_iter()
    }

    /// Whether the rows of a table and all its parts change only by this server's transactions.
    pub fn is_local(&self, name: &TableName) -> bool {
        let elsewhere = self.tables.iter().filter(|table| !table.is_local);
        !elsewhere.flat_map(|table| self.lineage(table.oid)).any(|oid| self.get(oid).is_some_and(|t| t.name == *name))
    }

    /// The tables that these point at with foreign keys.
    pub fn referenced(&self, oids: &HashSet<u32>) -> Vec<u32> {
        self.references
            .iter()
            .filter(|reference| oids.contains(&reference.from))
            .map(|reference| reference.to)
            .collect()
    }
}

impl Postgres {
    /// Opens the transaction. With a bookmark, the first round trip does not wait for `signals`.
    pub fn directory(&mut self, signals: impl FnOnce() -> Signals) -> Result<Directory> {
        let signals = LazyCell::new(signals);
        let connection = self.connection.as_ref().filter(|_| self.limits.cache);
        if let Some(path) = connection.and_then(|connection| bookmark::path(&connection.server, &connection.database)) {
            match self.directory_by_bookmark(|| &signals, path) {
                // A server may withhold the functions that a bookmark needs.
                Err(error) if matches!(error.code, Code::Permission | Code::Failed) && self.provenance.is_some() => {
                    self.finish();
                    self.limits.cache = false;
                }
                outcome => return outcome,
            }
        }
        let (found, roster) = self.search(&signals, None, None)?;
        Ok(Directory::new(&roster, &found))
    }

    /// It takes a second round trip where the bookmark was too hopeful.
    fn directory_by_bookmark<'s>(&mut self, signals: impl Fn() -> &'s Signals, path: PathBuf) -> Result<Directory> {
        let kept = Bookmark::read(&path);
        let is_hopeful = kept.as_ref().is_some_and(|kept| kept.quiet.is_some());
        let mut questions = vec![include_str!("../../../queries/instance.sql").into()];
        if !is_hopeful {
            questions.push(kept.as_ref().map_or_else(|| signals().search(None), Bookmark::altered));
        }
        let (answers, roster) = self.with_roster(questions, !is_hopeful)?;
        let columns = answers.get(1).map_or(&[][..], Vec::as_slice);
        let instance = bookmark::digest(answers.iter().flatten().next().map(|row| get(row, 0)).transpose()?);
        let (horizon, end) = bookmark::bounds(self.provenance()?).ok_or_else(errors::lost)?;
        let search = signals().digest();
        let ((mut found, roster), since) = match kept {
            None => {
                bookmark::drop_old(&path);
                ((Found::of(signals(), columns)?, roster.unwrap_or_default()), horizon)
            }
            Some(void) if void.search != search || !void.holds(&instance, end) => {
                bookmark::drop_old(&path);
                (self.search(signals(), None, roster)?, horizon)
            }
            // No transaction has ended since, so all of it stands.
            Some(Bookmark { quiet: Some(quiet), found, horizon: since, .. }) if since == end => {
                let directory = Directory::new(&quiet.roster, &found);
                self.bookmark = Some((path, Bookmark { search, instance, horizon, found, quiet: Some(quiet) }));
                return Ok(directory);
            }
            Some(kept) if is_hopeful => {
                let (altered, roster) = self.with_roster(vec![kept.altered()], true)?;
                (self.resume(signals(), kept.found, &altered[0], roster)?, kept.horizon)
            }
            Some(kept) => (self.resume(signals(), kept.found, columns, roster)?, kept.horizon),
        };
        let directory = Directory::new(&roster, &found);
        found.retain(|oid| directory.get(*oid).is_some());
        // A server that was written to since the last question will likely be again, and hoping costs a round trip.
        let quiet = (since == end).then(|| Quiet { roster, ..Quiet::default() });
        let bookmark = Bookmark { search, instance, horizon, found, quiet };
        bookmark.keep(&path);
        self.bookmark = Some((path, bookmark));
        Ok(directory)
    }

    /// Searches again the tables whose columns were written since `found` was.
    fn resume(
        &mut self,
        signals: &Signals,
        mut found: Found,
        altered: &[Row],
        roster: Option<Roster>,
    ) -> Result<(Found, Roster)> {
        let mut altered: BTreeSet<u32> = altered.iter().map(|row| get(row, 0)).collect::<Result<_>>()?;
        // Temporary tables and indexes have columns too, and are not worth a round trip.
        roster.iter().map(Roster::oids).for_each(|listed| altered.retain(|oid| listed.contains(oid)));
        let (news, roster) = self.search(signals, Some(&altered), roster)?;
        found.retain(|oid| !altered.contains(oid));
        found.extend(news);
        Ok((found, roster))
    }

    /// Searches these tables, or all, and reads the roster unless it is `known`.
    fn search(
        &mut self,
        signals: &Signals,
        among: Option<&BTreeSet<u32>>,
        known: Option<Roster>,
    ) -> Result<(Found, Roster)> {
        let search = among.is_none_or(|oids| !oids.is_empty()).then(|| signals.search(among));
        let (answers, roster) = self.with_roster(Vec::from_iter(search), known.is_none())?;
        Ok((Found::of(signals, answers.first().map_or(&[], Vec::as_slice))?, known.or(roster).unwrap_or_default()))
    }

    /// The answers to `statements` and, if it is wanted, the roster, in one round trip.
    fn with_roster(&mut self, mut statements: Vec<Statement>, wanted: bool) -> Result<(Vec<Vec<Row>>, Option<Roster>)> {
        let own = statements.len();
        statements.extend(wanted.then(Roster::statements).into_iter().flatten());
        let mut answers = self.run(&statements, |row| row)?;
        let roster = answers[own..].first_chunk().map(Roster::of).transpose()?;
        answers.truncate(own);
        Ok((answers, roster))
    }
}
