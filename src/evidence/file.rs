//! The SQLite file. A capture is added to a copy, which then replaces the file in one step, so a crash changes nothing.

use super::format::{Capture, Dossier, damaged};
use crate::error::{Code, Error, Result};
use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode};
use sqlx::{ConnectOptions, Connection, SqliteConnection};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// "HSTI", in SQLite's header.
const APPLICATION_ID: u32 = 0x4853_5449;
const COPY_PREFIX: &str = ".histui-unfinished-capture-";
/// The format version is how many of these have been applied.
const MIGRATIONS: [&str; 1] = [include_str!("../../migrations/0001_captures.sql")];

fn block_on<T>(work: impl Future<Output = sqlx::Result<T>>) -> sqlx::Result<T> {
    tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(work)
}

/// Returns the format version. SQLite itself is not let near a file until its header is known to be ours.
fn check_header(path: &Path) -> Result<usize> {
    let name = path.display();
    let unreadable = |error: io::Error| {
        Error::new(Code::File, format!("{name} cannot be read: {error}"), "Check the path and its permissions.")
    };
    let (mut header, file) = (Vec::new(), File::open(path).map_err(unreadable)?);
    let length = file.metadata().map_err(unreadable)?.len();
    file.take(100).read_to_end(&mut header).map_err(unreadable)?;
    let word = |at: usize| header.get(at..).and_then(|rest| rest.first_chunk()).map(|bytes| u32::from_be_bytes(*bytes));
    if !header.starts_with(b"SQLite format 3\0") || word(68).is_some_and(|id| id != APPLICATION_ID) {
        return Err(Error::new(
            Code::File,
            format!("{name} is not a histui evidence file"),
            "`histui evidence add` makes one under a new name. The file was not touched.",
        ));
    }
    let size = word(16).zip(word(28)).zip(word(68)).map(|((page, pages), _)| u64::from(page >> 16) * u64::from(pages));
    match word(60).map(|version| version as usize) {
        _ if size.is_none_or(|size| length < size) => Err(damaged(&name.to_string(), "it is cut short")),
        Some(version) if version <= MIGRATIONS.len() => Ok(version),
        version => {
            let message = format!(
                "{name} has format version {}, and this histui reads up to {}",
                version.unwrap_or(0),
                MIGRATIONS.len()
            );
            Err(Error::new(Code::File, message, "Install a newer histui. The file was not touched."))
        }
    }
}

async fn connect(path: &Path, read_only: bool) -> sqlx::Result<SqliteConnection> {
    let options = SqliteConnectOptions::new().filename(path).pragma("trusted_schema", "OFF");
    let options =
        if read_only { options.read_only(true).immutable(true) } else { options.journal_mode(SqliteJournalMode::Off) };
    let mut connection = options.connect().await?;
    // A view or a trigger would be SQL of the file's own.
    let foreign: i64 = sqlx::query_scalar("SELECT count(*) FROM sqlite_schema WHERE type NOT IN ('table', 'index') OR sql LIKE '%VIRTUAL%' OR sql LIKE '% AS %'").fetch_one(&mut connection).await?;
    if foreign > 0 { Err(sqlx::Error::Protocol("it holds views or triggers".into())) } else { Ok(connection) }
}

pub fn read(path: &Path) -> Result<Dossier> {
    check_header(path)?;
    let name = path.display().to_string();
    let stored = block_on(async {
        let mut connection = connect(path, true).await?;
        let headers: Vec<(i64, String, String)> =
            sqlx::query_as("SELECT number, header, digest FROM capture ORDER BY number")
                .fetch_all(&mut connection)
                .await?;
        let mut captures = Vec::new();
        for (number, header, digest) in headers {
            let rows =
                sqlx::query_scalar("SELECT content FROM captured_row WHERE capture = ? ORDER BY position").bind(number);
            captures.push((header, rows.fetch_all(&mut connection).await?, digest));
        }
        connection.close().await.map(|()| captures)
    });
    let stored = stored.map_err(|error| damaged(&name, error))?;
    let captures: Vec<Capture> = stored
        .into_iter()
        .map(|(header, rows, digest)| Capture::stored(&name, header, rows, digest))
        .collect::<Result<_>>()?;
    if captures.is_empty() { Err(damaged(&name, "it holds no capture")) } else { Ok(Dossier { name, captures }) }
}

