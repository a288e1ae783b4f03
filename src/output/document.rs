//! What an answer looks like before it has a format: titles, lines and tables of toned text.

use crate::model::needs_escape;
use serde::Deserialize;
use std::borrow::Cow;
use unicode_width::UnicodeWidthStr;

/// What a piece of text is for. Themes give each a style.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Tone {
    Plain,
    Dim,
    Heading,
    Accent,
    Added,
    Removed,
    Changed,
    Error,
    Warning,
    Info,
    Border,
    Selection,
    Cursor,
    Bar,
}

/// One line of text. Everything put into it is made safe for a terminal on the way in.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell(Vec<(Tone, String)>);

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub cells: Vec<Cell>,
    /// Details, shown beneath the row or in a last column.
    pub below: Vec<Cell>,
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// Empty for a list of names and values.
    pub headers: Vec<String>,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug)]
pub enum Block {
    Title(Cell),
    Line(Cell),
    Table(Table),
    /// Lines whose columns matter.
    Code(Vec<Cell>),
}

/// Spells out the characters that a terminal would obey, or that would reorder the text around them.
pub fn safe(text: &str) -> Cow<'_, str> {
    if !text.contains(needs_escape) {
        return text.into();
    }
    let spell = |c: char| match c {
        '\n' => "\\n".into(),
        '\r' => "\\r".into(),
        '\t' => "\\t".into(),
        '\0'..='\u{ff}' if needs_escape(c) => format!("\\x{:02x}", c as u32),
        _ if needs_escape(c) => format!("\\u{{{:x}}}", c as u32),
        _ => c.to_string(),
    };
    Cow::Owned(text.chars().map(spell).collect())
}

impl Cell {
    pub fn toned(tone: Tone, text: impl AsRef<str>) -> Self {
        Cell::default().and(tone, text)
    }

    pub fn widest<'a>(cells: impl Iterator<Item = &'a Cell>) -> usize {
        cells.map(Cell::width).max().unwrap_or(0)
    }

    pub fn dim(text: impl AsRef<str>) -> Self {
        Cell::toned(Tone::Dim, text)
    }

    pub fn and(mut self, tone: Tone, text: impl AsRef<str>) -> Self {
        self.push(tone, text.as_ref());
        self
    }

    pub fn push(&mut self, tone: Tone, text: &str) {
        match self.0.last_mut() {
            _ if text.is_empty() => {}
            Some((last, so_far)) if *last == tone => *so_far += &safe(text),
            _ => self.0.push((tone, safe(text).into_owned())),
        }
    }

    pub fn then(mut self, more: Cell) -> Self {
        self.0.extend(more.0);
        self
    }

    pub fn spans(&self) -> &[(Tone, String)] {
        &self.0
    }

    pub fn text(&self) -> String {
        self.0.iter().map(|(_, text)| text.as_str()).collect()
    }

    pub fn width(&self) -> usize {
        self.0.iter().map(|(_, text)| text.width()).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<S: AsRef<str>> From<S> for Cell {
    fn from(text: S) -> Self {
        Cell::toned(Tone::Plain, text)
    }
}

impl Row {
    pub fn of(cells: impl IntoIterator<Item = Cell>) -> Self {
        Row { cells: cells.into_iter().collect(), below: Vec::new() }
    }

    pub fn with(self, below: impl IntoIterator<Item = Cell>) -> Self {
        Row { below: below.into_iter().collect(), ..self }
    }
}

impl Table {
    pub fn new(headers: &[&str], rows: impl IntoIterator<Item = Row>) -> Self {
        Table {
            headers: headers.iter().map(|header| safe(header).into_owned()).collect(),
            rows: rows.into_iter().collect(),
        }
    }

    /// The columns that are not empty throughout.
    pub fn used_columns(&self) -> Vec<usize> {
        let count = self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        (0..count)
            .filter(|column| self.rows.iter().any(|row| row.cells.get(*column).is_some_and(|cell| !cell.is_empty())))
            .collect()
    }

    pub fn has_details(&self) -> bool {
        self.rows.iter().any(|row| !row.below.is_empty())
    }
}

impl Block {
    pub fn title(text: impl AsRef<str>) -> Self {
        Block::Title(Cell::toned(Tone::Heading, text))
    }

    pub fn note(text: impl AsRef<str>) -> Self {
        Block::Line(Cell::dim(text))
    }

    pub fn table(headers: &[&str], rows: impl IntoIterator<Item = Row>) -> Self {
        Block::Table(Table::new(headers, rows))
    }

    /// Names with their values; those without one are left out.
    pub fn facts<'a>(pairs: impl IntoIterator<Item = (&'a str, Cell)>) -> Self {
        Block::table(
            &[],
            pairs
                .into_iter()
                .filter(|(_, value)| !value.is_empty())
                .map(|(name, value)| Row::of([Cell::dim(name), value])),
        )
    }

    pub fn code(text: &str) -> Self {
        Block::Code(text.lines().map(Cell::from).collect())
    }
}
