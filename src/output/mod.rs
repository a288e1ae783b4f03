//! Answers as text, JSON, JSON lines, CSV or Markdown. In each of them, stored text stays text.

pub mod answers;
mod document;
pub mod json;
pub mod lanes;
pub mod markdown;
mod new_file;
pub mod text;
pub mod theme;

pub use document::{Block, Cell, Row, Table, Tone, safe};
pub use new_file::create_file;

use crate::config::Config;
use crate::investigate::Answer;
use crate::model::Zone;
use serde::Serialize;
use std::io::{self, Write};
use theme::Theme;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    Jsonl,
    Csv,
    Markdown,
    /// Only for `evidence report`
    Html,
}

/// How answers are put for a reader.
#[derive(Clone, Debug, Default)]
pub struct View {
    pub zone: Zone,
    /// Patterns of fields to leave out of lists.
    pub hidden: Vec<String>,
    pub ascii: bool,
}

impl View {
    pub fn hides(&self, entity_type: &str, field: &str) -> bool {
        Config::names_field(&self.hidden, entity_type, field)
    }
}

/// An answer in every format. Its `Serialize` is the JSON.
pub trait Printable: Serialize {
    /// The JSON keys that may hold the list of which JSON lines are made. With none, the answer is one line.
    const LISTS: &'static [&'static str] = &[];

    fn document(&self, view: &View) -> Vec<Block>;

    /// A header and then the rows, with values as stored and times in UTC.
    fn csv(&self) -> Vec<Vec<String>>;
}

#[derive(Clone, Default)]
pub struct Printer {
    pub format: Format,
    pub view: View,
    /// None for plain text.
    pub theme: Option<Theme>,
    pub indent_json: bool,
}

impl Printer {
    pub fn print<T: Printable>(&self, out: &mut impl Write, answer: &Answer<T>) -> io::Result<()> {
        match self.format {
            Format::Json => json::write(out, answer, self.indent_json),
            Format::Jsonl => {
                let whole = serde_json::to_value(answer)?;
                match T::LISTS.iter().find_map(|key| whole.get(key)?.as_array()) {
                    Some(items) => items.iter().try_for_each(|item| json::write(out, item, false)),
                    None => json::write(out, &whole, false),
                }
            }
            Format::Csv => write_csv(out, answer.value.csv()),
            Format::Markdown | Format::Html => {
                let warnings = answer
                    .warnings
                    .iter()
                    .map(|warning| Block::Line(Cell::toned(Tone::Warning, format!("Warning: {warning}"))));
                markdown::write(
                    out,
                    &answer.value.document(&self.view).into_iter().chain(warnings).collect::<Vec<_>>(),
                    2,
                )
            }
            Format::Text => text::write(out, &answer.value.document(&self.view), self.theme.as_ref(), self.view.ascii),
        }
    }

    /// Whether the warnings are part of what `print` writes.
    pub fn carries_warnings(&self) -> bool {
        matches!(self.format, Format::Json | Format::Markdown)
    }
}

pub fn write_csv(out: &mut impl Write, rows: impl IntoIterator<Item = Vec<String>>) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        writer.write_record(row.iter().map(|value| inert(value)))?;
    }
    out.write_all(&writer.into_inner().map_err(|error| error.into_error())?)
}

/// A spreadsheet runs a cell that starts like a formula; a leading apostrophe makes it text.
fn inert(value: &str) -> String {
    let text = value.split('\n').map(safe).collect::<Vec<_>>().join("\n");
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        && crate::payload::decimal::plain(&text).is_none();
    if is_formula { format!("'{text}") } else { text }
}

#[test]
fn formulas_are_quoted_and_negative_numbers_are_not() {
    assert_eq!(["=1+1", " @cmd", "-12.5", "-1+1", "a\x1b"].map(inert), ["'=1+1", "' @cmd", "-12.5", "'-1+1", "a\\x1b"]);
}
