//! What discovery read at one snapshot, kept in the user's cache folder.
//!
//! It is never taken on trust: each question asks the server, in its own snapshot, what has been written since.

use super::roster::Roster;
use super::signals::Found;
use super::{Postgres, Provenance};
use crate::model::Record;
use crate::store::sql::Statement;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::io::Write;
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// Rows keep 32 bits of a transaction id, which can be compared over half their range. This is half of that.
const REACH: u64 = 1 << 30;

const PREFIX: &str = "catalog-";
const LIFETIME: Duration = Duration::from_secs(30 * 24 * 3600);

#[derive(Default, Serialize, Deserialize)]
pub struct Bookmark {
    /// The digest of what was searched for.
    pub search: String,
    /// The digest of `queries/instance.sql`'s answer.
    pub instance: String,
    /// Every transaction before this one had ended.
    pub horizon: u64,
    pub found: Found,
    /// Left out for a server that is being written to.
    pub quiet: Option<Quiet>,
}

/// What is good only until another transaction ends.
#[derive(Default, Serialize, Deserialize)]
pub struct Quiet {
    pub roster: Roster,
    /// By the digest of role and statement.
    pub answers: BTreeMap<String, Vec<Vec<Option<String>>>>,
}

pub fn digest<'a>(parts: impl IntoIterator<Item = &'a str>) -> String {
    let hasher = parts.into_iter().fold(Sha256::new(), |hasher, part| hasher.chain_update(part).chain_update([0]));
    hex::encode(&hasher.finalize()[..16])
}

pub fn path(server: &str, database: &str) -> Option<PathBuf> {
    Some(crate::folders::cache()?.join(format!("{PREFIX}{}", digest([server, database]))))
}

/// Removes the bookmarks beside `path` that have long not been written.
pub fn drop_old(path: &Path) {
    let files = path.parent().and_then(|folder| std::fs::read_dir(folder).ok()).into_iter().flatten().flatten();
    for file in files.filter(|file| file.file_name().to_string_lossy().starts_with(PREFIX)) {
        let age = file.metadata().and_then(|about| about.modified()).ok().and_then(|written| written.elapsed().ok());
        if age > Some(LIFETIME) {
            drop(std::fs::remove_file(file.path()));
        }
    }
}

/// The oldest transaction that a snapshot may not see, and the first from which on it sees none.
pub fn bounds(provenance: &Provenance) -> Option<(u64, u64)> {
    let mut numbers = provenance.snapshot.split(':').map(|number| number.parse().ok());
    numbers.next()?.zip(numbers.next()?)
}

impl Bookmark {
    /// None if the file is missing or damaged.
    pub fn read(path: &Path) -> Option<Bookmark> {
        let text = std::fs::read_to_string(path).ok()?;
        let (json, check) = text.trim_end().split_once('\n')?;
        serde_json::from_str(json).ok().filter(|_| digest([json]) == check)
    }

    /// Where that fails, the next question merely reads more.
    pub fn keep(&self, path: &Path) {
        drop(self.write(path));
    }

    fn write(&self, path: &Path) -> std::io::Result<()> {
        let folder = path.parent().unwrap_or(path);
        std::fs::DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
        let json = serde_json::to_string(self)?;
        let mut file = tempfile::NamedTempFile::new_in(folder)?;
        file.write_all(format!("{json}\n{}\n", digest([&*json])).as_bytes())?;
        Ok(file.persist(path).map(drop)?)
    }

    /// Asks for the tables with a column that was written since.
    pub fn altered(&self) -> Statement {
        Statement {
            sql: include_str!("../../../queries/altered.sql").into(),
            parameters: vec![self.horizon.to_string(), (self.horizon as u32).to_string()],
        }
    }

    /// Whether its horizon means anything to this instance, under a snapshot that ends at `end`.
    pub fn holds(&self, instance: &str, end: u64) -> bool {
        self.instance == instance && end.checked_sub(self.horizon).is_some_and(|since| since < REACH)
    }
}

impl Postgres {
    fn answer_key(&self, statement: &Statement) -> Option<String> {
        let asked = [&self.provenance.as_ref()?.role, &statement.sql].into_iter().chain(&statement.parameters);
        Some(digest(asked.map(String::as_str)))
    }

    /// What `remember` was told, if no transaction has ended since.
    pub fn recall(&self, statement: &Statement) -> Option<Vec<Record>> {
        let rows = self.bookmark.as_ref()?.1.quiet.as_ref()?.answers.get(&self.answer_key(statement)?)?;
        Some(rows.iter().map(|row| Record::new(row.iter().map(Option::as_ref))).collect())
    }

    /// Only for a statement whose answer cannot change unless a transaction ends on this server.
    pub fn remember(&mut self, statement: &Statement, rows: &[Record]) {
        let key = self.answer_key(statement);
        if let Some(((path, bookmark), key)) = self.bookmark.as_mut().zip(key)
            && let Some(quiet) = &mut bookmark.quiet
        {
            let values = |row: &Record| row.values().map(|value| value.map(str::to_owned)).collect();
            quiet.answers.insert(key, rows.iter().map(values).collect());
            bookmark.keep(path);
        }
    }
}

#[test]
fn a_bookmark_holds_only_on_its_instance_and_within_reach() {
    let mark = Bookmark { instance: "a".into(), horizon: 5 << 32, ..Bookmark::default() };
    assert!(mark.holds("a", 5 << 32) && mark.holds("a", (5 << 32) + REACH - 1));
    assert!(!mark.holds("b", 5 << 32) && !mark.holds("a", (5 << 32) - 1) && !mark.holds("a", 6 << 32));
}