/// Adds a capture, creating the file if there is none, and returns the file as it now is.
pub fn append(path: &Path, capture: &Capture, admit: impl Fn(&Dossier) -> Result<()>) -> Result<Dossier> {
    let unwritable = |cause: &dyn std::fmt::Display| {
        Error::new(
            Code::File,
            format!("{} cannot be written: {cause}", path.display()),
            "The file is as it was. Check the folder, its permissions and its free space.",
        )
    };
    let path = &path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder = crate::folders::of_file(path);
    // The file itself is replaced, so writers take turns on its folder.
    let turn =
        File::open(folder).and_then(|folder| folder.lock().map(|()| folder)).map_err(|error| unwritable(&error))?;
    let existing = path.metadata().ok();
    let (version, mut dossier) = if existing.is_some() {
        (check_header(path)?, read(path)?)
    } else {
        (0, Dossier { name: path.display().to_string(), captures: Vec::new() })
    };
    if let Some(number) = dossier.first_altered() {
        return Err(damaged(&dossier.name, format!("capture {number} does not match its digest")));
    }
    if existing.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
        return Err(unwritable(&"it is read-only"));
    }
    admit(&dossier)?;
    let capture = Capture {
        digest: capture.digest_after(dossier.captures.last().map_or("", |last| &last.digest)),
        ..capture.clone()
    };
    let number = dossier.captures.len() as i64 + 1;
    let replace = || -> std::result::Result<(), Box<dyn std::error::Error>> {
        // Writers take turns, so any copy that is lying about was left by one that was killed.
        let left_over = std::fs::read_dir(folder)?
            .flatten()
            .filter(|entry| entry.file_name().to_string_lossy().starts_with(COPY_PREFIX));
        left_over.for_each(|entry| drop(std::fs::remove_file(entry.path())));
        let mut copy = tempfile::Builder::new().prefix(COPY_PREFIX).tempfile_in(folder)?;
        if let Some(metadata) = &existing {
            io::copy(&mut File::open(path)?, &mut copy)?;
            copy.as_file().set_permissions(metadata.permissions())?;
        }
        block_on(insert(copy.path(), version, number, &capture))?;
        copy.as_file().sync_all()?;
        copy.persist(path)?;
        Ok(turn.sync_all()?)
    };
    replace().map_err(|error| unwritable(&error))?;
    dossier.captures.push(capture);
    Ok(dossier)
}

async fn insert(path: &Path, version: usize, number: i64, capture: &Capture) -> sqlx::Result<()> {
    let mut connection = connect(path, false).await?;
    let mut transaction = connection.begin().await?;
    for migration in &MIGRATIONS[version..] {
        sqlx::raw_sql(*migration).execute(&mut *transaction).await?;
    }
    let stamp = format!("PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {}", MIGRATIONS.len());
    sqlx::raw_sql(sqlx::AssertSqlSafe(stamp)).execute(&mut *transaction).await?;
    sqlx::query("INSERT INTO capture VALUES (?, ?, ?)")
        .bind(number)
        .bind(&capture.header_text)
        .bind(&capture.digest)
        .execute(&mut *transaction)
        .await?;
    for (first, rows) in (0i64..).step_by(1000).zip(capture.rows.chunks(1000)) {
        let mut insert = sqlx::QueryBuilder::new("INSERT INTO captured_row ");
        insert.push_values((first..).zip(rows), |mut values, (position, row)| {
            _ = values.push_bind(number).push_bind(position).push_bind(row)
        });
        insert.build().execute(&mut *transaction).await?;
    }
    transaction.commit().await?;
    connection.close().await
}
