//! The `evidence` commands.

use super::setup::Setup;
use crate::command::args::{Add, Evidence};
use crate::config::TomlFile;
use crate::error::{Error, Result};
use crate::evidence::{Bookmark, Contents, Dossier, Tab, capture, report, verify};
use crate::investigate::Answer;
use crate::output::{Format, create_file};
use std::io::Write;
use std::path::PathBuf;

pub fn run(setup: &mut Setup, command: Evidence) -> Result<u8> {
    let open = |file: &Option<PathBuf>| -> Result<Dossier> {
        setup
            .dossier(file.as_deref())?
            .ok_or_else(|| Error::usage("no evidence file is named", "Give its path, or --demo."))
    };
    match command {
        Evidence::Add(_) if setup.global.demo || setup.global.evidence.is_some() => {
            return Err(Error::usage(
                "a capture is made from a database, not from a file or the demo",
                "Name the database with -d.",
            ));
        }
        Evidence::Add(asked) => {
            let request = request(setup, &asked)?;
            let (mut investigator, _) = setup.investigator()?;
            let added = setup.attended(&mut investigator, |investigator| {
                capture::add(investigator, &setup.control, &asked.file, &request)
            })?;
            setup.print(&added.map(|dossier| Contents { dossier, only_last: true }))?;
        }
        Evidence::List { file } => {
            let dossier = open(&file)?;
            let warnings = Vec::from_iter(dossier.alteration());
            setup.print(&Answer { value: Contents { dossier, only_last: false }, warnings })?;
        }
        Evidence::Export { file } => {
            let mut out = std::io::BufWriter::new(std::io::stdout().lock());
            open(&file)?.lines().try_for_each(|line| writeln!(out, "{}", crate::output::safe(line)))?;
            out.flush()?;
        }
        Evidence::Report { file, output } => {
            let by_name =
                output.as_ref().is_some_and(|path| path.extension().is_some_and(|extension| extension == "md"));
            let format = setup.global.format.unwrap_or(if by_name { Format::Markdown } else { Format::Html });
            if !matches!(format, Format::Html | Format::Markdown) {
                return Err(Error::usage(
                    "a report is HTML or Markdown",
                    "Use --format html or --format markdown; `evidence list` has the other formats.",
                ));
            }
            let dossier = open(&file)?;
            let mut investigator = dossier.investigator(setup.config.clone(), setup.options())?;
            let view = crate::output::View { hidden: investigator.config.hide.clone(), ..setup.printer.view.clone() };
            let page = report::write(&dossier, &mut investigator, format, &view)?;
            output.map_or_else(|| Ok(std::io::stdout().write_all(&page)?), |path| create_file(&path, &page))?;
        }
        Evidence::Verify { file, digest } => {
            let dossier = open(&file)?;
            let alone = verify::file(&dossier, digest.as_deref());
            let answer = match setup.global.dbname {
                Some(_) => setup.attended(&mut setup.server()?, |server| {
                    verify::against(server, &setup.control, &dossier, alone.clone())
                })?,
                None => Answer { value: alone, warnings: Vec::new() },
            };
            setup
                .print(&answer)
                .or_else(|error| if error.code == crate::error::Code::ClosedPipe { Ok(()) } else { Err(error) })?;
            return Ok(answer.value.fails().into());
        }
    }
    Ok(0)
}

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct Steps {
    step: Vec<Bookmark>,
}

/// One bookmark for each entity and chain; the note and the view go to the first.
fn request(setup: &Setup, asked: &Add) -> Result<capture::Request> {
    let clock = setup.clock();
    let ((at, known_at), from) = (clock.moment(&asked.moment)?, clock.time(&asked.from)?);
    let entities = asked.entity.iter().map(|entity| Bookmark {
        entity: Some(entity.clone()),
        at,
        known_at,
        ..Bookmark::default()
    });
    let chains = asked.trace.iter().map(|id| Bookmark::of_chain(id));
    let mut bookmarks: Vec<Bookmark> = entities.chain(chains).collect();
    if bookmarks.is_empty() && (asked.note.is_some() || asked.view.is_some() || from.is_some()) {
        bookmarks.push(Bookmark { at, ..Bookmark::default() });
    }
    if let Some(first) = bookmarks.first_mut() {
        let implied = from.map(|_| if first.entity.is_some() { Tab::Diff } else { Tab::Activity });
        (first.view, first.from, first.change) =
            (asked.view.or(implied).unwrap_or(first.view), from, asked.change.clone());
        first.note = asked.note.clone().unwrap_or_default();
    }
    if let Some(path) = &asked.steps {
        bookmarks.extend(TomlFile::read(path)?.parse::<Steps>()?.step);
    }
    if bookmarks.is_empty() && asked.seal.is_empty() && !asked.all {
        return Err(Error::usage("there is nothing to add", "Give --entity, --trace, --seal, --note or --all."));
    }
    Ok(capture::Request { bookmarks, children: asked.children, whole: asked.all, seals: asked.seal.clone() })
}
